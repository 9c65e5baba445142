import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { App } from '../../runtime/app/app.ts';
import { Assets } from '../../runtime/assets/assets.ts';
import { formatsOf } from '../../runtime/built-in-formats.ts';
import type { Diagnostic } from '../../runtime/prototypes/check/diagnostic.ts';
import { ComponentChecks } from '../../runtime/prototypes/component-check.ts';
import { Library, type LibraryOptions } from '../../runtime/prototypes/library/library.ts';
import { detectingJsonFormat, jsonFormat } from '../../runtime/prototypes/read/json-format.ts';
import { BuiltInRules } from '../../runtime/rules/files/built-in-rules.ts';
import type { ProjectLayout } from './layout.ts';
import { diskPathOf, layerOf, listAssets, locateAsset, shownFolder, withModFolders } from './mods.ts';
import { packageRoot } from './own-package.ts';
import { ParseCache } from './parse-cache.ts';
import { ajvValidator } from './schema-validator.ts';
import { matchesAny } from './wildcards.ts';

function readStock(): Map<string, Uint8Array> {
  const folder = path.join(packageRoot, 'prototypes');
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name))]));
}

/** Normalizes a path as macOS compares it: ignoring letter case and Unicode normalization form. */
const foldPath = (file: string): string => file.normalize().toLowerCase();

/**
 * A path pattern may be relative to the assets root, or to the game's root as `check` prints it. Diagnostic codes have
 * no dot, which tells them from paths.
 */
function ignoredHints(
  { root, ignoreHints }: NonNullable<ProjectLayout['game']>,
  assetsRoot: string,
): (codeOrFile: string) => boolean {
  const matches = matchesAny(ignoreHints);
  const folder = path.relative(root, assetsRoot).replaceAll(path.sep, '/');
  return (codeOrFile) => matches(codeOrFile) || (codeOrFile.includes('.') && matches(`${folder}/${codeOrFile}`));
}

/** A mod needs no folders: its YAML files count anywhere, and so do the JSON files that look like prototypes. */
function holdsPrototypes(
  layout: ProjectLayout,
  folders: readonly string[],
  file: string,
  read: (file: string) => Uint8Array,
): boolean {
  const [, inside] = locateAsset(layout, file);
  if (folders.some((folder) => foldPath(inside).startsWith(foldPath(folder)))) return true;
  if (inside === file) return false;
  if (!/\.json$/i.test(file)) return /\.ya?ml$/i.test(file);
  try {
    return detectingJsonFormat.read(read(file), { report: () => {} } as never).documents.length > 0;
  } catch {
    // The library reports why it cannot be read.
    return true;
  }
}

/** How to read a folder of assets. */
export interface OpenOptions extends Pick<LibraryOptions, 'keepUnknown' | 'onProgress'> {
  /** Every file under the assets root, when they have been listed already. */
  readonly files?: readonly string[];
  /** Called for each file that is read. */
  onRead?(file: string, bytes: Uint8Array): void;
}

/** Opens the prototypes and blueprints on disk as a `Library` that uses the app's types. */
export function openLibrary(layout: ProjectLayout, app: App, options: OpenOptions = {}): Library {
  const { assetsRoot, game } = layout;
  const cache = new ParseCache(layout);
  const read = (file: string): Uint8Array => {
    const bytes = readFileSync(diskPathOf(layout, file));
    options.onRead?.(file, bytes);
    return bytes;
  };
  const library = new Library({
    ...options,
    registry: app.registry,
    formats: formatsOf(app, { yaml: cache.format, json: game ? jsonFormat : detectingJsonFormat }),
    files: options.files ?? listAssets(layout),
    assetSources: [...app.world.getResource(Assets).namedSources.keys()],
    read,
    validate: ajvValidator(app.registry),
    rules: new BuiltInRules(app.registry, read, game?.renderer?.dimension),
    checks: app.world.findResource(ComponentChecks)?.list,
    holdsPrototypes: game && ((file) => holdsPrototypes(layout, game.prototypeFolders, file, read)),
    layerOf: (file) => layerOf(layout, file),
    stock: readStock(),
    ignoresExtra: game && matchesAny(game.ignoreExtras),
    ignoresHint: game && ignoredHints(game, assetsRoot),
  });
  cache.save();
  return library;
}

/** Formats diagnostics with paths that a terminal in the folder `from` can open. */
export function formatDiagnostics(
  library: Library,
  diagnostics: readonly Diagnostic[],
  layout: ProjectLayout,
  from: string,
): string {
  const print = (diagnostic: Diagnostic): string => {
    const folder = layerOf(layout, diagnostic.file) > 0 ? '' : shownFolder(layout.assetsRoot, from);
    // The lines after the first quote the file.
    return library.print(diagnostic, folder).replace(/^.*/, (heading) => withModFolders(layout, heading, from));
  };
  return diagnostics.map(print).join('\n\n');
}
