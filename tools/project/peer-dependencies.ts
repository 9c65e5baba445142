import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { packageRoot } from './own-package.ts';

function resolveFrom(folder: string, id: string): string | undefined {
  try {
    return createRequire(path.join(folder, 'package.json')).resolve(id);
  } catch {
    return undefined;
  }
}

/** Whether a package can be imported from a folder. */
export function isInstalledIn(folder: string, name: string): boolean {
  // Some packages export no package.json.
  return (resolveFrom(folder, `${name}/package.json`) ?? resolveFrom(folder, name)) !== undefined;
}

/** The first folder from which all these packages can be imported: the game's, our own, or the current one. */
export function folderWithPackages(names: readonly string[], gameRoot: string | undefined): string {
  const folders = [...(gameRoot === undefined ? [] : [gameRoot]), packageRoot, process.cwd()];
  const missingIn = (folder: string): string[] => names.filter((name) => !isInstalledIn(folder, name));
  const found = folders.find((folder) => missingIn(folder).length === 0);
  if (found !== undefined) return found;
  const missing = missingIn(gameRoot ?? process.cwd());
  throw new SpawnwrightError(
    'missing-package',
    `This needs packages that are not installed. Run: npm install ${missing.join(' ')}`,
  );
}

/** Imports Vite from `folder`. It is a peer dependency, so that creating a game does not download it twice. */
export function importVite(folder: string): Promise<typeof import('vite')> {
  return import(pathToFileURL(resolveFrom(folder, 'vite')!).href);
}
