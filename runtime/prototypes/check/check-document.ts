// Converts a document to a definition, and reports every error that can be found without resolving its templates.

import { describe } from '../../core/describe.ts';
import { isList, isMap, type PlainMap, type ValuePath } from '../../core/plain.ts';
import { type Definition, LOCATION, type NameRef, type Patch } from '../definition.ts';
import { stemOf } from '../library/asset-paths.ts';
import type { SourceDocument } from '../library/source-file.ts';
import { stepsOf } from '../resolve/paths.ts';
import { checkType, checkValues } from './check-values.ts';
import { type DocumentContext, fail, failOrWarn, locationIn } from './document-context.ts';
import { KEYS, KEYS_OF, meantKey, writtenName } from './keys.ts';

type EntryKind = keyof typeof KEYS_OF;
type MutablePatch = { -readonly [Key in keyof Patch]: Patch[Key] };

export function checkDocument(context: DocumentContext, { document, index, name, file }: SourceDocument): Definition {
  if (!isMap(document)) {
    const hint = typeof document === 'string' && /^\w+:\S/.test(document) ? ' Put a space after the colon.' : '';
    fail(
      context,
      [index],
      'value',
      'bad-value',
      `A prototype is a map with keys such as name and components, not ${describe(document)}.${hint}`,
    );
    return { name: name ?? '', root: { name: '', hasErrors: true } };
  }
  const root = checkPatch(context, 'prototype', document, [index], 0);
  // The importer dropped something, such as a duplicate key.
  if (file.problems(index).some(({ severity }) => severity === 'error')) root.hasErrors = true;
  if (name === undefined && writtenName(document) === undefined) {
    fail(context, [index], 'value', 'missing-name', 'This prototype needs a name, since it is not alone in its file.');
  } else if (name === undefined && typeof document.name === 'string') {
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
  return abstract ? { name: name ?? '', abstract: true, root } : { name: name ?? '', root };
}

function checkPatch(
  context: DocumentContext,
  kind: EntryKind,
  input: PlainMap,
  path: ValuePath,
  depth: number,
): MutablePatch {
  const patch: MutablePatch = {
    name: '',
    [LOCATION]: locationIn(context, path, kind === 'override' ? 'key' : 'value'),
  };
  if (context.file.policy.namedByPath) patch.exported = true;
  const at = (key: string): ValuePath => [...path, key];
  const keys = KEYS_OF[kind];
  const before = context.diagnostics.length;
  const unknownKeys = Object.keys(input).filter((key) => !keys.includes(key) && !key.startsWith('x-'));
  for (const key of unknownKeys) reportUnknownKey(context, kind, key, at(key));
  for (const key of ['name', 'description']) {
    const value = input[key];
    if (
      value === undefined ||
      typeof value === 'string' ||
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
  const hasBadTemplates = context.diagnostics.slice(beforeTemplates).some(({ severity }) => severity === 'error');
  if (kind !== 'override' && (hasBadTemplates || hasStrayTemplates(context, input, unknownKeys)))
    patch.templates = [...(patch.templates ?? []), { name: '' }];
  const name = unknownKeys.length > 0 ? writtenName(input) : input.name;
  patch.name = typeof name === 'string' ? name : (firstTemplate ?? '');

  if (isGiven(input.removeChildren))
    patch.removeChildren = namesIn(context, input.removeChildren, at('removeChildren'));
  // Errors inside values, children and overrides are flagged on their own patches, not on this one.
  if (context.diagnostics.slice(before).some(({ severity }) => severity === 'error')) patch.hasErrors = true;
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
  if (isGiven(input.overrides)) patch.overrides = checkOverrides(context, input.overrides, at('overrides'), depth);
  if (isGiven(input.children))
    patch.children = checkChildren(context, patch, input.children, at('children'), depth + 1);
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

/** An empty key counts as omitted. */
function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

function reportUnknownKey(context: DocumentContext, kind: EntryKind, key: string, path: ValuePath): void {
  const keys = KEYS_OF[kind];
  const role = context.registry.find(key)?.role;
  const meant = meantKey(key, keys);
  let hint =
    meant === undefined
      ? ` Its keys are ${keys.filter((other) => other !== '$schema').join(', ')}.`
      : ` Did you mean "${meant}"?`;
  if (role === 'component' || role === 'resource') hint = ` It is a ${role}: indent it under "${role}s:".`;
  fail(
    context,
    path,
    'key',
    'unknown-key',
    `"${key}" is not a key of ${kind === 'override' ? 'an' : 'a'} ${kind}.${hint}`,
  );
}

/** Sets the patch's templates, and returns the entity name of the first. */
function checkTemplates(
  context: DocumentContext,
  patch: MutablePatch,
  input: PlainMap,
  path: ValuePath,
): string | undefined {
  if (isGiven(input.templates) && isGiven(input.template)) {
    fail(
      context,
      [...path, 'template'],
      'key',
      'duplicate-key',
      '"template" and "templates" are the same key. List them all under one.',
    );
  }
  const key = isGiven(input.templates) ? 'templates' : 'template';
  const written = input[key];
  if (!isGiven(written)) return undefined;
  const references = namesIn(context, written, [...path, key]);
  const parts = (reference: NameRef): NameRef[] =>
    reference.name.split(',').flatMap((name) => (name.trim() ? { ...reference, name: name.trim() } : []));
  return linkTemplates(context, patch, typeof written === 'string' ? references.flatMap(parts) : references);
}

function linkTemplates(
  context: DocumentContext,
  patch: MutablePatch,
  references: readonly NameRef[],
): string | undefined {
  const templates: NameRef[] = [];
  let entityName: string | undefined;
  for (const reference of references) {
    const found = context.linker.prototype(reference.name);
    const isFound = found !== undefined && !('code' in found);
    entityName ??= isFound ? found.entityName : reference.name;
    // A missing material only leaves a mesh untextured, so a lenient format warns. A missing blueprint is an error.
    const complain = found && 'code' in found && found.code === 'missing-part' ? failOrWarn : fail;
    if (found && 'code' in found) complain(context, reference[LOCATION]!.path, 'value', found.code, found.message);
    // An unresolved template stays in the list with an empty name, which tells the resolver that the node is
    // incomplete.
    if (isFound) templates.push({ ...reference, name: found.name });
    else if (complain === fail || !context.file.policy.lenient) templates.push({ ...reference, name: '' });
  }
  patch.templates = templates;
  return entityName;
}

/** Reads a list of names, or a single name. */
function namesIn(context: DocumentContext, input: unknown, path: ValuePath): NameRef[] {
  const key = path.at(-1);
  if (typeof input === 'string') return [{ name: input, [LOCATION]: locationIn(context, path) }];
  if (!isList(input))
    return fail(context, path, 'value', 'bad-value', `${key} must be a list of names, not ${describe(input)}.`) ?? [];
  return input.flatMap((name, i) => {
    if (typeof name === 'string') return { name, [LOCATION]: locationIn(context, [...path, i]) };
    return (
      fail(context, [...path, i], 'value', 'bad-value', `Each item of ${key} must be a name, not ${describe(name)}.`) ??
      []
    );
  });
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
    if (isMap(changes) || changes === null)
      return { ...checkPatch(context, 'override', changes ?? {}, at, depth + levelsOf(context, name)), name };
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

/** Returns how many levels a path descends. In `Lights/stock/Sun`, `stock/Sun` is one level. */
function levelsOf({ linker }: DocumentContext, path: string): number {
  const steps = stepsOf(path);
  return steps.filter((step, i) => i === 0 || !linker.has(`${steps[i - 1]}/${step.replace(/#\d+$/, '')}`)).length;
}

function checkChildren(
  context: DocumentContext,
  parent: MutablePatch,
  input: unknown,
  path: ValuePath,
  depth: number,
): Patch[] {
  const reject = (at: ValuePath, message: string): [] => {
    parent.hasErrors = true;
    return fail(context, at, 'value', 'bad-value', message) ?? [];
  };
  if (!isList(input))
    return reject(path, `children must be a list, not ${describe(input)}. Start each child with "- ".`);
  return input.flatMap((child, i) => {
    const at = [...path, i];
    if (!isMap(child) && typeof child !== 'string')
      return reject(at, `A child is the name of a prototype or a map with keys such as name, not ${describe(child)}.`);
    const patch = isMap(child) ? checkPatch(context, 'child', child, at, depth) : checkInstance(context, child, at);
    // A child named after a missing template has an unknown name, so paths into the parent cannot be checked.
    const isNamed = isMap(child) && patch.name === child.name;
    if (!isNamed && (patch.hasErrors || patch.templates?.[0]?.name === '')) parent.hasErrors = true;
    return patch;
  });
}

function checkInstance(context: DocumentContext, name: string, path: ValuePath): MutablePatch {
  const patch: MutablePatch = { name, [LOCATION]: locationIn(context, path) };
  patch.name = linkTemplates(context, patch, [{ name, [LOCATION]: patch[LOCATION] }])!;
  return patch;
}
