// The jobs that handle one message, over as many frames as it takes.
import { isList } from '../../core/plain.ts';
import { MultiFrameTask, WATCH } from '../method.ts';
import type { MethodTable } from '../method-table.ts';
import { CODES, RemoteError } from './errors.ts';
import { failure, invalid, isWatch, type RemoteReply, readRequest, requestsIn, success } from './json-rpc.ts';

/** Whether a frame will run after the queue is processed. None does in a hidden tab, or in a stopped game. */
export interface FrameStatus {
  frameFollows: boolean;
}

/** Each `yield` waits for the next gap between frames. */
export type Job<Result = void> = Generator<void, Result, void>;

/** Runs a request, or those of a batch in order: all in one gap between frames, unless one of them has to wait. */
export function* requestJob(
  methods: MethodTable,
  message: unknown,
  status: FrameStatus,
): Job<RemoteReply | RemoteReply[]> {
  let requests: readonly unknown[];
  try {
    requests = requestsIn(message);
  } catch (error) {
    return failure(null, error);
  }
  const replies: RemoteReply[] = [];
  for (const request of requests) {
    try {
      const { method, params } = readRequest(request);
      const run = methods.get(method);
      if (isWatch(request)) throw invalid(`"${method}" answers with a stream, so it cannot be in a batch or a call.`);
      let result = run(params);
      if (result instanceof MultiFrameTask) result = yield* runAcrossFrames(result, status);
      else if (result instanceof Promise) result = yield* settled(result);
      replies.push(success(request, result));
    } catch (error) {
      replies.push(failure(request, error));
    }
  }
  return isList(message) ? replies : replies[0]!;
}

/** Calls `listener` with each update between frames, until the request fails. Returns that failure. */
export function* watchJob(
  methods: MethodTable,
  request: unknown,
  listener: (reply: RemoteReply) => void,
): Job<RemoteReply> {
  try {
    const { method, params } = readRequest(request);
    const run = methods.get(method);
    if (!isWatch(request)) throw invalid(`"${method}" is not a stream. A streaming method's name ends in "${WATCH}".`);
    const poll = run(params) as () => unknown;
    for (;;) {
      const update = poll();
      if (update !== undefined) listener(success(request, update));
      yield;
    }
  } catch (error) {
    return failure(request, error);
  }
}

function* runAcrossFrames({ frames }: MultiFrameTask, status: FrameStatus): Job<unknown> {
  try {
    for (;;) {
      if (!status.frameFollows)
        throw new RemoteError(CODES.noGame, 'The game is not running frames: its tab is hidden, or it has stopped.');
      const { done, value } = frames.next();
      if (done) return value;
      yield;
    }
  } finally {
    frames.return(undefined);
  }
}

function* settled(promise: Promise<unknown>): Job<unknown> {
  let outcome: PromiseSettledResult<unknown> | undefined;
  void Promise.allSettled([promise]).then(([first]) => (outcome = first));
  while (!outcome) yield;
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}
