/** Progress appears only after this delay. */
const DELAY_MS = 400;
const REDRAW_MS = 100;

/** A progress counter that redraws its own line, and clears it at the end. Undefined without a TTY. */
export function progressLine(label: string): ((done: number, total: number) => void) | undefined {
  if (!process.stderr.isTTY) return undefined;
  let dueAt = performance.now() + DELAY_MS;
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
