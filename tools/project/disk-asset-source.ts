import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { App } from '../../runtime/app/app.ts';
import { Assets } from '../../runtime/assets/assets.ts';
import { spellingIn } from '../../runtime/assets/paths.ts';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { isWithin, listFiles } from './list-files.ts';

/** Makes a headless app load its assets from disk. */
export function readAssetsFrom(assetsRoot: string, app: App): void {
  app.world.getResource(Assets).source = async (asset, signal) => {
    const file = path.resolve(assetsRoot, asset);
    if (!isWithin(assetsRoot, file)) throw new SpawnwrightError('outside-assets', 'It is not under the assets root.');
    return readFile(file, { signal }).catch((error: NodeJS.ErrnoException) => {
      const onDisk = error.code === 'ENOENT' && spellingIn(new Set(listFiles(assetsRoot)), asset);
      if (!onDisk) throw error;
      return readFile(path.join(assetsRoot, onDisk), { signal });
    });
  };
}
