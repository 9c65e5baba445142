import type * as Runtime from '../../runtime/index.ts';

/**
 * What a development check works with. A check imports only types from `runtime/`, and takes values from `runtime`
 * here: in a page, an import by path would give a second copy beside the one that Vite has bundled for the game.
 */
export interface CheckContext {
  readonly runtime: typeof Runtime;
  readonly app: Runtime.App;
  readonly world: Runtime.World;
  /** Calls `world.onWarning`, once for each key. */
  warn(message: string, key?: string): void;
  /** Whether the game's `ignoreHints` setting covers this code. */
  ignores(code: string): boolean;
  /** Calls `listener` after each frame, outside any system, with the real seconds that the frame took. */
  afterFrame(listener: (seconds: number) => void): void;
  /** Calls `find` at intervals, and warns of what it gives twice in a row, so that the gap between two levels is no fault. */
  poll(find: () => string | undefined, options?: PollOptions): void;
}

interface PollOptions {
  /** In the seconds that `app.update` is given, which are 0 while a page loads. Default: 0.5. */
  readonly interval?: number;
  /** Gets the fault that has lasted, or undefined, after each call of `find`. */
  onResult?(fault: string | undefined): void;
}

/** Looks for one kind of mistake that only the running game shows. It is called once, before the game's own plugins. */
export type DevelopmentCheck = (context: CheckContext) => void;
