// Converts between RON and plain data when no type is known.
import { SpawnwrightError } from '../../core/error.ts';
import { isList, isMap, type Plain, plainNumber } from '../../core/plain.ts';
import { MAX_NESTING, type Ron } from './parser.ts';

/** The short names of glam's vectors and quaternions, which Bevy uses. */
export const VECTOR_NAME = /^(?:[DIU]?Vec([234])A?|D?Quat)$/;

/** Converts JSON to the equivalent RON value, so that one conversion serves both. */
export function ronFromJson(json: Plain, depth = 0): Ron {
  if (depth > MAX_NESTING)
    throw new SpawnwrightError('too-deep', `values nest deeper than the limit of ${MAX_NESTING}`);
  if (json === null) return { kind: 'name', name: 'None' };
  if (isList(json)) return { kind: 'list', items: json.map((item) => ronFromJson(item, depth + 1)) };
  if (!isMap(json)) return { kind: 'scalar', value: json };
  const fields = Object.entries(json).map(([key, item]) => [key, ronFromJson(item, depth + 1)] as const);
  return { kind: 'struct', fields: new Map(fields) };
}

/**
 * Guesses the plain value: newtypes and `Some` are unwrapped, vectors become lists, and other names become variants.
 */
export function dataFromRon(ron: Ron): Plain {
  switch (ron.kind) {
    case 'scalar':
      return typeof ron.value === 'number' ? plainNumber(ron.value) : ron.value;
    case 'name':
      return ron.name === 'None' ? null : ron.name;
    case 'list':
      return ron.items.map(dataFromRon);
    case 'map':
      return Object.fromEntries(ron.entries.map(([key, item]) => [keyText(key), dataFromRon(item)]));
    case 'struct': {
      const fields = Object.fromEntries([...ron.fields].map(([key, item]) => [key, dataFromRon(item)]));
      if (ron.name === undefined) return fields;
      return VECTOR_NAME.test(ron.name) ? [...'xyzw'].flatMap((axis) => fields[axis] ?? []) : { [ron.name]: fields };
    }
    case 'tuple': {
      const items = ron.items.map(dataFromRon);
      if (items.length === 0) return ron.name ?? {};
      const payload = items.length === 1 ? items[0]! : items;
      const isVariant = ron.name !== undefined && ron.name !== 'Some' && !VECTOR_NAME.test(ron.name);
      return isVariant ? { [ron.name!]: payload } : payload;
    }
  }
}

/** Converts a whole component. At this level its own name is not a variant, and `None` is one. */
export function componentData(ron: Ron, typeName: string): Plain {
  if (ron.kind === 'name') return ron.name === typeName ? {} : ron.name;
  return dataFromRon('name' in ron && ron.name === typeName ? { ...ron, name: undefined } : ron);
}

/** Converts a map key to a string. RON allows any value as a key. */
export function keyText(key: Ron): string {
  if (key.kind === 'name') return key.name;
  const data = dataFromRon(key);
  // Quotes are removed, or nested keys would double their backslashes at every level.
  return typeof data === 'object' ? JSON.stringify(data).replace(/["\\]/g, '') : String(data);
}

/** Unwraps any number of unnamed newtypes. */
export function unwrapped(ron: Ron): Ron {
  return ron.kind === 'tuple' && ron.name === undefined && ron.items.length === 1 ? unwrapped(ron.items[0]!) : ron;
}

/** The name and payload of a variant, written as RON does (`Ball(1)`) or as JSON does (`{"Ball": 1}`). */
export function variantOf(ron: Ron): readonly [name: string, payload: Ron] | undefined {
  if (ron.kind !== 'tuple' && ron.kind !== 'struct') return undefined;
  if (ron.name !== undefined) return [ron.name, { ...ron, name: undefined }];
  return ron.kind === 'struct' && ron.fields.size === 1 ? [...ron.fields][0] : undefined;
}

/** The number in a value, if that is all it holds. */
export function numberIn(ron: Ron | undefined): number | undefined {
  const inner = ron && unwrapped(ron);
  return inner?.kind === 'scalar' && typeof inner.value === 'number' ? inner.value : undefined;
}
