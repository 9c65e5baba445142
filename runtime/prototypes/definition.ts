// The checked form of a prototype. It is plain JSON, and a built game ships it.

import { homeOf } from '../assets/paths.ts';
import type { Plain, PlainMap, ValuePath } from '../core/plain.ts';
import type { Position } from './format.ts';

/** The key of a source location. It is a symbol, so that serializing a bundle omits it. */
export const LOCATION = Symbol('location');

/** A key or value of a document in a file. */
export interface SourceLocation {
  readonly file: string;
  /** The path starts with the index of the document. */
  readonly path: ValuePath;
  readonly part: 'key' | 'value';
  /** Present in a document that uses formulas, loops or parameters. */
  readonly expansion?: ExpansionInfo;
  /** The cell of a table that gave the value at `path`, and is to blame for it. */
  readonly position?: Position;
  /** A row and a column inside the text at `path`, from 0. */
  readonly offset?: readonly [row: number, column: number];
}

/** The loop values and the parameters with which an entry was expanded. */
export interface ExpansionInfo {
  /** What collects the diagnostics of this expansion. Only the library knows what that is. */
  readonly owner: object | undefined;
  /** Such as `i = 3, level = 2`. It is empty outside loops, with the default parameters. */
  describeValues(): string;
  /** Lists what fed the formula that is written at this path of the document, directly or not. */
  inputsOf(formula: string, path: ValuePath): FormulaInput[];
}

/** A constant, a parameter, a loop variable or a cell that a formula used. A cell is named by its column. */
export interface FormulaInput {
  readonly kind: 'constant' | 'parameter' | 'variable' | 'cell';
  readonly name: string;
  readonly value: Plain;
  /** Absent for a loop variable, and for a parameter that was set from outside the prototype. */
  readonly location?: SourceLocation;
}

/** The key of a value's formulas. It is a symbol, so that serializing a bundle omits it. */
export const FORMULAS = Symbol('formulas');

/** A formula in a value. */
export interface WrittenFormula {
  /** From the value, as it was written. */
  readonly path: ValuePath;
  readonly text: string;
}

/** A formula that uses `inherited`, with the values of its other names. */
export interface InheritedFormula extends WrittenFormula {
  readonly formula: readonly unknown[];
  readonly values: PlainMap;
  /** Seeds `random`. */
  readonly site: string;
}

/** A value that cannot be read before merging, since it uses `inherited`. */
export interface DeferredValue {
  /** As it was written, with the other formulas evaluated. */
  readonly written: Plain;
  readonly formulas: readonly InheritedFormula[];
  /** The file and the entity's depth in its prototype, for the paths in the value. */
  readonly file: string;
  readonly depth: number;
  /** The value for each inherited value that the tools have met, by its JSON. A game without the evaluator uses these. */
  readonly results: Record<string, Plain>;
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
  /** Takes the place of `value` when that uses `inherited`. */
  readonly deferred?: DeferredValue;
  /** The formulas that gave parts of it. `at` is where the value is written, which their paths start from. */
  readonly [FORMULAS]?: { readonly at: ValuePath; readonly list: readonly WrittenFormula[] };
  /** In the copy of a pattern's override for one depth: that depth, for the entity paths that start with `/`. */
  readonly depth?: number;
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
  /** Former names. */
  readonly aliases?: readonly string[];
  /** On a child or an override: the parameters that it sets, evaluated but not yet validated. */
  readonly with?: PlainMap;
  /** On the root of a prototype, and on a patch of it: all its parameters, which its templates are given too. */
  readonly params?: Readonly<Record<string, ParameterInfo>>;
  /** On the root of a prototype: the documents with `patch` that change it, in the order in which they apply. */
  readonly patches?: readonly Patch[];
  /** On an override with a pattern: the depth of the entity that its path starts from. */
  readonly ownerDepth?: number;
  /** The columns and rows of its grid. */
  readonly grid?: readonly [columns: number, rows: number];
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

/** A parameter, with its value in one expansion. */
export interface ParameterInfo {
  readonly value: Plain;
  /** The kind of its default. */
  readonly kind: 'number' | 'boolean' | 'text' | 'list' | 'map' | 'any';
  readonly oneOf?: readonly Plain[];
  readonly min?: number;
  readonly max?: number;
  readonly doc?: string;
}

/** A document as it was written, with the values of the loop that made a prototype or a patch of it. */
export interface WrittenDocument {
  readonly file: string;
  readonly index: number;
  readonly document: PlainMap;
  readonly variables?: PlainMap;
  /** True in a blueprint. */
  readonly exported?: true;
}

/** What a game needs to expand a prototype with other parameters. */
export interface DefinitionSource {
  /** Absent when only its patches depend on parameters. */
  readonly own?: WrittenDocument;
  readonly patches: readonly WrittenDocument[];
  /** Its formulas, parsed, by their text. */
  readonly formulas: Readonly<Record<string, readonly unknown[]>>;
  /** The constants that it uses, evaluated. */
  readonly constants: PlainMap;
  /** The rows of the tables that it reads, and what its names and paths resolve to. See `lookupKey`. */
  readonly lookups: PlainMap;
}

/** The documents of one file that a mod's constants or patches may change, for expanding again in a running game. */
export interface ModdableFile {
  readonly path: string;
  /** The mod that it belongs to. It is absent for the game's own files. */
  readonly mod?: string;
  /** 0 for the game, and then a number for each mod. */
  readonly layer: number;
  /** By their index in the file. */
  readonly documents: Readonly<Record<number, Plain>>;
  /** The name that a document without one gets, if the file has only one prototype. */
  readonly defaultName?: string;
  /** The prototypes that they make. */
  readonly names: readonly string[];
  /** The rows of the tables that they read, by path. */
  readonly tables: PlainMap;
}

/** One prototype or blueprint. */
export interface Definition {
  /** The name that it is spawned by; for a blueprint, its path. */
  readonly name: string;
  readonly abstract?: true;
  /** With the default parameters. */
  readonly root: Patch;
  /** Present when it has parameters that its own documents use or set. */
  readonly source?: DefinitionSource;
}

/** Checked definitions, in the form that is sent to a running game. */
export interface Bundle {
  readonly definitions: readonly Definition[];
  /** Names that an earlier bundle defined and that are gone. */
  readonly removed?: readonly string[];
  /** All the game's files that mods can affect. Only `spawnwright/loader` uses them. */
  readonly moddable?: readonly ModdableFile[];
  /** The paths of the files in the folders of mods. A game needs them to resolve a path that a mod's formula gives. */
  readonly modFiles?: readonly string[];
}

/** Reports a diagnostic at the source location of part of a definition, or at a path inside it. */
export type ReportAt = (
  at: Located,
  code: string,
  message: string,
  more?: { severity?: 'warning' | 'hint'; inside?: ValuePath },
) => void;

/** Returns a definition as it would be if no document patched it. It must have no parameters of its own. */
export function withoutPatches(definition: Definition): Definition {
  if (!definition.root.patches) return definition;
  const [{ source: _source, ...rest }, { patches: _patches, params: _params, ...root }] = [definition, definition.root];
  return { ...rest, root };
}

/** Whether a definition is an abstract document of a blueprint, such as one of its materials. */
export function isBlueprintPart(definition: Definition | undefined): boolean {
  return Boolean(definition?.abstract && definition.root.exported);
}

/** The patches with templates that a patch holds, itself included. */
export function patchesWithTemplates(patch: Patch, found: Patch[] = []): Patch[] {
  if (patch.templates?.length) found.push(patch);
  for (const list of [patch.overrides, patch.children, patch.patches])
    for (const inner of list ?? []) patchesWithTemplates(inner, found);
  return found;
}

/** Every template that a patch names, at any depth. */
export function templatesIn(patch: Patch): NameRef[] {
  return patchesWithTemplates(patch).flatMap(({ templates }) => templates!);
}

/** Returns the paths to try, in order, for a bare name that no prototype has. */
export function blueprintPaths(name: string, from = ''): string[] {
  const folder = from.slice(0, from.lastIndexOf('/') + 1);
  const beside = /(^|\/)library\/$/.test(folder) ? folder : `${folder}library/`;
  const prefix = homeOf(from);
  const folders = [`${prefix}blueprints/`, beside, `${prefix}models/library/`, 'blueprints/', 'models/library/'];
  return [...new Set(folders)].flatMap((at) => pathsInLibrary(name, at));
}

/** Returns the paths to try for a blueprint name in one folder. */
export function pathsInLibrary(name: string, folder: string): string[] {
  const at = folder.replace(/[^/]$/, '$&/');
  return [`${at}${name}.glb`, `${at}${name}.gltf`];
}

/** The key of `DefinitionSource.lookups` for what a name or a path, written in a file, resolves to. */
export function lookupKey(kind: 'prototype' | 'asset' | 'table', file: string, written: string): string {
  return `${kind} ${file} ${written}`;
}
