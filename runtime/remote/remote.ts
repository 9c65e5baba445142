import type { App, Plugin } from '../app/app.ts';
import { messageOf } from '../core/error.ts';
import type { Plain } from '../core/plain.ts';
import { MethodTable } from './method-table.ts';
import { provenanceMethods } from './provenance/methods.ts';
import { type FrameStatus, type Job, requestJob, watchJob } from './rpc/jobs.ts';
import { failure, invalid, isWatch, LIMITS, type RemoteReply } from './rpc/json-rpc.ts';

/** Receives the response to a message: one reply, the replies of a batch, or each reply of a stream. */
export type ReplyListener = (reply: RemoteReply | RemoteReply[], isLast: boolean) => void;

/** The resource that serves the Bevy Remote Protocol. Requests are queued, and run in order before the next frame. */
export class Remote {
  readonly #app: App;
  readonly #methods: MethodTable;
  readonly #status: FrameStatus = { frameFollows: false };
  readonly #jobs = new Map<Job<RemoteReply | RemoteReply[]>, ReplyListener>();
  /** Cancelled jobs. They are cleaned up later, since a listener may cancel its own job. */
  readonly #dropped: Job<unknown>[] = [];
  #watches = 0;

  /** @internal */
  constructor(app: App) {
    this.#app = app;
    this.#methods = new MethodTable(app);
  }

  /** Handles a JSON-RPC request or a batch. A failure is a reply with an `error`, so the promise never rejects. */
  call(message: unknown): Promise<RemoteReply | RemoteReply[]> {
    return new Promise((resolve) => this.#enqueue(requestJob(this.#methods, message, this.#status), resolve));
  }

  /** Streams a `+watch` request until it fails, with an error as the last reply, or the returned function is called. */
  watch(request: unknown, listener: (reply: RemoteReply) => void): () => void {
    return this.#enqueue(this.#watchJob(request, listener), (last) => listener(last as RemoteReply));
  }

  /** @internal Does `call` or `watch`, depending on the message. The returned function cancels what has not run yet. */
  post(message: unknown, listener: ReplyListener): () => void {
    const job = isWatch(message)
      ? this.#watchJob(message, (reply) => listener(reply, false))
      : requestJob(this.#methods, message, this.#status);
    return this.#enqueue(job, listener);
  }

  /** @internal Adds the methods that need the files, which only the tools can reach. */
  useFiles(editService: (request: Plain) => Promise<Plain>): void {
    this.#methods.editService = editService;
    this.#methods.add(provenanceMethods(this.#app, editService));
  }

  /** @internal The URL that `rpc.discover` reports. */
  set url(url: string | undefined) {
    this.#methods.url = url;
  }

  /** @internal Processes the queue. If no frame follows, requests that need one fail. */
  work(frameFollows: boolean): void {
    if (this.#jobs.size + this.#dropped.length === 0) return;
    this.#status.frameFollows = frameFollows;
    for (const job of this.#dropped.splice(0)) job.return(undefined);
    for (const [job, listener] of [...this.#jobs]) {
      if (!this.#jobs.has(job)) continue;
      const step = job.next();
      if (!step.done || !this.#jobs.delete(job)) continue;
      try {
        listener(step.value, true);
      } catch (error) {
        // A reply may be too long for a string, for example. A client's request must never stop the game.
        this.#app.world.onWarning(`A remote request could not be answered: ${messageOf(error)}`);
        listener(failure(null, error), true);
      }
    }
  }

  #enqueue(job: Job<RemoteReply | RemoteReply[]>, listener: ReplyListener): () => void {
    this.#jobs.set(job, listener);
    return () => {
      if (this.#jobs.delete(job)) this.#dropped.push(job);
    };
  }

  *#watchJob(request: unknown, listener: (reply: RemoteReply) => void): Job<RemoteReply> {
    if (this.#watches >= LIMITS.watches)
      return failure(request, invalid(`${LIMITS.watches} streams are open, which is the limit. Close one first.`));
    this.#watches++;
    try {
      return yield* watchJob(this.#methods, request, listener);
    } finally {
      this.#watches--;
    }
  }
}

/** The plugin that adds `Remote`. It opens no port: the game supplies its own transport. */
export const remote: Plugin = (app) => {
  const queue = new Remote(app);
  app.insertResource(queue).betweenFrames = () => queue.work(true);
};
