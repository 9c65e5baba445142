// The two ways in which a user gets Spawnwright.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { folder, listFiles, mustRun, repository } from '../support/index.ts';
import { freshClone } from './fresh-clone.ts';

export async function packedTarball(): Promise<string> {
  const destination = folder();
  await mustRun('npm', ['pack', '--pack-destination', destination], { cwd: repository });
  return path.join(destination, listFiles(destination)[0]!);
}

export async function gitUrl(): Promise<string> {
  return `git+${pathToFileURL(await freshClone())}`;
}
