// Converts a document to a definition, and reports every error that can be found without resolving its templates.

import { mayBePattern, stepsOf } from '../../core/child-paths.ts';
import { describe } from '../../core/describe.ts';
import type { Plain } from '../../core/plain.ts';
import { isMap, type PlainMap, type ValuePath } from '../../core/plain.ts';
import { LOCATION, type Patch } from '../definition.ts';
import { argumentsOf, cellIn, plainOf } from '../expand/cells.ts';
import { startsAsFormula } from '../expand/formula/syntax.ts';
import { FAILED } from '../expand/scope.ts';
import { expandValue } from '../expand/values.ts';
import { stemOf } from '../library/asset-paths.ts';
import { UNKNOWN_DEPTH } from '../resolve/anchors.ts';
import {
  type ChildPlacement,
  checkChildren,
  childName,
  enter,
  type MutablePatch,
  placedInCell,
} from './check-children.ts';
import { aliasesIn, checkTemplates, isGiven, linkTemplates, namesIn, templateNamesIn } from './check-templates.ts';
import { checkPlacement, checkType, checkValues } from './check-values.ts';
import { type DocumentContext, fail, hasErrorsSince, locationIn } from './document-context.ts';
import { KEYS, KEYS_OF, meantKey, writtenName } from './keys.ts';

type EntryKind = keyof typeof KEYS_OF;

/** Returns the error for a document that is not a map. */
export function rejectDocument(context: DocumentContext, document: unknown, index: number): Patch {
  const hint = typeof document === 'string' && /^\w+:\S/.test(document) ? ' Put a space after the colon.' : '';
  const message = `A prototype is a map with keys such as name and components, not ${describe(document)}.${hint}`;
  fail(context, [index], 'value', 'bad-value', message);
  return { name: '', hasErrors: true };
}

/** Checks a prototype's document. `name` is what the library knows it by, and undefined when it has no usable one. */
export function checkPrototype(
  context: DocumentContext,
  document: PlainMap,
  index: number,
  name: string | undefined,
): MutablePatch {
  const { file } = context;
  const root = checkPatch(context, 'prototype', document, [index], 0);
  // A document that makes nothing has no name, even where its file would give it one.
  const needsName = name === undefined && !context.scope?.options.isDry;
  if (needsName && writtenName(document) === undefined) {
    fail(context, [index], 'value', 'missing-name', 'This prototype needs a name, since it is not alone in its file.');
  } else if (needsName && typeof document.name === 'string') {
    fail(context, [index, 'name'], 'value', 'missing-name', 'The name of a prototype cannot be blank.');
  }
  root.name = file.policy.namedByPath ? root.name || stemOf(file.path) : (name ?? '');
  const abstract = document.abstract ?? false;
  if (typeof abstract !== 'boolean')
    fail(
      context,
      [index, 'abstract'],
      'value',
      'bad-value',
      `abstract must be true or false, not ${describe(abstract)}.`,
    );
  for (const key of file.policy.namedByPath ? ['for', 'if'] : [])
    if (key in document)
      fail(context, [index, key], 'key', 'unknown-key', `The root of a blueprint cannot have "${key}".`);
  return root;
}

/** Checks a document with the key `patch`. */
export function checkPatchDocument(context: DocumentContext, document: PlainMap, index: number): MutablePatch {
  return checkPatch(context, 'patch', document, [index], 0);
}

function checkPatch(
  outer: DocumentContext,
  kind: EntryKind,
  input: PlainMap,
  path: ValuePath,
  depth: number,
  placement?: ChildPlacement,
): MutablePatch {
  let context = outer;
  const patch: MutablePatch = {
    name: '',
    [LOCATION]: locationIn(context, path, kind === 'override' ? 'key' : 'value'),
  };
  if (context.file.policy.namedByPath) patch.exported = true;
  const at = (key: string): ValuePath => [...path, key];
  const keys = KEYS_OF[kind];
  const before = context.diagnostics.length;
  const unknownKeys = Object.keys(input).filter(
    (key) =>
      !keys.includes(key) &&
      !key.startsWith('x-') &&
      (key !== 'constants' || kind !== 'prototype' || context.file.policy.namedByPath),
  );
  for (const key of unknownKeys) reportUnknownKey(context, kind, key, at(key));
  for (const key of ['name', 'description']) {
    const value = input[key];
    if (
      value === undefined ||
      typeof value === 'string' ||
      (key === 'name' && isMap(value) && '$literal' in value) ||
      !keys.includes(key) ||
      (value === null && key === 'description')
    )
      continue;
    fail(
      context,
      at(key),
      'value',
      'bad-value',
      `${key} must be text, not ${describe(value)}.${typeof value === 'object' ? '' : ' Put it in quotes.'}`,
    );
  }
  const beforeTemplates = context.diagnostics.length;
  const firstTemplate = kind === 'override' ? undefined : checkTemplates(context, patch, input, path);
  if (
    kind !== 'override' &&
    (hasErrorsSince(context, beforeTemplates) || hasStrayTemplates(context, input, unknownKeys))
  )
    patch.templates = [...(patch.templates ?? []), { name: '' }];
  const name = unknownKeys.length > 0 ? writtenName(input) : input.name;
  patch.name = typeof name === 'string' ? name : (firstTemplate ?? '');
  if (placement) {
    patch.name = childName(context, patch, name, at('name'), placement);
    context = enter(context, patch.name, path, placement.siblings);
  }
  if (isGiven(input.aliases) && keys.includes('aliases'))
    patch.aliases = aliasesIn(context, input.aliases, at('aliases'), placement?.suffix ?? '');
  if (placement && name === undefined) addTemplateAliases(context, patch, placement);
  if (isGiven(input.with) && (kind === 'child' || kind === 'override'))
    checkArguments(context, patch, input.with!, at('with'));

  if (isGiven(input.removeChildren))
    patch.removeChildren = namesIn(context, input.removeChildren, at('removeChildren'));
  // Errors inside values, children and overrides are flagged on their own patches, not on this one.
  if (hasErrorsSince(context, before)) patch.hasErrors = true;
  if (isGiven(input.remove)) {
    patch.remove = namesIn(context, input.remove, at('remove')).flatMap((reference) => {
      const name = checkType(context, 'component', reference.name, reference[LOCATION]!.path, 'value');
      return name === undefined ? [] : { ...reference, name };
    });
  }
  for (const role of ['component', 'resource'] as const) {
    const key = `${role}s` as const;
    if (!isGiven(input[key])) continue;
    const { patches, lostSome } = checkValues(context, role, input[key], at(key), depth);
    patch[key] = patches;
    if (lostSome && !context.file.policy.lenient)
      patch[hasStrayKey(input[key], KEYS) ? 'hasErrors' : 'lostValues'] = true;
  }
  if (isGiven(input.at) || isGiven(input.degrees) || placement?.origin) {
    const others = patch.components ?? [];
    const own = checkPlacement(context, input, path, others);
    patch.components = placement?.origin
      ? placedInCell(context, [...others, ...own], placement.origin, path)
      : [...others, ...own];
  }
  if (isGiven(input.overrides)) patch.overrides = checkOverrides(context, input.overrides, at('overrides'), depth);
  if (isGiven(input.grid) || isGiven(input.children))
    patch.children = checkChildren(context, patch, input, path, (inner, child, where, how) =>
      isMap(child)
        ? checkPatch(inner, 'child', child, where, below(depth, 1), how)
        : checkInstance(inner, child, where, how),
    );
  return patch;
}

const TEMPLATE_KEYS = ['templates', 'template'];

/** Whether one of these keys was indented too far, and so appears among the components. */
function hasStrayKey(values: unknown, keys: readonly string[]): boolean {
  return isMap(values) && keys.some((key) => Object.hasOwn(values, key));
}

/** True when templates were probably meant, under a misspelt or misplaced key. */
function hasStrayTemplates({ keepUnknown }: DocumentContext, input: PlainMap, unknownKeys: readonly string[]): boolean {
  return (
    unknownKeys.some((key) => TEMPLATE_KEYS.includes(meantKey(key, KEYS) ?? '')) ||
    (!keepUnknown && hasStrayKey(input.components, TEMPLATE_KEYS))
  );
}

function reportUnknownKey(context: DocumentContext, kind: EntryKind, key: string, path: ValuePath): void {
  const keys = KEYS_OF[kind];
  const role = context.registry.find(key)?.role;
  const meant = meantKey(key, keys);
  let hint =
    meant === undefined
      ? ` Its keys are ${keys.filter((other) => other !== '$schema').join(', ')}.`
      : ` Did you mean "${meant}"?`;
  if (key === 'constants') hint = ' Constants need a document of their own.';
  if (key === 'params' && kind !== 'prototype') hint = ' To set the parameters of its template, write "with".';
  if (role === 'component' || role === 'resource') hint = ` It is a ${role}: indent it under "${role}s:".`;
  fail(
    context,
    path,
    'key',
    'unknown-key',
    `"${key}" is not a key of ${kind === 'override' ? 'an' : 'a'} ${kind}.${hint}`,
  );
}

function checkOverrides(context: DocumentContext, input: unknown, path: ValuePath, depth: number): Patch[] {
  if (!isMap(input))
    return (
      fail(
        context,
        path,
        'value',
        'bad-value',
        `overrides must be a map from paths to changes, not ${describe(input)}.`,
      ) ?? []
    );
  return Object.entries(input).flatMap(([name, changes]) => {
    const at = [...path, name];
    const isPattern = mayBePattern(name);
    const inner = isPattern ? UNKNOWN_DEPTH : below(depth, levelsOf(context, name));
    if (isMap(changes) || changes === null)
      return {
        ...checkPatch(enter(context, name, at), 'override', changes ?? {}, at, inner),
        name,
        ...(isPattern && depth !== UNKNOWN_DEPTH && { ownerDepth: depth }),
      };
    return (
      fail(
        context,
        at,
        'value',
        'bad-value',
        `An override is a map with keys such as components, not ${describe(changes)}.`,
      ) ?? []
    );
  });
}

function below(depth: number, levels: number): number {
  return depth === UNKNOWN_DEPTH ? depth : depth + levels;
}

/** Returns how many levels a path descends. In `Lights/stock/Sun`, `stock/Sun` is one level. */
function levelsOf({ linker }: DocumentContext, path: string): number {
  const steps = stepsOf(path);
  return steps.filter((step, i) => i === 0 || !linker.has(`${steps[i - 1]}/${step.replace(/#\d+$/, '')}`)).length;
}

function checkInstance(
  context: DocumentContext,
  written: string,
  path: ValuePath,
  placement: ChildPlacement,
): MutablePatch {
  const patch: MutablePatch = { name: written, [LOCATION]: locationIn(context, path) };
  const isFormula = context.scope !== undefined && startsAsFormula(written);
  const references = isFormula
    ? templateNamesIn(context, written, path)
    : [{ name: written, [LOCATION]: patch[LOCATION] }];
  if (references) patch.name = (linkTemplates(context, patch, references) ?? '') + placement.suffix;
  else patch.templates = [{ name: '' }];
  addTemplateAliases(context, patch, placement);
  if (placement.origin) patch.components = placedInCell(context, [], placement.origin, path);
  return patch;
}

/** A child that takes its name from its first template also answers to the names that it had before that was renamed. */
function addTemplateAliases({ linker }: DocumentContext, patch: MutablePatch, { suffix }: ChildPlacement): void {
  const template = patch.templates?.[0]?.name;
  const aliases = template ? linker.aliasesOf(template) : undefined;
  if (aliases?.length) patch.aliases = [...(patch.aliases ?? []), ...aliases.map((alias) => alias + suffix)];
}

/** Evaluates `with` in the scope where it is written. The resolver validates it, once it knows the templates. */
function checkArguments({ scope }: DocumentContext, patch: MutablePatch, written: Plain, at: ValuePath): void {
  const values = scope ? expandValue(scope, 'any', written, at) : written;
  if (values === FAILED) patch.hasErrors = true;
  else if (isMap(values) && !cellIn(values)) patch.with = argumentsOf(values);
  else scope?.fail(at, 'bad-value', `with must be a map from parameters to values, not ${describe(plainOf(values))}.`);
}
