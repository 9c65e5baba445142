import type { ViteDevServer } from 'vite';
import type { Layout } from '../project/layout.ts';
import { pathWithin } from '../project/list-files.ts';

/** Longer than the 50 ms in which the watcher swallows a second write, so that a file is read only once it is whole. */
const SETTLE_MS = 60;

export interface Watcher {
  /** Files under the assets root changed. `moved` is true when any may have come or gone. */
  assets(changed: string[], moved: boolean): void;
  /** The game's code changed. */
  code(file: string): void;
}

/** Tells `watcher` what the dev server sees change. Changes to assets that come close together are told as one. */
export function watch(server: ViteDevServer, { assetsRoot, game }: Layout, watcher: Watcher): void {
  const changed = new Set<string>();
  let moved = false;
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    const [files, anyMoved] = [[...changed], moved];
    changed.clear();
    moved = false;
    watcher.assets(files, anyMoved);
  };
  server.watcher.add(assetsRoot);
  server.watcher.on('all', (event, file) => {
    const asset = pathWithin(assetsRoot, file);
    if (asset === undefined) {
      if (game && pathWithin(game.root, file) !== undefined) watcher.code(file);
      return;
    }
    changed.add(asset);
    moved ||= event !== 'change';
    clearTimeout(timer);
    timer = setTimeout(flush, SETTLE_MS).unref();
  });
}
