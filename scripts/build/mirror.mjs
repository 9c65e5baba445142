import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';

/**
 * @param {string} file
 * @param {string} other May be missing.
 * @returns {boolean}
 */
function isSameFile(file, other) {
  return (
    statSync(file).mode === statSync(other, { throwIfNoEntry: false })?.mode &&
    readFileSync(file).equals(readFileSync(other))
  );
}

/**
 * Makes the folder `target` equal to `source`, by moving files out of `source`. Each changed file is replaced
 * atomically, unchanged files keep their modification times, and stale files are deleted last.
 * @param {string} source
 * @param {string} target
 * @returns {void}
 */
export function mirror(source, target) {
  mkdirSync(target, { recursive: true });
  const entries = readdirSync(source, { withFileTypes: true });
  for (const entry of entries) {
    const from = path.join(source, entry.name);
    const to = path.join(target, entry.name);
    if (entry.isDirectory()) mirror(from, to);
    else if (!isSameFile(from, to)) renameSync(from, to);
  }
  const wanted = new Set(entries.map((entry) => entry.name));
  for (const name of readdirSync(target)) {
    if (!wanted.has(name)) rmSync(path.join(target, name), { recursive: true, force: true });
  }
}
