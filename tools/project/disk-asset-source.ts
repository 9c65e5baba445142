import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { App } from '../../runtime/app/app.ts';
import { Assets } from '../../runtime/assets/assets.ts';
import { spellingIn } from '../../runtime/assets/paths.ts';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { isWithin, listFiles } from './list-files.ts';
import { type AssetFolders, locateAsset } from './mods.ts';

/** Makes a headless app load its assets from disk. */
export function readAssetsFrom(folders: AssetFolders, app: App): void {
  app.world.getResource(Assets).source = async (asset, signal) => {
    const [folder, inside] = locateAsset(folders, asset);
    const file = path.resolve(folder, inside);
    if (!isWithin(folder, file)) throw new SpawnwrightError('outside-assets', 'It is not under the assets root.');
    return readFile(file, { signal }).catch((error: NodeJS.ErrnoException) => {
      const onDisk = error.code === 'ENOENT' && spellingIn(new Set(listFiles(folder)), inside);
      if (!onDisk) throw error;
      return readFile(path.join(folder, onDisk), { signal });
    });
  };
}
