// JSON-RPC 2.0, as lenient as Bevy's first clients need: `jsonrpc` may be missing, and every request gets a reply.
import { isList, isMap } from '../../core/plain.ts';
import { WATCH } from '../method.ts';
import { CODES, type ErrorObject, errorObject, RemoteError } from './errors.ts';

export const LIMITS = { bodyBytes: 4 * 1024 * 1024, batch: 1000, depth: 64, watches: 256 } as const;

/** The JSON-RPC response to one request. It has either a `result` or an `error`. */
export interface RemoteReply {
  /** The JSON-RPC version. */
  readonly jsonrpc: '2.0';
  /** The request's `id`, or null if it had none or could not be read. */
  readonly id: string | number | null;
  /** The method's result, on success. It is null for a method that returns nothing. */
  readonly result?: unknown;
  /** The error, on failure. */
  readonly error?: ErrorObject;
}

function idOf(request: unknown): RemoteReply['id'] {
  const id = isMap(request) ? request.id : null;
  return typeof id === 'string' || typeof id === 'number' ? id : null;
}

export function success(request: unknown, result: unknown): RemoteReply {
  return { jsonrpc: '2.0', id: idOf(request), result: result ?? null };
}

export function failure(request: unknown, error: unknown): RemoteReply {
  return { jsonrpc: '2.0', id: idOf(request), error: errorObject(error) };
}

/** Returns an error reply for a request, or for each request of a batch. */
export function failAll(message: unknown, error: unknown): RemoteReply | RemoteReply[] {
  const isBatch = isList(message) && message.length > 0 && message.length <= LIMITS.batch;
  return isBatch ? message.map((request) => failure(request, error)) : failure(message, error);
}

export function requestsIn(message: unknown): readonly unknown[] {
  if (!isList(message)) return [message];
  if (message.length > 0 && message.length <= LIMITS.batch) return message;
  throw invalid(`A batch holds from 1 to ${LIMITS.batch} requests, not ${message.length}.`);
}

export function readRequest(request: unknown): { method: string; params: unknown } {
  if (!isMap(request) || typeof request.method !== 'string')
    throw invalid('A request is a map with a "method", such as { "id": 1, "method": "rpc.discover" }.');
  if ((request.jsonrpc ?? '2.0') !== '2.0') throw invalid('"jsonrpc" must be "2.0".');
  if (idOf(request) !== (request.id ?? null)) throw invalid('"id" must be text, a number or null.');
  if (isDeeperThan(request.params, LIMITS.depth))
    throw invalid(`"params" may nest ${LIMITS.depth} levels deep at most.`);
  return { method: request.method, params: request.params };
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(inner, levels - 1));
}

export function invalid(message: string): RemoteError {
  return new RemoteError(CODES.invalidRequest, message);
}

/** Whether the message is a single request for a stream. */
export function isWatch(message: unknown): boolean {
  return isMap(message) && typeof message.method === 'string' && message.method.endsWith(WATCH);
}
