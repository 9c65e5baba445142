import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { applyEdits, modify, type ParseError, parse } from 'jsonc-parser';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import type { ProjectLayout } from '../project/layout.ts';
import { diskPathOf } from '../project/mods.ts';
import { writeIfChanged } from '../project/write-file.ts';
import { blenvyRegistry, REGISTRY_TITLE } from './blenvy-registry.ts';
import { customTags, editorSchema } from './editor-schema.ts';
import { nameTypes } from './name-types.ts';
import { type ContentNames, namesOf, parametersByAnyName } from './names.ts';

/** The folder of a game that holds what the tools generate. */
export const GENERATED = '.spawnwright';
const SCHEMA = 'prototypes.schema.json';
const REGISTRY = 'registry.json';

/** The result of writing one file. */
export interface WriteResult {
  readonly file: string;
  readonly outcome: 'written' | 'unchanged' | 'kept';
  /** Why it was kept as it was. */
  readonly reason?: string;
}

/** The names that a library defines, even if its files have errors. */
export function namesIn(library: Library): ContentNames {
  const assets = [...library.files].filter((file) => !library.isPrototypeFile(file) && file !== REGISTRY);
  return namesOf(library.checkAll().bundle.definitions, assets, (name) => library.parametersOf(name));
}

/** Serializes with one definition per line, which is compact and makes a change to one type a one-line diff. */
function compactJson(value: object): string {
  const members = (of: object, indent: string, inner: (key: string, member: unknown) => string): string =>
    `{\n${Object.entries(of)
      .map(([key, member]) => `${indent}  ${JSON.stringify(key)}: ${inner(key, member)}`)
      .join(',\n')}\n${indent}}`;
  const oneLine = (_: string, member: unknown): string => JSON.stringify(member);
  return `${members(value, '', (key, member) => (['definitions', '$defs', 'parameters'].includes(key) ? members(member as object, '  ', oneLine) : oneLine(key, member)))}\n`;
}

function write(file: string, text: string): WriteResult {
  return { file, outcome: writeIfChanged(file, text) ? 'written' : 'unchanged' };
}

/** Writes the editor's schema and names.d.ts to `folder`, and registry.json to `registryFolder`. */
export function writeSchemaFiles(
  folder: string,
  registry: TypeRegistry,
  names: ContentNames,
  registryFolder = folder,
): WriteResult[] {
  const file = path.join(registryFolder, REGISTRY);
  const present = existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
  const isForeign = present !== '' && !present.includes(REGISTRY_TITLE);
  return [
    write(path.join(folder, SCHEMA), compactJson(editorSchema(registry, names))),
    write(path.join(folder, 'names.d.ts'), nameTypes(names, registry)),
    isForeign
      ? { file, outcome: 'kept', reason: 'another program wrote it' }
      : write(file, compactJson(blenvyRegistry(registry, names.spawnable, parametersByAnyName(names)))),
  ];
}

/** Writes a game's schema files. registry.json goes in the assets root, where the Blender add-on looks for it. */
export function writeGameSchema(
  { assetsRoot, game }: Required<ProjectLayout>,
  registry: TypeRegistry,
  names: ContentNames,
): WriteResult[] {
  return writeSchemaFiles(path.join(game.root, GENERATED), registry, names, assetsRoot);
}

/** Adds the `!Variant` tags that the game's files use to VS Code's settings, so that it does not flag them. */
export function writeEditorTags(layout: Required<ProjectLayout>, library: Library): WriteResult[] {
  const settings = path.join(layout.game.root, '.vscode', 'settings.json');
  return existsSync(settings) ? [addTags(settings, tagsInUse(layout, library))] : [];
}

/** An editor suggests every known tag everywhere, so list only those that files use. */
function tagsInUse(layout: ProjectLayout, library: Library): string[] {
  const files = [...library.files].filter((file) => /\.ya?ml$/i.test(file) && library.isPrototypeFile(file));
  // Drop zero bytes so that this also works on UTF-16.
  const textOf = (file: string): string => readFileSync(diskPathOf(layout, file), 'utf8').replaceAll('\0', '');
  const used = new Set(files.flatMap((file) => textOf(file).match(/![^\s,[\]{}]+/g) ?? []));
  return customTags(library.registry).filter((tag) => used.has(tag.split(' ')[0]!));
}

/** Adds missing tags to the user's settings file, and preserves its comments and everything else. */
function addTags(file: string, tags: readonly string[]): WriteResult {
  const text = readFileSync(file, 'utf8');
  const errors: ParseError[] = [];
  const settings = parse(text.replace(/^\ufeff/, ''), errors, { allowTrailingComma: true, allowEmptyContent: true });
  const present: unknown = settings?.['yaml.customTags'] ?? [];
  if (errors.length > 0) return { file, outcome: 'kept', reason: 'it is not valid JSON' };
  if (!Array.isArray(present) || tags.every((tag) => present.includes(tag))) return { file, outcome: 'unchanged' };
  return write(file, applyEdits(text, modify(text, ['yaml.customTags'], [...new Set([...present, ...tags])], {})));
}
