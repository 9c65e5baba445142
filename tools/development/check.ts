import type * as Runtime from '../../runtime/index.ts';

/**
 * The context of a development check. A check imports only types from `runtime/`, and takes values from `runtime` here:
 * in a page, importing by path would load a second copy beside the one that Vite bundled for the game.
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
  /**
   * Calls `find` at intervals, and warns if it returns the same message twice in a row, so that level changes are
   * ignored.
   */
  poll(find: () => string | undefined, options?: PollOptions): void;
}

interface PollOptions {
  /** In the seconds passed to `app.update`, which are 0 while a page loads. Default: 0.5. */
  readonly interval?: number;
  /** Called after each `find` with the message, if it has persisted. */
  onResult?(fault: string | undefined): void;
}

/** Looks for one kind of mistake in the running game. It is called once, before the game's own plugins. */
export type DevelopmentCheck = (context: CheckContext) => void;
