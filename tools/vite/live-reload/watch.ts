import type { ViteDevServer } from 'vite';
import type { ProjectLayout } from '../../project/layout.ts';
import { pathWithin } from '../../project/list-files.ts';

/** Longer than the 50 ms in which the watcher swallows a second write, so that an ordinary save is read once, whole. */
const SETTLE_MS = 60;

/** The pause between two searches for lost events. It grows with their cost, so that they take 2% of a core at most. */
const [POLL_MS, PAUSE_PER_MS_SPENT] = [500, 50];

export interface Watcher {
  /** Files under the assets root changed. `moved` is true when any may have come or gone. */
  assets(changed: string[], moved: boolean): void;
  /** The files under the assets root that are not as they were last read. */
  outdated(): readonly string[];
  /** The game's code changed. */
  code(file: string): void;
}

/** Tells `watcher` what changes, even if the file watcher misses it. Changes to assets that come close together are told as one. */
export function watch(server: ViteDevServer, { assetsRoot, game }: ProjectLayout, watcher: Watcher): void {
  const changed = new Set<string>();
  let moved = false;
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    const [files, anyMoved] = [[...changed], moved];
    changed.clear();
    timer = undefined;
    moved = false;
    watcher.assets(files, anyMoved);
  };
  const note = (asset: string, mayHaveMoved: boolean): void => {
    changed.add(asset);
    moved ||= mayHaveMoved;
    clearTimeout(timer);
    timer = setTimeout(flush, SETTLE_MS).unref();
  };
  let poller: NodeJS.Timeout | undefined;
  const poll = (): void => {
    const start = performance.now();
    if (timer === undefined) for (const asset of watcher.outdated()) note(asset, true);
    poller = setTimeout(poll, Math.max(POLL_MS, (performance.now() - start) * PAUSE_PER_MS_SPENT)).unref();
  };
  if (server.config.server.watch !== null)
    server.httpServer?.once('listening', poll).once('close', () => clearTimeout(poller));
  server.watcher.add(assetsRoot);
  server.watcher.on('all', (event, file) => {
    const asset = pathWithin(assetsRoot, file);
    if (asset !== undefined) note(asset, event !== 'change');
    else if (game && pathWithin(game.root, file) !== undefined) watcher.code(file);
  });
}
