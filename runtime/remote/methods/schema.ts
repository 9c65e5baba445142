// The game's types in the shape of Bevy's `registry.schema`, under the Rust names that its clients have widgets for.

import type { PlainMap } from '../../core/plain.ts';
import { AXES } from '../../math/vectors.ts';
import type { Field, FieldOf } from '../../reflect/fields/field.ts';
import { notesOn, requiredIn } from '../../reflect/fields/schema-annotations.ts';
import { structField } from '../../reflect/fields/struct-field.ts';
import { t } from '../../reflect/fields/t.ts';
import type { NamedType } from '../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import { CHANNELS } from '../../reflect/serialize/read-leaves.ts';
import { STOPWATCH_FORM, TIMER_FORM } from '../../reflect/serialize/timers.ts';
import type { SchemaReference, TypeSchema } from '../messages.ts';
import type { Methods } from '../method.ts';
import { wireField } from '../wire/custom-fields.ts';
import { CHILDREN, isComponent, wireName } from '../wire/names.ts';

type SchemaBody = Omit<TypeSchema, 'typePath' | 'shortPath'>;

const STRING = 'alloc::string::String';
/** Clients assume `f32`, `u64` and `u128`, and one of them rejects the whole schema if any is missing. */
const VALUES = {
  f32: 'float',
  f64: 'float',
  i64: 'int',
  u64: 'uint',
  u128: 'uint',
  bool: 'boolean',
  [STRING]: 'string',
} as const;

const refer = (path: string): SchemaReference => ({ type: { $ref: `#/$defs/${path}` } });
const wrapping = (item: SchemaReference, kind: 'Tuple' | 'TupleStruct'): SchemaBody => ({
  kind,
  type: 'array',
  prefixItems: [item],
  items: false,
});
const numbers = (keys: readonly string[]): Field =>
  structField(Object.fromEntries(keys.map((key) => [key, t.number()])));

class SchemaWriter {
  readonly schemas = new Map<string, TypeSchema>();
  readonly #registry: TypeRegistry;

  constructor(registry: TypeRegistry) {
    this.#registry = registry;
    for (const [path, type] of Object.entries(VALUES)) this.#define(path, { kind: 'Value', type });
  }

  add(type: Pick<NamedType, 'field' | 'doc'>, path: string, more: SchemaBody): void {
    const { field, doc } = type;
    const shape =
      field.kind === 'struct' ? this.#struct(field, path) : wrapping(this.#use(field, `${path}Value`), 'TupleStruct');
    this.#define(path, { ...shape, description: doc, ...more });
  }

  #define(typePath: string, shape: SchemaBody): string {
    const modules = typePath.split('<')[0]!.split('::').slice(0, -1);
    const home = modules.length > 0 && { modulePath: modules.join('::'), crateName: modules[0] };
    this.schemas.set(typePath, { typePath, shortPath: shortName(typePath), ...home, ...shape });
    return typePath;
  }

  /**
   * Two fields can get the same type name, as `a.bC` and `a.b.c` do. The later one is renamed, unless their schemas are
   * equal.
   */
  #defineOwn(path: string, shapeAt: (path: string) => SchemaBody): string {
    const [taken, shape] = [this.schemas.get(path), shapeAt(path)];
    const isFree = !taken || JSON.stringify({ ...taken, ...shape }) === JSON.stringify(taken);
    return isFree ? this.#define(path, shape) : this.#defineOwn(`${path}Field`, shapeAt);
  }

  #use(field: Field, suggested: string): SchemaReference {
    return { ...refer(this.#pathOf(field, suggested)), ...notesOn(field, this.#registry) };
  }

  #struct({ fields, initial }: FieldOf<'struct'>, owner: string): SchemaBody {
    const properties = [...fields].map(([name, field]) => [
      name,
      this.#use({ ...field, initial: (initial as PlainMap)[name] }, owner + name[0]!.toUpperCase() + name.slice(1)),
    ]);
    const required = requiredIn(fields);
    return {
      kind: 'Struct',
      type: 'object',
      properties: Object.fromEntries(properties),
      required,
      additionalProperties: false,
    };
  }

  #enum(variants: ReadonlyMap<string, SchemaReference | null>, owner: string): SchemaBody {
    if ([...variants.values()].every((payload) => payload === null))
      return { kind: 'Enum', type: 'string', oneOf: [...variants.keys()] };
    const oneOf = [...variants].map(([shortPath, payload]) => ({
      typePath: `${owner}::${shortPath}`,
      shortPath,
      ...(payload && wrapping(payload, 'Tuple')),
    }));
    return { kind: 'Enum', type: 'object', oneOf };
  }

  /**
   * Defines a field's type, and returns its path. An anonymous type takes `suggested`, which derives from its owner's.
   */
  #pathOf(field: Field, suggested: string): string {
    let own = field.declared?.path ?? suggested;
    while (!field.declared && this.#registry.matches(own).length > 0) own += 'Field';
    switch (field.kind) {
      case 'number':
        return field.integer ? 'i64' : 'f64';
      case 'boolean':
        return 'bool';
      case 'string':
      case 'asset':
      case 'prototype':
        return STRING;
      case 'entity':
        return this.#define('bevy_ecs::entity::Entity', { kind: 'Value', type: 'uint' });
      case 'vector':
        return this.#pathOf(numbers(AXES.slice(0, field.size)), `glam::Vec${field.size}`);
      case 'quat':
        return this.#pathOf(numbers(AXES), 'glam::Quat');
      case 'color': {
        const linear = refer(this.#pathOf(numbers(CHANNELS), 'bevy_color::linear_rgba::LinearRgba'));
        const path = 'bevy_color::color::Color';
        return this.#define(path, this.#enum(new Map([['LinearRgba', linear]]), path));
      }
      case 'timer':
        return this.#pathOf(TIMER_FORM, 'spawnwright::Timer');
      case 'stopwatch':
        return this.#pathOf(STOPWATCH_FORM, 'spawnwright::Stopwatch');
      case 'struct':
        return this.#defineOwn(own, (path) => this.#struct(field, path));
      case 'tuple': {
        const prefixItems = field.items.map((item, i) => this.#use(item, own + i));
        return this.#defineOwn(own, () => ({ kind: 'Tuple', type: 'array', prefixItems, items: false }));
      }
      case 'enum': {
        const variants = [...field.variants].map(
          ([name, payload]) => [name, payload && this.#use(payload, own + name)] as const,
        );
        return this.#defineOwn(own, (path) => this.#enum(new Map(variants), path));
      }
      case 'option':
      case 'list':
      case 'map':
        return this.#container(field.kind, this.#pathOf(field.item, own));
      case 'custom':
        return this.#pathOf(wireField(field, this.#registry), own);
      case 'data':
        return this.#define('spawnwright::Data', { kind: 'Value', type: 'object' });
    }
  }

  #container(kind: 'option' | 'list' | 'map', item: string): string {
    if (kind === 'list')
      return this.#define(`alloc::vec::Vec<${item}>`, { kind: 'List', type: 'array', items: refer(item) });
    if (kind === 'map') {
      const shape: SchemaBody = { kind: 'Map', type: 'object', keyType: refer(STRING), valueType: refer(item) };
      return this.#define(`std::collections::HashMap<${STRING}, ${item}>`, shape);
    }
    const path = `core::option::Option<${item}>`;
    const variants = new Map<string, SchemaReference | null>().set('None', null).set('Some', refer(item));
    return this.#define(path, this.#enum(variants, path));
  }
}

function schemasOf(registry: TypeRegistry): TypeSchema[] {
  const writer = new SchemaWriter(registry);
  const reflected = (role: string): string[] => [role, 'Default', 'Serialize', 'Deserialize'];
  for (const type of registry) {
    if (type.role === 'resource') writer.add(type, wireName(type), { reflectTypes: reflected('Resource') });
    else if (isComponent(type))
      writer.add(type, wireName(type), {
        reflectTypes: reflected('Component'),
        ...(type.computed && { computed: true }),
      });
  }
  const children = { field: t.list(t.entity()), doc: "The entity's children, in order." };
  writer.add(children, CHILDREN, { reflectTypes: ['Component', 'Serialize'], computed: true });
  return [...writer.schemas.values()];
}

export const SCHEMA_METHODS: Methods = {
  'registry.schema'(params, { registry }) {
    // Bevy reads these in snake case, but one of its clients sends them in camel case.
    const either = (snake: string, camel: string): string => (params.has(snake) ? snake : camel);
    const crates = params.texts(either('with_crates', 'withCrates'), []);
    const notCrates = params.texts(either('without_crates', 'withoutCrates'), []);
    const limit = params.inner(either('type_limit', 'typeLimit'));
    const [roles, notRoles] = [limit.texts('with', []), limit.texts('without', [])];
    const passes = (has: readonly string[], wanted: readonly string[], unwanted: readonly string[]): boolean =>
      (wanted.length === 0 || has.some((each) => wanted.includes(each))) &&
      !has.some((each) => unwanted.includes(each));
    const chosen = schemasOf(registry).filter(
      ({ crateName, reflectTypes = [] }) =>
        (crateName === undefined || passes([crateName], crates, notCrates)) && passes(reflectTypes, roles, notRoles),
    );
    return Object.fromEntries(chosen.map((schema) => [schema.typePath, schema]));
  },
};
