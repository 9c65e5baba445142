import type { App } from '../app/app.ts';
import type { EditServiceCall } from './provenance/edit-requests.ts';
import type { RequestParams } from './rpc/params.ts';

/** Ends the name of a method that answers with a stream. */
export const WATCH = '+watch';

/**
 * Runs between two frames, and checks everything before it changes anything. It may return a promise. A watch returns
 * a function, which is asked between frames for news, or undefined when there is none.
 */
export type Method = (params: unknown) => unknown;

/** A family of built-in methods, by name. There is an `ask` only under the tools. */
export type Methods = Readonly<
  Record<string, (params: RequestParams, app: App, editService: EditServiceCall | undefined) => unknown>
>;

/** Work that goes on for some frames: each `yield` lets one pass. */
export class MultiFrameTask {
  readonly frames: Generator<void, unknown>;

  constructor(frames: Generator<void, unknown>) {
    this.frames = frames;
  }
}
