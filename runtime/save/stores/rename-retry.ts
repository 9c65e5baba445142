/** In milliseconds: about a second in all. */
const PAUSES = [10, 20, 40, 80, 150, 300, 400];

/**
 * Returns how long to wait before retrying a failed rename, or undefined to give up. Windows refuses to replace a file
 * that another program has open, and virus scanners, indexers and sync clients briefly open every new file.
 */
export function pauseBeforeRetry(error: unknown, retries: number): number | undefined {
  const { process } = globalThis as { process?: { platform?: string } };
  const { code = '' } = error as { code?: string };
  return process?.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(code) ? PAUSES[retries] : undefined;
}
