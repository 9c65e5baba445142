// Mounts the folders of mods under the assets root, each at `@mods/<name>/`, so that no asset path names a machine's folder.
import { realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { MODS_FOLDER, modPrefixOf } from '../../runtime/assets/paths.ts';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { isWithin, listFiles, pathWithin } from './list-files.ts';

/** The folder of one mod. */
export interface MountedMod {
  readonly folder: string;
  /** What the asset paths of its files start with, such as `@mods/hard-mode/`. */
  readonly prefix: string;
}

/** The folders that a game's files come from. */
export interface AssetFolders {
  readonly assetsRoot: string;
  /** In the order in which they apply. */
  readonly mods?: readonly MountedMod[];
}

/** Adds mods after those that are there. Each folder must exist, and one that is named again keeps its first place. */
export function withMods<Folders extends AssetFolders>(
  folders: Folders,
  added: readonly string[] = [],
  from = process.cwd(),
): Folders {
  const mods = [...(folders.mods ?? [])];
  for (const folder of added.map((each) => path.resolve(from, each))) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new SpawnwrightError('no-assets', `There is no folder of a mod at ${folder}.`);
    const real = realpathSync(folder);
    if (isWithin(real, realpathSync(folders.assetsRoot)))
      throw new SpawnwrightError(
        'no-assets',
        `${folder} cannot be a mod, since it holds the game's own assets. Give the mod a folder of its own.`,
      );
    if (!mods.some((mod) => realpathSync(mod.folder) === real)) mods.push({ folder, prefix: prefixFor(folder, mods) });
  }
  return mods.length > 0 ? { ...folders, mods } : folders;
}

/** A build writes the prefix as a folder, so it must suit a URL and a file system that ignores letter case. */
function prefixFor(folder: string, earlier: readonly MountedMod[]): string {
  const name = path
    .basename(folder)
    .normalize()
    .replace(/^\.|[^\p{L}\p{N} ._-]/gu, '-');
  for (let nth = 1; ; nth++) {
    const prefix = `${MODS_FOLDER}${name}${nth > 1 ? `-${nth}` : ''}/`;
    if (!earlier.some((mod) => mod.prefix.toLowerCase() === prefix.toLowerCase())) return prefix;
  }
}

/** Returns 0 for an asset path of the game, and otherwise the number of its mod, from 1. */
export function layerOf({ mods = [] }: AssetFolders, file: string): number {
  const prefix = modPrefixOf(file);
  return prefix === '' ? 0 : mods.findIndex((mod) => mod.prefix === prefix) + 1;
}

/** Splits an asset path into the folder on disk that holds it, and its path there. */
export function locateAsset(folders: AssetFolders, file: string): [folder: string, inside: string] {
  const mod = folders.mods?.[layerOf(folders, file) - 1];
  return mod ? [mod.folder, file.slice(mod.prefix.length)] : [folders.assetsRoot, file];
}

/** Returns the place on disk of an asset path. */
export function diskPathOf(folders: AssetFolders, file: string): string {
  return path.join(...locateAsset(folders, file));
}

/** Returns the asset path of a file on disk. Where one folder lies inside another, the file belongs to the inner one. */
export function assetPathOf({ assetsRoot, mods = [] }: AssetFolders, file: string): string | undefined {
  const innermostFirst = [{ folder: assetsRoot, prefix: '' }, ...mods].sort(
    (a, b) => b.folder.length - a.folder.length,
  );
  for (const { folder, prefix } of innermostFirst) {
    const inside = pathWithin(folder, file);
    if (inside !== undefined) return prefix + inside;
  }
  return undefined;
}

/** Lists the asset paths of the game's files, and then those of each mod's. */
export function listAssets({ assetsRoot, mods = [] }: AssetFolders): string[] {
  return [{ folder: assetsRoot, prefix: '' }, ...mods].flatMap(({ folder, prefix }) => {
    const inner = mods.flatMap((mod) => (mod.folder === folder ? [] : (pathWithin(folder, mod.folder) ?? [])));
    return listFiles(folder).flatMap((file) =>
      inner.some((each) => file.startsWith(`${each}/`)) ? [] : prefix + file,
    );
  });
}

/** Every folder that files are read from. */
export function foldersOf({ assetsRoot, mods = [] }: AssetFolders): string[] {
  return [assetsRoot, ...mods.map(({ folder }) => folder)];
}

/** Returns what to put before a path in `folder`, so that a terminal in `from` can open it. */
export function shownFolder(folder: string, from: string): string {
  const relative = path.relative(from, folder);
  const shown = relative.startsWith(`..${path.sep}..${path.sep}..`) ? folder : relative;
  return shown && `${shown.replaceAll(path.sep, '/')}/`;
}

/** Replaces the prefix of each mod's file in a text with the way to its folder. A path in quotes is a name, and stays. */
export function withModFolders({ mods = [] }: AssetFolders, text: string, from: string): string {
  return mods.reduce(
    (result, { prefix, folder }) =>
      result.replaceAll(prefix, (_, at: number) => (result[at - 1] === '"' ? prefix : shownFolder(folder, from))),
    text,
  );
}

/** Returns a path from the assets root that leads to the file on disk, as `--json` gives it. */
export function fromAssetsRoot(folders: AssetFolders, file: string): string {
  if (layerOf(folders, file) === 0) return file;
  return path.relative(folders.assetsRoot, diskPathOf(folders, file)).replaceAll(path.sep, '/');
}
