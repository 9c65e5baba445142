import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { messageOf, SpawnwrightError } from '../../runtime/core/error.ts';

function dependsOnSpawnwright(manifestFile: string): boolean {
  if (!statSync(manifestFile, { throwIfNoEntry: false })?.isFile()) return false;
  const text = readFileSync(manifestFile, 'utf8').trimStart();
  // Ignore the manifests of unrelated projects in parent folders, even invalid ones.
  if (!/"spawnwright"\s*:/.test(text)) return false;
  try {
    const { dependencies, devDependencies } = JSON.parse(text);
    return 'spawnwright' in { ...dependencies, ...devDependencies };
  } catch (error) {
    throw new SpawnwrightError('broken-manifest', `${manifestFile} is not valid JSON: ${messageOf(error)}`);
  }
}

/** The nearest folder, from `from` upwards, whose package.json depends on spawnwright. */
export function findGameRoot(from: string): string | undefined {
  for (let folder = path.resolve(from); ; folder = path.dirname(folder)) {
    if (dependsOnSpawnwright(path.join(folder, 'package.json'))) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}
