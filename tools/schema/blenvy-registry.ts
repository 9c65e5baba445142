// Exports the game's types as the registry.json that Blenvy's Blender add-on reads. It resembles JSON Schema, but is
// not. Data for our own add-on is in keys that Blenvy ignores: `prototypes`, `parameters`, and the metadata on each
// reference.

import type { PlainMap } from '../../runtime/core/plain.ts';
import { AXES } from '../../runtime/math/vectors.ts';
import type { Field, FieldOf } from '../../runtime/reflect/fields/field.ts';
import { notesOn, requiredIn } from '../../runtime/reflect/fields/schema-annotations.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { shortName } from '../../runtime/reflect/registry/short-name.ts';
import { CHANNELS } from '../../runtime/reflect/serialize/read-leaves.ts';
import { STOPWATCH_FORM, TIMER_FORM } from '../../runtime/reflect/serialize/timers.ts';
import { settableTypes } from './editor-schema.ts';
import type { ParametersByName } from './names.ts';

/** Distinguishes our file from one that a Bevy game exported, which must never be overwritten. */
export const REGISTRY_TITLE = 'Spawnwright component registry';

const STRING = 'alloc::string::String';
const NUMBER: Field = { kind: 'number', integer: false, initial: 0 };

export function blenvyRegistry(
  registry: TypeRegistry,
  prototypes: readonly string[] = [],
  parameters: ReadonlyMap<string, ParametersByName> = new Map(),
): PlainMap {
  const writer = new DefinitionWriter(registry);
  for (const type of [...settableTypes(registry, 'component'), ...settableTypes(registry, 'resource')]) {
    const { role, path, field, doc } = type;
    const aliases = type.aliases && registry.aliasesOf(type);
    const shape = field.kind === 'struct' ? writer.struct(field, path) : writer.tuple([field], path, 'TupleStruct');
    const notes = { ...(doc !== undefined && { description: doc }), ...(aliases && { aliases }) };
    writer.define(path, { ...shape, ...notes, isComponent: role === 'component', isResource: role === 'resource' });
  }
  const sorted = [...writer.definitions].sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    long_name: REGISTRY_TITLE,
    prototypes,
    ...(parameters.size > 0 && { parameters: Object.fromEntries(parameters) as unknown as PlainMap }),
    $defs: Object.fromEntries(sorted),
  };
}

class DefinitionWriter {
  readonly definitions = new Map<string, PlainMap>();
  readonly #registry: TypeRegistry;

  constructor(registry: TypeRegistry) {
    this.#registry = registry;
  }

  define(path: string, shape: PlainMap): string {
    this.definitions.set(path, {
      long_name: path,
      short_name: shortName(path),
      isComponent: false,
      isResource: false,
      ...shape,
    });
    return path;
  }

  struct({ fields, initial }: Pick<FieldOf<'struct'>, 'fields' | 'initial'>, owner: string): PlainMap {
    const properties = [...fields].map(([name, field]) => {
      const path = owner + name[0]!.toUpperCase() + name.slice(1);
      return [name, this.#reference({ ...field, initial: (initial as PlainMap)[name] }, path)];
    });
    const required = requiredIn(fields);
    return {
      typeInfo: 'Struct',
      type: 'object',
      properties: Object.fromEntries(properties),
      required,
      additionalProperties: false,
    };
  }

  tuple(items: readonly Field[], owner: string, typeInfo = 'Tuple'): PlainMap {
    const prefixItems = items.map((item, i) => this.#reference(item, owner + (items.length > 1 ? i : 'Value')));
    return { typeInfo, type: 'array', prefixItems, items: false };
  }

  #reference(field: Field, suggested: string): PlainMap {
    return {
      type: { $ref: `#/$defs/${this.#pathOf(field, suggested)}` },
      ...notesOn(field, this.#registry),
    };
  }

  /**
   * Defines a field's type under the Rust name that the add-on has a widget for, or else a name derived from its
   * owner's.
   */
  #pathOf(field: Field, suggested: string): string {
    let own = field.declared?.path ?? suggested;
    while (!field.declared && this.#registry.matches(own).length > 0) own += 'Field';
    const value = (path: string, type: string): string => this.define(path, { typeInfo: 'Value', type });
    const numbers = (path: string, keys: readonly string[]): string =>
      this.define(
        path,
        this.struct(
          {
            fields: new Map(keys.map((key) => [key, NUMBER])),
            initial: Object.fromEntries(keys.map((key) => [key, 0])),
          },
          path,
        ),
      );
    switch (field.kind) {
      case 'number':
        return field.integer ? value('i64', 'int') : value('f64', 'float');
      case 'boolean':
        return value('bool', 'boolean');
      case 'string':
      case 'asset':
      case 'prototype':
      case 'entity':
        return value(STRING, 'string');
      case 'vector':
        return numbers(`glam::Vec${field.size}`, AXES.slice(0, field.size));
      case 'quat':
        return numbers('glam::Quat', AXES);
      case 'color':
        return numbers('bevy_color::linear_rgba::LinearRgba', CHANNELS);
      case 'timer':
        return this.define('bevy_time::timer::Timer', this.struct(TIMER_FORM, 'bevy_time::timer::Timer'));
      case 'stopwatch':
        return this.define(
          'bevy_time::stopwatch::Stopwatch',
          this.struct(STOPWATCH_FORM, 'bevy_time::stopwatch::Stopwatch'),
        );
      case 'struct':
        return this.define(own, this.struct(field, own));
      case 'tuple':
        return this.define(own, this.tuple(field.items, own, 'TupleStruct'));
      case 'enum':
        return this.define(own, this.#enum(field, own));
      case 'option':
      case 'list':
      case 'map':
        return this.#container(field, this.#pathOf(field.item, own), value(STRING, 'string'));
      default:
        return value('spawnwright::Data', 'object');
    }
  }

  #container({ kind }: Field, item: string, key: string): string {
    const refer = (path: string): PlainMap => ({ type: { $ref: `#/$defs/${path}` } });
    if (kind === 'list')
      return this.define(`alloc::vec::Vec<${item}>`, { typeInfo: 'List', type: 'array', items: refer(item) });
    if (kind === 'map') {
      return this.define(`std::collections::HashMap<${key}, ${item}>`, {
        typeInfo: 'Map',
        type: 'object',
        keyType: refer(key),
        valueType: refer(item),
      });
    }
    const some = {
      long_name: 'Some',
      short_name: 'Some',
      typeInfo: 'Tuple',
      type: 'array',
      prefixItems: [refer(item)],
      items: false,
    };
    return this.define(`core::option::Option<${item}>`, {
      typeInfo: 'Enum',
      type: 'object',
      oneOf: [{ long_name: 'None' }, some],
    });
  }

  #enum({ variants }: FieldOf<'enum'>, owner: string): PlainMap {
    if ([...variants.values()].every((payload) => payload === null))
      return { typeInfo: 'Enum', type: 'string', oneOf: [...variants.keys()] };
    const oneOf = [...variants].map(([name, payload]): PlainMap => {
      if (payload === null) return { long_name: name };
      return {
        long_name: name,
        short_name: name,
        ...(payload.kind === 'struct' ? this.struct(payload, owner + name) : this.tuple([payload], owner + name)),
      };
    });
    return { typeInfo: 'Enum', type: 'object', oneOf };
  }
}
