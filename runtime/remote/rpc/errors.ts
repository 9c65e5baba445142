import { messageOf, SpawnwrightError } from '../../core/error.ts';

/** JSON-RPC's own codes, Bevy's, and ours. */
export const CODES = {
  parse: -32700,
  invalidRequest: -32600,
  noMethod: -32601,
  badParams: -32602,
  internal: -32603,
  noEntity: -23401,
  badComponent: -23402,
  componentAbsent: -23403,
  ownAncestor: -23404,
  badResource: -23501,
  resourceAbsent: -23502,
  noGame: -23600,
  badPrototype: -23601,
  notSaved: -23602,
  fileChanged: -23603,
} as const;

/** Throw it from a method of your own to choose the code of the reply. Any other error is answered with -32603. */
export class RemoteError extends Error {
  override readonly name = 'RemoteError';
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

export interface ErrorObject {
  readonly code: number;
  readonly message: string;
}

export function errorObject(error: unknown): ErrorObject {
  // A system wraps what its body throws.
  const cause = error instanceof SpawnwrightError && error.cause instanceof RemoteError ? error.cause : error;
  return { code: cause instanceof RemoteError ? cause.code : CODES.internal, message: messageOf(cause) };
}

/** Runs something whose refusals all mean this code. */
export function withErrorCode<Result>(code: number, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof SpawnwrightError ? new RemoteError(code, error.message) : error;
  }
}
