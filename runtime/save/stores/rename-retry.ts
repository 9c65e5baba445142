/** In milliseconds: about a second in all. */
const PAUSES = [10, 20, 40, 80, 150, 300, 400];

/**
 * How long to wait before trying a failed rename again, or undefined to give up. Windows refuses to replace a file while
 * another program has it open, as virus scanners, indexers and sync clients briefly do with every file that is written.
 */
export function pauseBeforeRetry(error: unknown, retries: number): number | undefined {
  const { process } = globalThis as { process?: { platform?: string } };
  const { code = '' } = error as { code?: string };
  return process?.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(code) ? PAUSES[retries] : undefined;
}
