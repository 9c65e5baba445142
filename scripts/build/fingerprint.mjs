import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';

/**
 * Returns a hash of the names, modes and contents of files and folders. Modification times play no part.
 * @param {string} root
 * @param {string[]} names Paths under `root`. They may be missing.
 * @returns {string}
 */
export function fingerprint(root, names) {
  const hash = createHash('sha256');
  /** @param {string} name */
  const add = (name) => {
    const file = path.join(root, name);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(`${name}\0${stats.mode}\0${stats.size}\0`).update(readFileSync(file));
    if (!stats?.isDirectory()) return;
    for (const child of readdirSync(file).sort()) if (child !== '__pycache__') add(`${name}/${child}`);
  };
  for (const name of names) add(name);
  return hash.digest('hex');
}
