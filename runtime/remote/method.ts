import type { App } from '../app/app.ts';
import type { EditServiceCall } from './provenance/edit-requests.ts';
import type { RequestParams } from './rpc/params.ts';

/** The suffix of the name of a streaming method. */
export const WATCH = '+watch';

/**
 * A method runs between two frames, and validates everything before it changes anything. It may return a promise. A
 * watch method returns a function that is polled between frames, and returns an update or undefined.
 */
export type Method = (params: unknown) => unknown;

/** A group of built-in methods, by name. `editService` is defined only when the tools serve the game. */
export type Methods = Readonly<
  Record<string, (params: RequestParams, app: App, editService: EditServiceCall | undefined) => unknown>
>;

/** A result that takes several frames. Each `yield` waits for one frame. */
export class MultiFrameTask {
  readonly frames: Generator<void, unknown>;

  constructor(frames: Generator<void, unknown>) {
    this.frames = frames;
  }
}
