import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { App } from '../../runtime/app/app.ts';
import { Assets } from '../../runtime/assets/assets.ts';
import { SpawnwrightError } from '../../runtime/reflect/error.ts';

/** Makes a headless app load its assets from disk. */
export function readAssetsFrom(assetsRoot: string, app: App): void {
  app.world.getResource(Assets).source = async (asset, signal) => {
    const file = path.resolve(assetsRoot, asset);
    if (!file.startsWith(assetsRoot + path.sep))
      throw new SpawnwrightError('outside-assets', 'It is not under the assets root.');
    return readFile(file, { signal });
  };
}
