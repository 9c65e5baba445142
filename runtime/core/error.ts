import type { ErrorCode } from './error-codes.ts';

/** The error that Spawnwright throws for bad use or bad input. Its message names the cause and the place. */
export class SpawnwrightError extends Error {
  override readonly name: string = 'SpawnwrightError';
  /** A stable name for the kind of error, such as `stale-entity`. Compare this, not the message. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode | (string & {}), message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code as ErrorCode;
  }
}

/** Returns the message of any thrown value. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
