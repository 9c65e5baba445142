// Data binding: widgets show the fields of resources, so that a HUD needs no code.

import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import type { Plain } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import type { Resource } from '../../ecs/resource.ts';
import type { World } from '../../ecs/world.ts';
import type { Field } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import { TypeRegistry } from '../../reflect/registry/registry.ts';

/** `{{` and `}}` are literal braces, and `:1` formats a number with one decimal. */
const PLACEHOLDER = /\{\{|\}\}|\{([^{}]*?)(?::(\d))?\}/g;

/** Returns the resource and the field keys that a path such as `Run.score` refers to. */
function resolve(path: string, registry: TypeRegistry): { type: Resource; keys: string[] } {
  const [name = '', ...keys] = path.trim().split('.');
  const type = registry.get(name);
  const refuse = (why: string): never => {
    throw new SpawnwrightError('bad-value', `"${path}" cannot be shown: ${why}`);
  };
  if (type.role !== 'resource') refuse(`${type.name} is a ${type.role}, not a resource.`);
  let field: Field = type.field;
  for (const key of keys) {
    const fields = field.kind === 'struct' ? field.fields : new Map<string, Field>();
    field = fields.get(key) ?? refuse(`there is no field "${key}".${suggest(key, fields.keys())}`);
  }
  if (field.kind === 'option') field = field.item;
  if (!['number', 'boolean', 'string', 'enum'].includes(field.kind))
    refuse(
      `it is not a number, string, boolean or enum.${field.kind === 'struct' ? ` Add one of its fields: ${[...field.fields.keys()].join(', ')}.` : ''}`,
    );
  return { type: type as Resource, keys: type.field.kind === 'struct' ? keys : ['value'] };
}

/**
 * A string field that is validated against the registry when a file is read, so that a typo is reported at its line.
 */
function checkedText(doc: string, check: (text: string, registry: TypeRegistry) => void) {
  const read = (plain: Plain, registry: TypeRegistry): string => {
    if (typeof plain !== 'string') throw new Error(`It must be text in quotes, not ${describe(plain)}.`);
    if (plain !== '') check(plain, registry);
    return plain;
  };
  return t.custom<string>({ default: '', doc, read, write: (text) => text, schema: () => ({ type: 'string' }) });
}

export const pathField = (doc: string) => checkedText(doc, resolve);

export const formatField = (doc: string) =>
  checkedText(doc, (text, registry) => {
    for (const [, path] of text.matchAll(PLACEHOLDER)) if (path !== undefined) resolve(path, registry);
  });

/** Returns the value at a path, or undefined if the world does not have the resource. */
export function valueAt(world: World, path: string): unknown {
  const { type, keys } = resolve(path, world.getResource(TypeRegistry));
  return keys.reduce<unknown>(
    (holder, key) => (holder as Record<string, unknown> | undefined)?.[key],
    world.findResource(type),
  );
}

export function fillIn(world: World, format: string): string {
  return format.replace(PLACEHOLDER, (whole, path: string | undefined, decimals: string | undefined) => {
    if (path === undefined) return whole[0]!;
    const value = valueAt(world, path) ?? '';
    if (typeof value === 'number') return value.toFixed(Number(decimals ?? 0)).replace(/^-(?=[0.]+$)/, '');
    return typeof value === 'object' ? Object.keys(value).join() : String(value);
  });
}
