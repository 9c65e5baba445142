// Checks the `components` and `resources` of a patch.

import { describe } from '../../core/describe.ts';
import { messageOf, type SpawnwrightError } from '../../core/error.ts';
import { snakeCase } from '../../core/letter-case.ts';
import type { PlainMap } from '../../core/plain.ts';
import { isList, isMap, onlyEntry, type ValuePath } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import type { Role } from '../../ecs/values/stored-type.ts';
import { BUILT_IN, type NamedType } from '../../reflect/registry/named-type.ts';
import { Transform } from '../../scene/transform/transform.ts';
import type { SourceLocation, ValuePatch } from '../definition.ts';
import { plainOf } from '../expand/cells.ts';
import { startsAsFormula } from '../expand/formula/syntax.ts';
import { FAILED } from '../expand/scope.ts';
import { expandValue, hasFormulas } from '../expand/values.ts';
import type { LookupError } from '../library/asset-paths.ts';
import { checkValue, type WrittenValue } from './check-value.ts';
import { type DocumentContext, fail, failOrWarn } from './document-context.ts';
import { KEYS } from './keys.ts';

/**
 * Checks a map of types to patches, or bevy_proto's list of whole values. `depth` is the entity's depth in the tree.
 */
export function checkValues(
  context: DocumentContext,
  role: Role,
  input: unknown,
  path: ValuePath,
  depth: number,
): { patches: ValuePatch[]; lostSome: boolean } {
  const { scope, repeated } = context;
  if (scope && startsAsFormula(input)) {
    const result = expandValue(scope, 'any', input, path);
    if (result === FAILED) return { patches: [], lostSome: true };
    return checkValues({ ...context, scope: undefined }, role, plainOf(result), path, depth);
  }
  if (!repeated || typeof input !== 'object' || !input || hasFormulas(input))
    return checkEach(context, role, input, path, depth);
  const key = JSON.stringify(path);
  if (!repeated.values.has(key)) repeated.values.set(key, checkEach(context, role, input, path, depth));
  return repeated.values.get(key)!;
}

/** Checks `at` and `degrees`, and returns them as patches of `Transform`. `others` are the entry's other components. */
export function checkPlacement(
  context: DocumentContext,
  entry: PlainMap,
  path: ValuePath,
  others: readonly ValuePatch[],
): ValuePatch[] {
  return SHORT_KEYS.flatMap(([key, ...within]) => {
    if ((entry[key] ?? null) === null) return [];
    const at = [...path, key];
    const isTwice = others.some(({ type, value, deferred }) => {
      const written = value ?? deferred?.written;
      return type === Transform.path && isMap(written) && Object.hasOwn(written, within[0]);
    });
    if (isTwice)
      return (
        fail(
          context,
          at,
          'key',
          'duplicate-key',
          `"${key}" is short for Transform.${within[0]}, which is set here too. Keep one.`,
        ) ?? []
      );
    return (
      checkValue(
        context,
        Transform.path,
        { type: Transform.name, value: entry[key], typeAt: at, valueAt: at, within },
        false,
        0,
      ) ?? []
    );
  });
}

const SHORT_KEYS = [
  ['at', 'translation'],
  ['degrees', 'rotation', 'degrees'],
] as const;

function checkEach(
  context: DocumentContext,
  role: Role,
  input: unknown,
  path: ValuePath,
  depth: number,
): { patches: ValuePatch[]; lostSome: boolean } {
  const whole = isList(input);
  const patches = new Map<string, ValuePatch>();
  const before = context.diagnostics.length;
  const entries = entriesOf(context, role, input, path);
  let lostSome = context.diagnostics.length > before;
  for (const written of entries) {
    const type = checkType(context, role, written.type, written.typeAt, whole ? 'value' : 'key', written.value);
    lostSome ||= type === undefined;
    if (type === undefined) continue;
    if (patches.has(type) && !whole) {
      lostSome = true;
      fail(
        context,
        written.typeAt,
        'key',
        'duplicate-key',
        `"${written.type}" is given twice, under two of its names. Merge them.`,
      );
      continue;
    }
    const patch = checkValue(context, type, written, whole, depth);
    if (patch) patches.set(type, patch);
  }
  return { patches: [...patches.values()], lostSome };
}

function entriesOf(context: DocumentContext, role: Role, input: unknown, path: ValuePath): WrittenValue[] {
  if (isMap(input)) {
    return Object.keys(input).map((type) => {
      const at = [...path, type];
      return { type, value: input[type], typeAt: at, valueAt: at };
    });
  }
  if (!isList(input)) {
    const hint = typeof input === 'string' ? ` Write "${input}:" on a line of its own, with a colon.` : '';
    return (
      fail(
        context,
        path,
        'value',
        'bad-value',
        `${role}s must be a map from names to values, not ${describe(input)}.${hint}`,
      ) ?? []
    );
  }
  return input.flatMap((item, i) => {
    const at = [...path, i];
    if (!isMap(item) || typeof item.type !== 'string') {
      const name = typeof item === 'string' ? item : onlyEntry(item)?.[0];
      const hint = name === undefined || name === 'type' ? '' : ` Write "${name}:" without the dash.`;
      return (
        fail(
          context,
          at,
          'value',
          'bad-value',
          `In a list, each ${role} is { type, value }, not ${describe(item)}.${hint}`,
        ) ?? []
      );
    }
    const other = Object.keys(item).find((key) => key !== 'type' && key !== 'value' && !key.startsWith('x-'));
    if (other !== undefined) {
      const hint = suggest(other, ['type', 'value']).replace(/ Choose.*/, ' Fields go under "value".');
      fail(context, [...at, other], 'key', 'unknown-key', `"${other}" is not a key of a { type, value } entry.${hint}`);
    }
    return { type: item.type, value: item.value, typeAt: [...at, 'type'], valueAt: [...at, 'value'] };
  });
}

/** Returns a type's full path or, with `keepUnknown`, an unregistered type's name as written. */
export function checkType(
  context: DocumentContext,
  role: Role,
  name: string,
  path: ValuePath,
  part: SourceLocation['part'],
  value?: unknown,
): string | undefined {
  const { registry, file } = context;
  // The stock library always means the built-ins, even if a game's type shadows one.
  const matches = registry.matches(file.isStock ? BUILT_IN + name : name);
  if (matches.length === 0 && context.keepUnknown) return name;
  if (matches.length !== 1) {
    const { code, message } = lookUpError(context, name);
    return failOrWarn(
      context,
      path,
      part,
      code,
      (code === 'unknown-type' && strayHint(context, role, name, value)) ||
        message.replace('type named', `${role} named`),
    );
  }
  const type = matches[0]!;
  if (type.role !== role) {
    const hint = type.role === 'component' || type.role === 'resource' ? ` Put it under ${type.role}s.` : '';
    return failOrWarn(
      context,
      path,
      part,
      'wrong-role',
      `${type.name} is ${type.role === 'event' ? 'an' : 'a'} ${type.role}, not a ${role}.${hint}`,
    );
  }
  if ('computed' in type && type.computed)
    return failOrWarn(context, path, part, 'wrong-role', `${type.name} is computed at run time; a file cannot set it.`);
  return type.path;
}

function lookUpError({ registry }: DocumentContext, name: string): LookupError {
  try {
    return {
      code: 'unknown-type',
      message: `There is no type named "${name}". Did you mean "${registry.get(name).path}"?`,
    };
  } catch (error) {
    return { code: (error as SpawnwrightError).code, message: messageOf(error) };
  }
}

/** Suggests a fix for a key that is among the components because of wrong indentation. */
function strayHint({ registry }: DocumentContext, role: Role, name: string, value: unknown): string | undefined {
  if (KEYS.includes(name) && name !== 'name')
    return `"${name}" is not a ${role}. Indent it less, so that it lines up with ${role}s.`;
  if (
    value === undefined ||
    !/^[a-z]/.test(name) ||
    [...registry].some((type) => type.name.toLowerCase() === name.toLowerCase())
  )
    return undefined;
  const hasField = ({ field }: NamedType): boolean => field.kind === 'struct' && field.spellings.has(snakeCase(name));
  const owners = [...registry].filter(hasField).map((type) => type.name);
  return owners.length === 0
    ? undefined
    : `"${name}" is not a ${role} but a field of ${owners.slice(0, 3).join(' or ')}. Indent it further.`;
}
