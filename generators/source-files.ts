import { readdirSync } from 'node:fs';
import path from 'node:path';

/** Files and folders that tools and file managers create, which are not source. */
const LEFTOVERS = new Set(['node_modules', 'dist', 'package-lock.json', '.git', '.DS_Store', 'Thumbs.db']);

/** The files below `folder`, as sorted relative paths with `/`, without installed packages and build output. */
export function listSourceFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !LEFTOVERS.has(name))
    .flatMap((entry) =>
      entry.isDirectory()
        ? listSourceFiles(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`)
        : entry.name,
    )
    .sort();
}
