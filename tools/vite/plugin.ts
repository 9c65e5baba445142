import path from 'node:path';
import type { Plugin } from 'vite';
import { importGame } from '../project/import-game.ts';
import { gameLayout } from '../project/layout.ts';
import { isInstalledIn } from '../project/peer-dependencies.ts';
import { RENDERERS } from '../project/renderers.ts';
import { contentPlugin } from './content-plugin.ts';
import { schemaUpdater } from './live-reload/schema-updater.ts';
import { startupErrorsPlugin } from './startup-errors.ts';
import { rejectionsPlugin } from './unhandled-rejections.ts';

const RAPIER = '@dimforge/rapier3d-compat';

/** Fails the build if Rapier is missing. Vite would stub the optional peer, and the game would fail at run time. */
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
  /** The port on which the dev server serves the remote protocol. The default is 15702; 0 picks a free port. */
  readonly remotePort?: number;
}

/**
 * The Vite plugin. It checks the game's prototypes and blueprints, and provides them as `virtual:spawnwright`. The dev
 * server hot reloads saved edits into the running game, and serves the inspector and the remote protocol. A build fails
 * on any content error, and includes the checked content and the assets.
 *
 * @example
 * ```ts
 * // vite.config.ts
 * const config = defineConfig({
 *   base: './',
 *   plugins: [spawnwright({ remotePort: 15703 })],
 * });
 * ```
 */
export function spawnwright({ remotePort }: SpawnwrightOptions = {}): Plugin[] {
  const defaults: Plugin = {
    name: 'spawnwright:defaults',
    config: ({ build, server, root = '.' }) => ({
      // `assets` is the game's own folder. A renderer or the physics engine is a large chunk however it is split.
      build: { assetsDir: build?.assetsDir ?? 'code', chunkSizeWarningLimit: build?.chunkSizeWarningLimit ?? 4500 },
      // `world.onWarning` writes to the browser's console, which is easy to miss, so forward it to the terminal.
      ...(server?.forwardConsole === undefined && {
        server: { forwardConsole: { unhandledErrors: false, logLevels: ['warn'] } },
      }),
      // An entry point that Vite discovers late, or in a linked package, would get its own copy of the classes.
      optimizeDeps: { include: entriesFor(path.resolve(root)) },
    }),
  };
  const content = contentPlugin(({ root, resolve: { alias, tsconfigPaths }, define, logger }) => {
    const layout = gameLayout(root);
    return {
      layout,
      loadTypes: () => importGame(layout.game, { resolve: { alias, tsconfigPaths }, define }),
      select: (library) => library.checkAll(),
      onChecked: schemaUpdater(layout, (message) => logger.warn(message)),
    };
  }, remotePort);
  return [defaults, rejectionsPlugin(), startupErrorsPlugin(), needsRapier, ...content];
}

/** Our entry points that the game at `root` has the packages for. */
function entriesFor(root: string): string[] {
  const renderers = RENDERERS.filter(({ library }) => isInstalledIn(root, library));
  const physics = isInstalledIn(root, RAPIER) ? ['spawnwright/physics'] : [];
  return [
    'spawnwright',
    'spawnwright/remote',
    'spawnwright/loader',
    ...physics,
    ...renderers.map(({ name }) => `spawnwright/${name}`),
  ];
}
