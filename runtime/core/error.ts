import type { ErrorCode } from './error-codes.ts';

/** A mistake in how Spawnwright was used or in what it was given. `code` is stable, so programs can tell them apart. */
export class SpawnwrightError extends Error {
  override readonly name: string = 'SpawnwrightError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode | (string & {}), message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code as ErrorCode;
  }
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
