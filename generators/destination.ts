import { existsSync, lstatSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf, SpawnwrightError } from '../runtime/core/error.ts';

/** The folders that lead to `file`, outermost first, then `file` itself. */
function stepsTo(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file ? [] : [...stepsTo(parent), file];
}

/** Unlike `existsSync`, true for a broken symlink. */
function isTaken(file: string): boolean {
  return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

function obstacleTo(file: string): string | undefined {
  for (const step of stepsTo(file)) {
    if (!isTaken(step)) return undefined;
    if (step === file || !statSync(step, { throwIfNoEntry: false })?.isDirectory()) return step;
  }
  return undefined;
}

/** Finds what blocks new files under `root`: anything at their paths, and files where they need folders. */
export function findConflicts(root: string, names: readonly string[]): string[] {
  return [...new Set(names.flatMap((name) => obstacleTo(path.resolve(root, name)) ?? []))].sort();
}

/** Snapshots `file`, and returns a function that restores it and removes any folders created for it. */
export function snapshotFile(file: string): () => void {
  const firstNew = stepsTo(file).find((step) => !isTaken(step));
  if (firstNew !== undefined) {
    return () => {
      if (existsSync(firstNew)) rmSync(firstNew, { recursive: true });
    };
  }
  const contents = readFileSync(file);
  return () => {
    if (!existsSync(file) || !readFileSync(file).equals(contents)) writeFileSync(file, contents);
  };
}

/** Runs `write`, which changes `files`. If it fails, as on a full disk, they are all rolled back. */
export async function allOrNothing(files: readonly string[], write: () => Promise<void>): Promise<void> {
  const undoes = files.map(snapshotFile);
  try {
    await write();
  } catch (error) {
    for (const undo of undoes) undo();
    throw new SpawnwrightError('write-failed', `Nothing was written: ${messageOf(error)}`);
  }
}
