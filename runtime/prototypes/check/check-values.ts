// Checks the `components` and `resources` of a patch.

import { describe } from '../../core/describe.ts';
import { messageOf, type SpawnwrightError } from '../../core/error.ts';
import { snakeCase } from '../../core/letter-case.ts';
import { isList, isMap, onlyEntry, type Plain, type ValuePath } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import type { Role } from '../../ecs/values/stored-type.ts';
import { BUILT_IN, type NamedType } from '../../reflect/registry/named-type.ts';
import type { References } from '../../reflect/serialize/read-context.ts';
import { isFinished } from '../../reflect/serialize/read-operators.ts';
import { LOCATION, type SourceLocation, type ValuePatch } from '../definition.ts';
import type { LookupError } from '../library/asset-paths.ts';
import { fieldNamed } from '../resolve/patcher.ts';
import { type DocumentContext, fail, failOrWarn, locationIn } from './document-context.ts';
import { KEYS } from './keys.ts';

/** A value as it was written. */
interface WrittenValue {
  readonly type: string;
  readonly value: unknown;
  readonly typeAt: ValuePath;
  readonly valueAt: ValuePath;
}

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

function checkValue(
  context: DocumentContext,
  type: string,
  written: WrittenValue,
  whole: boolean,
  depth: number,
): ValuePatch | undefined {
  const field = fieldNamed(type, context.registry);
  const location = locationIn(context, written.valueAt, 'key');
  const input = written.value;
  // For a map, `{}` is a value: it differs from the default where the whole value is given.
  const isEmpty = field.kind !== 'data' && field.kind !== 'map' && isMap(input) && Object.keys(input).length === 0;
  const isBare = input === null || input === undefined || isEmpty;
  if (isBare) return whole ? { type, whole, [LOCATION]: location } : { type, [LOCATION]: location };
  if (field.kind === 'data' && !whole && isFinished(input))
    return { type, value: input as Plain, [LOCATION]: location };

  const before = context.diagnostics.length;
  const { value, issues } = context.values.check(
    field,
    written.type,
    input,
    referencesAt(context, written.valueAt, depth),
    context.file.isStock,
  );
  const wasReported = context.diagnostics.length > before;
  for (const { path, atKey, code, message } of issues)
    failOrWarn(context, [...written.valueAt, ...path], atKey ? 'key' : 'value', code, message);
  if (value === undefined && context.file.policy.lenient) return undefined;
  const hasErrors = issues.length > 0 || wasReported || context.linker.awaits.size > 0;
  if (value !== undefined && !whole && !hasErrors) return { type, value, [LOCATION]: location };
  return {
    type,
    ...(value !== undefined && { value }),
    ...(whole && { whole }),
    ...(hasErrors && { hasErrors }),
    [LOCATION]: location,
  };
}

function referencesAt(context: DocumentContext, at: ValuePath, depth: number): References {
  const { linker } = context;
  const miss = ({ code, message }: LookupError, path: ValuePath): undefined =>
    failOrWarn(context, [...at, ...path], 'value', code, message);
  return {
    asset(written, field, path) {
      const found = linker.asset(written, field);
      return typeof found === 'string' ? found : miss(found, path);
    },
    prototype(written, path) {
      const found = linker.prototype(written);
      if (found === undefined || 'code' in found) return found && miss(found, path);
      return found.abstract
        ? miss({ code: 'abstract-prototype', message: `"${written}" is abstract, so it cannot be spawned.` }, path)
        : found.name;
    },
    // `/` is the root of the prototype that contains the path, even when that prototype is nested in another.
    entity: (written) =>
      written.startsWith('/') ? `${'../'.repeat(depth)}${written.slice(1)}`.replace(/\/$/, '') || '.' : written,
  };
}
