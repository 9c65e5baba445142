import { messageOf, SpawnwrightError } from '../../core/error.ts';

/** The error codes: JSON-RPC's, Bevy's and ours. */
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
  replacesFormula: -23604,
} as const;

/** Throw this from your own remote method to choose the reply's error code. Any other error gets -32603. */
export class RemoteError extends Error {
  /** Always `RemoteError`. */
  override readonly name = 'RemoteError';
  /** The JSON-RPC error code of the reply. */
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

/** The `error` of a JSON-RPC response. */
export interface ErrorObject {
  /** A JSON-RPC or Bevy error code, or that of a thrown `RemoteError`. */
  readonly code: number;
  /** What went wrong, for a person to read. */
  readonly message: string;
}

export function errorObject(error: unknown): ErrorObject {
  // A system wraps the errors that its body throws.
  const cause = error instanceof SpawnwrightError && error.cause instanceof RemoteError ? error.cause : error;
  return { code: cause instanceof RemoteError ? cause.code : CODES.internal, message: messageOf(cause) };
}

/** Runs `action`, and rethrows a `SpawnwrightError` as a `RemoteError` with this code. */
export function withErrorCode<Result>(code: number, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof SpawnwrightError ? new RemoteError(code, error.message) : error;
  }
}
