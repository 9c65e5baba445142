// The checked form of a prototype. It is plain JSON, and a built game ships it.
import { splitSource } from '../assets/paths.ts';
import type { Plain, ValuePath } from '../core/plain.ts';

/** The key of a source location. It is a symbol, so that serializing a bundle omits it. */
export const LOCATION = Symbol('location');

/** A key or value of a document in a file. */
export interface SourceLocation {
  readonly file: string;
  /** The path starts with the index of the document. */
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

/** One prototype's changes to one component or resource. */
export interface ValuePatch extends Located {
  /** The type's full path; for an unregistered one, its name as written. */
  readonly type: string;
  /** The changed parts in plain form, with operators such as `$append`. Absent for a bare `Health:`. */
  readonly value?: Plain;
  /** True when it replaces what was inherited. */
  readonly whole?: true;
  /** True when part of it was dropped because of an error. */
  readonly hasErrors?: true;
}

/** One prototype's changes to one entity. */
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
  /** True when part of it was dropped because of an error, so later checks must not report anything as missing. */
  readonly hasErrors?: true;
  /** Like `hasErrors`, when only a component or a resource was dropped. */
  readonly lostValues?: true;
  /** True in a blueprint. */
  readonly exported?: true;
}

/** One prototype or blueprint. */
export interface Definition {
  /** The name that it is spawned by; for a blueprint, its path. */
  readonly name: string;
  readonly abstract?: true;
  readonly root: Patch;
}

/** Checked definitions, in the form that is sent to a running game. */
export interface Bundle {
  readonly definitions: readonly Definition[];
  /** Names that an earlier bundle defined and that are gone. */
  readonly removed?: readonly string[];
}

/** Reports a diagnostic at the source location of part of a definition, or at a path inside it. */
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

/** Returns the paths to try, in order, for a bare name that no prototype has. */
export function blueprintPaths(name: string, from = ''): string[] {
  const folder = from.slice(0, from.lastIndexOf('/') + 1);
  const beside = /(^|\/)library\/$/.test(folder) ? folder : `${folder}library/`;
  const { prefix } = splitSource(from);
  const folders = [`${prefix}blueprints/`, beside, `${prefix}models/library/`, 'blueprints/', 'models/library/'];
  return [...new Set(folders)].flatMap((at) => pathsInLibrary(name, at));
}

/** Returns the paths to try for a blueprint name in one folder. */
export function pathsInLibrary(name: string, folder: string): string[] {
  const at = folder.replace(/[^/]$/, '$&/');
  return [`${at}${name}.glb`, `${at}${name}.gltf`];
}
