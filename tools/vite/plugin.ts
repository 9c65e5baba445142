import path from 'node:path';
import type { Plugin } from 'vite';
import { importGame } from '../project/import-game.ts';
import { gameLayout } from '../project/layout.ts';
import { isInstalledIn } from '../project/peers.ts';
import { RENDERERS } from '../project/renderers.ts';
import { contentPlugin } from './content-plugin.ts';
import { schemaKeeper } from './live-reload/schema-keeper.ts';
import { rejectionsPlugin } from './rejections.ts';
import { startupErrorsPlugin } from './startup-errors.ts';

const RAPIER = '@dimforge/rapier3d-compat';

/** For an optional peer that is missing, Vite would build a stand-in that fails only once a player has the game. */
const needsRapier: Plugin = {
  name: 'spawnwright:needs-rapier',
  apply: 'build',
  enforce: 'pre',
  resolveId: {
    filter: { id: new RegExp(`^${RAPIER}$`) },
    handler(_id, importer) {
      if (importer && !isInstalledIn(path.dirname(importer), RAPIER))
        this.error(`spawnwright/physics needs the package ${RAPIER}. Install it in the game.`);
    },
  },
};

/** The options of the Vite plugin. */
export interface SpawnwrightOptions {
  /** Where the dev server serves the remote protocol: 15702 by default, and any free port for 0. */
  readonly remotePort?: number;
}

/**
 * Checks the game's prototypes and blueprints and provides them as `virtual:spawnwright`. The dev server applies saved
 * edits to the running game; a build fails on any error, and carries the checked result and the assets.
 */
export function spawnwright({ remotePort }: SpawnwrightOptions = {}): Plugin[] {
  const defaults: Plugin = {
    name: 'spawnwright:defaults',
    config: ({ build, server, root = '.' }) => ({
      // `assets` is the game's own folder, and a renderer or the physics engine is a big chunk however it is cut.
      build: { assetsDir: build?.assetsDir ?? 'code', chunkSizeWarningLimit: build?.chunkSizeWarningLimit ?? 4500 },
      // Few look in the browser's console, which is where `world.onWarning` writes.
      ...(server?.forwardConsole === undefined && {
        server: { forwardConsole: { unhandledErrors: false, logLevels: ['warn'] } },
      }),
      // An entry that is found late, or is in a linked package, would be bundled apart, with classes of its own.
      optimizeDeps: { include: entriesFor(path.resolve(root)) },
    }),
  };
  const content = contentPlugin(({ root, resolve: { alias, tsconfigPaths }, define, logger }) => {
    const layout = gameLayout(root);
    return {
      layout,
      loadTypes: () => importGame(layout.game, { resolve: { alias, tsconfigPaths }, define }),
      select: (library) => library.checkAll(),
      onChecked: schemaKeeper(layout, (message) => logger.warn(message)),
    };
  }, remotePort);
  return [defaults, rejectionsPlugin(), startupErrorsPlugin(), needsRapier, content];
}

/** Our entry points that the game at `root` has the packages for. */
function entriesFor(root: string): string[] {
  const renderers = RENDERERS.filter(({ library }) => isInstalledIn(root, library));
  const physics = isInstalledIn(root, RAPIER) ? ['spawnwright/physics'] : [];
  return ['spawnwright', 'spawnwright/remote', ...physics, ...renderers.map(({ name }) => `spawnwright/${name}`)];
}
