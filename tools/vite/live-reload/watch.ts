import type { ViteDevServer } from 'vite';
import type { ProjectLayout } from '../../project/layout.ts';
import { pathWithin } from '../../project/list-files.ts';
import { assetPathOf, foldersOf } from '../../project/mods.ts';

/** The debounce time. It exceeds the 50 ms in which the watcher drops a second write, so a save is read once, whole. */
const DEBOUNCE_MS = 60;

/** The interval between polls for missed events. It grows with their cost, to use at most 2% of a core. */
const [POLL_MS, PAUSE_PER_MS_SPENT] = [500, 50];

export interface ChangeListener {
  /** Called when files under the assets root change. `moved` is true if any may have been added or removed. */
  assets(changed: string[], moved: boolean): void;
  /** Returns the files under the assets root that have changed since they were last read. */
  outdated(): readonly string[];
  /** Called when the game's code changes. */
  code(file: string): void;
}

/** Reports changes to `watcher`, including those that the file watcher misses. Asset changes are debounced. */
export function watch(server: ViteDevServer, layout: ProjectLayout, watcher: ChangeListener): void {
  const { game } = layout;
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
    timer = setTimeout(flush, DEBOUNCE_MS).unref();
  };
  let poller: NodeJS.Timeout | undefined;
  const poll = (): void => {
    const start = performance.now();
    if (timer === undefined) for (const asset of watcher.outdated()) note(asset, true);
    poller = setTimeout(poll, Math.max(POLL_MS, (performance.now() - start) * PAUSE_PER_MS_SPENT)).unref();
  };
  if (server.config.server.watch !== null)
    server.httpServer?.once('listening', poll).once('close', () => clearTimeout(poller));
  server.watcher.add(foldersOf(layout));
  server.watcher.on('all', (event, file) => {
    const asset = assetPathOf(layout, file);
    if (asset !== undefined) note(asset, event !== 'change');
    else if (game && pathWithin(game.root, file) !== undefined) watcher.code(file);
  });
}
