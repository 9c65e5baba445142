import { SpawnwrightError } from 'spawnwright';

/** The code and message of the error that `action` throws, as `code: message`. */
export function failureOf(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof SpawnwrightError) return `${error.code}: ${error.message}`;
    throw error;
  }
  throw new Error('Nothing was thrown.');
}
