import type { Plugin } from 'vite';
import { importGame } from '../project/import-game.ts';
import { gameLayout } from '../project/layout.ts';
import { contentPlugin } from './content-plugin.ts';
import { schemaKeeper } from './schema-keeper.ts';

/**
 * Checks the game's prototypes and blueprints and provides them as `virtual:spawnwright`. The dev server applies saved
 * edits to the running game; a build fails on any error, and carries the checked result and the assets.
 */
export function spawnwright(): Plugin[] {
  const defaults: Plugin = {
    name: 'spawnwright:defaults',
    config: ({ build }) => ({
      // `assets` is the game's own folder, and a renderer is a big chunk however it is cut.
      build: { assetsDir: build?.assetsDir ?? 'code', chunkSizeWarningLimit: build?.chunkSizeWarningLimit ?? 2500 },
      // Found late, it would be bundled apart from the renderer's entry, with classes of its own.
      optimizeDeps: { include: ['spawnwright'] },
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
  });
  return [defaults, content];
}
