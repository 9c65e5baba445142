import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { SpawnwrightError } from '../../../runtime/core/error.ts';
import { packageRoot } from '../../project/own-package.ts';
import { writeAtomically } from '../../project/write-file.ts';

const SOURCE = fileURLToPath(new URL('../../blender/spawnwright', import.meta.url));

/** Writes the add-on as a zip of one folder, which Blender accepts both as a legacy add-on and as an extension. */
export function writeAddon(file: string): void {
  if (!/\.zip$/i.test(file)) throw new SpawnwrightError('usage', `${file} must end in .zip for Blender to install it.`);
  const names = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }).filter((name) => /\.(py|toml)$/.test(name));
  const entries = names
    .sort()
    .map((name) => [`spawnwright/${name.replaceAll(path.sep, '/')}`, readFileSync(path.join(SOURCE, name))]);
  entries.push(['spawnwright/LICENSE', readFileSync(path.join(packageRoot, 'LICENSE'))]);
  // A fixed date makes the zip reproducible.
  writeAtomically(file, zipSync(Object.fromEntries(entries), { mtime: new Date(2020, 0, 1) }));
  console.log(`Wrote ${file}
In Blender, open Edit > Preferences > Add-ons, choose Install from Disk (Install before 4.2), and tick Spawnwright.`);
}
