import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { SpawnwrightError } from '../../runtime/core/error.ts';

const isFile = (file: string): boolean => {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
};

/** The installers for macOS and Windows do not put Blender on the PATH. */
function defaultInstallPaths(): string[] {
  if (process.platform === 'darwin') return ['/Applications/Blender.app/Contents/MacOS/Blender'];
  if (process.platform !== 'win32') return [];
  const home = path.join(process.env.ProgramFiles ?? 'C:\\Program Files', 'Blender Foundation');
  const versions = statSync(home, { throwIfNoEntry: false }) ? readdirSync(home) : [];
  return versions
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .map((version) => path.join(home, version, 'blender.exe'));
}

/** Returns the path of Blender's executable, if there is one. Throws if `BLENDER_PATH` is set but wrong. */
export function findBlender(): string | undefined {
  const name = process.platform === 'win32' ? 'blender.exe' : 'blender';
  const { BLENDER_PATH: chosen, PATH = '' } = process.env;
  if (chosen) {
    const program = [chosen, path.join(chosen, name), path.join(chosen, 'Contents/MacOS/Blender')].find(isFile);
    if (program) return path.resolve(program);
    throw new SpawnwrightError('no-blender', `BLENDER_PATH is ${chosen}, but Blender's program is not there.`);
  }
  const folders = PATH.split(path.delimiter).filter(Boolean);
  return [...folders.map((folder) => path.resolve(folder, name)), ...defaultInstallPaths()].find(isFile);
}
