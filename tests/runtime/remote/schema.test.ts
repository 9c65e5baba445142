import fc from 'fast-check';
import { component, type Field, t, writePlain } from 'spawnwright';
import { physics } from 'spawnwright/physics';
import { expect, test } from 'vitest';
import { innerFields } from '../../../runtime/reflect/fields/field.ts';
import type { TypeSchema } from '../../../runtime/remote/messages.ts';
import { served } from './served.ts';

const custom = (initial, schema?) =>
  t.custom({ default: initial, read: (plain) => plain, write: (value) => value, schema: schema && (() => schema) });

const CUSTOM = {
  text: [custom('', { type: 'string' }), 'String'],
  bare: [custom('2d6'), 'String'],
  spellings: [custom(1.5, { type: ['string', 'number'] }), 'f64'],
  whole: [custom(1, { type: 'integer' }), 'i64'],
  flag: [custom(false), 'bool'],
  maybe: [custom(null, { type: ['string', 'null'] }), 'Option<String>'],
  choice: [custom('Up', { enum: ['Up', 'Down'] }), 'CustomsChoice'],
  row: [custom([], { type: 'array', items: { type: 'number' } }), 'Vec<f64>'],
  mixed: [custom([1, 'a']), 'Vec<Data>'],
  record: [custom({ a: 1 }), 'Data'],
  unknown: [custom(null), 'Data'],
} as const;
const Customs = component(
  'Customs',
  Object.fromEntries(Object.entries(CUSTOM).map(([name, [field]]) => [name, field])),
);
const Kinds = component('Kinds', {
  clock: t.stopwatch(),
  pair: t.tuple([t.boolean(), t.vec4()]),
  a: t.struct({ b: t.struct({ one: t.int() }) }),
  aB: t.struct({ other: t.string() }),
});

/** Whether a value is what a client expects that has read the schema, and knows how Bevy writes its own types. */
function fits(schemas, { type: { $ref } }, value): boolean {
  const path = $ref.slice('#/$defs/'.length);
  const { kind, type, properties, prefixItems, items, valueType, oneOf } = schemas[path];
  const inner = (reference, part) => fits(schemas, reference, part);
  const isMap = typeof value === 'object' && value !== null && !Array.isArray(value);
  if (path === 'spawnwright::Data') return value !== undefined;
  if (path === 'bevy_ecs::entity::Entity') return value === null || Number.isInteger(value);
  if (path.startsWith('core::option::')) return value === null || inner(oneOf[1].prefixItems[0], value);
  if (path.startsWith('glam::')) return value.length === Object.keys(properties).length;
  if (kind === 'TupleStruct') return inner(prefixItems[0], value);
  if (kind === 'Tuple') return value.length === prefixItems.length && prefixItems.every((e, i) => inner(e, value[i]));
  if (kind === 'List') return Array.isArray(value) && value.every((item) => inner(items, item));
  if (kind === 'Map') return isMap && Object.values(value).every((item) => inner(valueType, item));
  if (kind === 'Struct') {
    const names = Object.keys(properties);
    return isMap && `${Object.keys(value)}` === `${names}` && names.every((key) => inner(properties[key], value[key]));
  }
  if (kind === 'Enum') {
    if (!isMap) return oneOf.some((each) => each === value || (each.shortPath === value && !each.kind));
    const [name] = Object.keys(value);
    return oneOf.some((each) => each.shortPath === name && inner(each.prefixItems[0], value[name]));
  }
  if (type === 'float') return typeof value === 'number' || value === 'Infinity' || value === '-Infinity';
  return type === 'int' ? Number.isInteger(value) : type !== 'object' && typeof value === type;
}

/** Inputs that go into every variant, option, list and map, down to the defaults of the leaves. */
function inputs(field: Field): fc.Arbitrary<unknown> {
  const inner = innerFields(field).map(inputs);
  switch (field.kind) {
    case 'struct':
      return fc.record(Object.fromEntries([...field.fields.keys()].map((name, i) => [name, inner[i]])));
    case 'enum':
      return fc.oneof(
        ...[...field.variants].map(([name, payload]) =>
          payload ? fc.record({ [name]: inputs(payload) }) : fc.constant(name),
        ),
      );
    case 'tuple':
      return fc.tuple(...inner);
    case 'option':
      return fc.option(inner[0]);
    case 'list':
      return fc.array(inner[0], { maxLength: 2 });
    case 'map':
      return inner[0].map((item) => new Map([['key', item]]));
    default:
      return fc.constant(field.initial);
  }
}

test('the schema of each type agrees with the values that are sent', async () => {
  const { app, world, ask } = served(Customs, Kinds);
  app.addPlugins(physics);
  const schemas = await ask('registry.schema');
  const paths = Object.keys(schemas).filter((path) => schemas[path].reflectTypes?.includes('Default'));
  expect(paths.length).toBeGreaterThan(50);
  for (const path of paths) {
    const type = app.registry.get(path);
    for (const value of [type.field.initial, ...fc.sample(inputs(type.field), { seed: 1, numRuns: 30 })]) {
      const sent = JSON.parse(JSON.stringify(writePlain(type, value, app.registry)));
      expect(fits(schemas, { type: { $ref: `#/$defs/${path}` } }, sent), `${path}: ${JSON.stringify(sent)}`).toBe(true);
    }
  }
  const { Kinds: sent } = await ask('bevy/get', { entity: world.spawn(Kinds()), components: ['Kinds'] });
  expect(sent).toEqual(writePlain(Kinds, Kinds.field.initial, app.registry));
});

test('a custom field is described as what it writes', async () => {
  const schemas = await served(Customs).ask('registry.schema');
  const typeOf = (owner, name) => {
    const { properties } = Object.values<TypeSchema>(schemas).find(({ shortPath }) => shortPath === owner);
    return schemas[properties[name].type.$ref.slice('#/$defs/'.length)].shortPath;
  };
  for (const [name, [, expected]] of Object.entries(CUSTOM)) expect(typeOf('Customs', name), name).toBe(expected);
  expect(typeOf('UiText', 'format')).toBe('String');
});
