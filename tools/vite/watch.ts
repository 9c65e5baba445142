import path from 'node:path';
import type { ViteDevServer } from 'vite';
import type { Layout } from '../project/layout.ts';
import { isSkipped } from '../project/list-files.ts';

/** Longer than the 50 ms in which the watcher swallows a second write, so that a file is read only once it is whole. */
const SETTLE_MS = 60;

export interface Watcher {
  /** Files under the assets root changed. `moved` is true when any may have come or gone. */
  assets(changed: string[], moved: boolean): void;
  /** The game's code changed. */
  code(file: string): void;
}

/** The path of a file from a folder, with `/`. Undefined when it lies outside, or under something that is skipped. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  const steps = relative.split(path.sep);
  return path.isAbsolute(relative) || steps.some(isSkipped) ? undefined : steps.join('/');
}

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
