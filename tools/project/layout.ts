import { statSync } from 'node:fs';
import path from 'node:path';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { isMap } from '../../runtime/core/plain.ts';
import { suggest } from '../../runtime/core/suggest.ts';
import { findGameRoot } from './game-root.ts';
import { type AssetFolders, withMods } from './mods.ts';
import { readManifest } from './own-package.ts';
import { RENDERERS, type Renderer } from './renderers.ts';

/** Where the content is: in a game, or in a standalone assets folder. */
export interface ProjectLayout extends AssetFolders {
  readonly game?: {
    readonly root: string;
    /** The module whose default export is the game's plugin. */
    readonly entry: string;
    /** The folders under the assets root that prototypes are read from. */
    readonly prototypeFolders: readonly string[];
    /** Patterns for the unregistered extras of blueprints that get no diagnostic. */
    readonly ignoreExtras: readonly string[];
    /** Patterns for the codes or files of the hints that are not shown. */
    readonly ignoreHints: readonly string[];
    /** The one renderer that the game depends on. Undefined with both or neither. */
    readonly renderer: Renderer | undefined;
  };
}

const DEFAULTS = {
  assets: 'assets',
  game: 'src/game.ts',
  prototypeFolders: ['prototypes', 'levels'],
  mods: [] as string[],
  ignoreExtras: [] as string[],
  ignoreHints: [] as string[],
};

/** Returns the layout of the game that contains `from`, from the `spawnwright` key of its package.json. */
export function gameLayout(from: string): Required<ProjectLayout> {
  const root = findGameRoot(from);
  if (root === undefined) {
    throw new SpawnwrightError(
      'no-game',
      `${from} is not inside a game. Go to one, or point at a folder of assets with --root <dir>.`,
    );
  }
  const { assets, game, prototypeFolders, mods, ...patterns } = readSettings(root);
  const folders = prototypeFolders.map((folder) => path.posix.join('/', folder.replaceAll('\\', '/'), '/').slice(1));
  return {
    mods: [],
    ...withMods(folderLayout(path.resolve(root, assets)), mods, root),
    game: { root, entry: path.resolve(root, game), prototypeFolders: folders, ...patterns, renderer: rendererOf(root) },
  };
}

/** Returns the layout of a standalone assets folder, which must exist. */
export function folderLayout(folder: string): ProjectLayout {
  const assetsRoot = path.resolve(folder);
  if (statSync(assetsRoot, { throwIfNoEntry: false })?.isDirectory()) return { assetsRoot };
  throw new SpawnwrightError('no-assets', `There is no folder of assets at ${assetsRoot}.`);
}

function rendererOf(root: string): Renderer | undefined {
  const { dependencies, devDependencies } = readManifest(root);
  const used = RENDERERS.filter(({ library }) => library in { ...dependencies, ...devDependencies });
  return used.length === 1 ? used[0] : undefined;
}

function readSettings(root: string): typeof DEFAULTS {
  const { spawnwright: given = {} } = readManifest(root) as { spawnwright?: unknown };
  const fail = (problem: string): never => {
    throw new SpawnwrightError('broken-manifest', `${path.join(root, 'package.json')}: "spawnwright" ${problem}`);
  };
  if (!isMap(given)) return fail('must be an object of settings.');
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(DEFAULTS, key)) fail(`has no setting "${key}".${suggest(key, Object.keys(DEFAULTS))}`);
    const isList = Array.isArray(DEFAULTS[key as keyof typeof DEFAULTS]);
    if (isList !== Array.isArray(value) || ![value].flat().every((each) => typeof each === 'string')) {
      const items = key.startsWith('ignore') ? 'patterns' : 'folders';
      fail(`needs ${isList ? `a list of ${items}` : 'a path'} for "${key}".`);
    }
  }
  return { ...DEFAULTS, ...given };
}
