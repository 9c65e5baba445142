import { statSync } from 'node:fs';
import path from 'node:path';
import { SpawnwrightError } from '../../runtime/reflect/error.ts';
import { isMap } from '../../runtime/reflect/plain.ts';
import { suggest } from '../../runtime/reflect/wording.ts';
import { findGameRoot } from './game-root.ts';
import { readManifest } from './own-package.ts';

/** Where the content lies: in a game, or in a bare folder of assets. */
export interface Layout {
  readonly assetsRoot: string;
  readonly game?: {
    readonly root: string;
    /** The module whose default export is the game's plugin. */
    readonly entry: string;
    /** The folders under the assets root that prototypes are read from. */
    readonly prototypeFolders: readonly string[];
  };
}

const DEFAULTS = { assets: 'assets', game: 'src/game.ts', prototypeFolders: ['prototypes', 'levels'] };

/** The layout of the game that `from` lies in, from the `spawnwright` key of its package.json. */
export function gameLayout(from: string): Required<Layout> {
  const root = findGameRoot(from);
  if (root === undefined) {
    throw new SpawnwrightError(
      'no-game',
      `${from} is not inside a game. Go to one, or point at a folder of assets with --root <dir>.`,
    );
  }
  const { assets, game, prototypeFolders } = readSettings(root);
  const folders = prototypeFolders.map((folder) => path.posix.join('/', folder.replaceAll('\\', '/'), '/').slice(1));
  return {
    ...folderLayout(path.resolve(root, assets)),
    game: { root, entry: path.resolve(root, game), prototypeFolders: folders },
  };
}

/** The layout of a bare folder of assets, which must exist. */
export function folderLayout(folder: string): Layout {
  const assetsRoot = path.resolve(folder);
  if (statSync(assetsRoot, { throwIfNoEntry: false })?.isDirectory()) return { assetsRoot };
  throw new SpawnwrightError('no-assets', `There is no folder of assets at ${assetsRoot}.`);
}

function readSettings(root: string): typeof DEFAULTS {
  const { spawnwright: given = {} } = readManifest(root) as { spawnwright?: unknown };
  const refuse = (complaint: string): never => {
    throw new SpawnwrightError('broken-manifest', `${path.join(root, 'package.json')}: "spawnwright" ${complaint}`);
  };
  if (!isMap(given)) return refuse('must be an object of settings.');
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(DEFAULTS, key)) refuse(`has no setting "${key}".${suggest(key, Object.keys(DEFAULTS))}`);
    const isList = key === 'prototypeFolders';
    if (isList !== Array.isArray(value) || ![value].flat().every((each) => typeof each === 'string')) {
      refuse(`needs ${isList ? 'a list of folders' : 'a path'} for "${key}".`);
    }
  }
  return { ...DEFAULTS, ...given };
}
