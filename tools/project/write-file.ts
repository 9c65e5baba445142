import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pauseBeforeRetry } from '../../runtime/save/stores/rename-retry.ts';

function rename(from: string, to: string, retries = 0): void {
  try {
    renameSync(from, to);
  } catch (error) {
    const pause = pauseBeforeRetry(error, retries);
    if (pause === undefined) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    rename(from, to, retries + 1);
  }
}

/** Writes a file so that no reader ever sees half of it. The temporary one is a dot-file, which the watchers skip. */
export function writeAtomically(file: string, content: string | Uint8Array, mode?: number): void {
  const temporary = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  mkdirSync(path.dirname(file), { recursive: true });
  try {
    writeFileSync(temporary, content);
    if (mode !== undefined) chmodSync(temporary, mode);
    rename(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Writes a file unless it already has this text, ignoring line endings. Returns whether it wrote. */
export function writeIfChanged(file: string, text: string): boolean {
  if (existsSync(file) && readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === text.replaceAll('\r\n', '\n'))
    return false;
  writeAtomically(file, text);
  return true;
}
