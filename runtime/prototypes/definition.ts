// What the checked form of a prototype holds. It is plain JSON, and it is what a built game carries.
import { splitSource } from '../assets/paths.ts';
import type { Plain, ValuePath } from '../core/plain.ts';

/** Where something was written. The key is a symbol, so that it stays out of a bundle. */
export const LOCATION = Symbol('place');

/** A key or value of a document in a file. */
export interface SourceLocation {
  readonly file: string;
  /** It starts with the number of the document. */
  readonly path: ValuePath;
  readonly part: 'key' | 'value';
}

export interface Located {
  readonly [LOCATION]?: SourceLocation;
}

/** The name of a template or a type, or the path to a child. */
export interface NameRef extends Located {
  readonly name: string;
}

/** What one prototype says about one component or resource. */
export interface ValuePatch extends Located {
  /** The type's full path; for an unregistered one, its name as written. */
  readonly type: string;
  /** In plain form, but with operators, and without what it leaves alone. Absent for a bare `Health:`. */
  readonly value?: Plain;
  /** True when it replaces what was inherited. */
  readonly whole?: true;
  /** True when part of it was left out for a mistake. */
  readonly hasErrors?: true;
}

/** What one prototype says about one entity. */
export interface Patch extends Located {
  /** The entity's name; in an override, the path to it. */
  readonly name: string;
  readonly templates?: readonly NameRef[];
  readonly remove?: readonly NameRef[];
  readonly removeChildren?: readonly NameRef[];
  readonly components?: readonly ValuePatch[];
  readonly resources?: readonly ValuePatch[];
  readonly overrides?: readonly Patch[];
  readonly children?: readonly Patch[];
  /** True when part of it was left out for a mistake, so that what seems to be missing may not be. */
  readonly hasErrors?: true;
  /** Like `hasErrors`, when what was left out can only be a component or a resource. */
  readonly lostValues?: true;
  /** True when another tool wrote it. */
  readonly exported?: true;
}

/** One prototype or blueprint. */
export interface Definition {
  /** The name that it is spawned by; for a blueprint, its path. */
  readonly name: string;
  readonly abstract?: true;
  readonly root: Patch;
}

/** Checked definitions, as they travel to a running game. */
export interface Bundle {
  readonly definitions: readonly Definition[];
  /** Names that an earlier bundle defined and that are gone. */
  readonly removed?: readonly string[];
}

/** Reports a mistake at the place of something in a definition, or deeper inside it. */
export type ReportAt = (
  at: Located,
  code: string,
  message: string,
  more?: { severity?: 'warning'; inside?: ValuePath },
) => void;

/** Whether a definition is an abstract document of a blueprint, such as one of its materials. */
export function isBlueprintPart(definition: Definition | undefined): boolean {
  return Boolean(definition?.abstract && definition.root.exported);
}

/** Every template that a patch names, at any depth. */
export function templatesIn(patch: Patch, found: NameRef[] = []): NameRef[] {
  for (const template of patch.templates ?? []) found.push(template);
  for (const inner of patch.overrides ?? []) templatesIn(inner, found);
  for (const inner of patch.children ?? []) templatesIn(inner, found);
  return found;
}

/** The files that a bare name may stand for when no prototype has it, in the order in which they are tried. */
export function blueprintPaths(name: string, from = ''): string[] {
  const folder = from.slice(0, from.lastIndexOf('/') + 1);
  const beside = /(^|\/)library\/$/.test(folder) ? folder : `${folder}library/`;
  const { prefix } = splitSource(from);
  const folders = [`${prefix}blueprints/`, beside, `${prefix}models/library/`, 'blueprints/', 'models/library/'];
  return [...new Set(folders)].flatMap((at) => pathsInLibrary(name, at));
}

/** The files that a name may stand for in one folder. */
export function pathsInLibrary(name: string, folder: string): string[] {
  const at = folder.replace(/[^/]$/, '$&/');
  return [`${at}${name}.glb`, `${at}${name}.gltf`];
}
