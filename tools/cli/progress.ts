/** Work shorter than this shows nothing. */
const PATIENCE_MS = 400;
const REDRAW_MS = 100;

/** A count that rewrites its own line while long work runs, and then wipes it. Silent without a terminal. */
export function progressLine(label: string): ((done: number, total: number) => void) | undefined {
  if (!process.stderr.isTTY) return undefined;
  let dueAt = performance.now() + PATIENCE_MS;
  let isShown = false;
  return (done, total) => {
    const isLast = done === total;
    if (isLast ? !isShown : performance.now() < dueAt) return;
    dueAt = performance.now() + REDRAW_MS;
    isShown = !isLast;
    process.stderr.cursorTo(0);
    if (!isLast) process.stderr.write(`${label}: ${done} of ${total}`);
    process.stderr.clearLine(1);
  };
}
