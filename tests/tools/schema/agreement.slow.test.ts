import { Ajv } from 'ajv';
import fc from 'fast-check';
import { component, createApp, resource, t, writePlain } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { expect, test } from 'vitest';
import { readBevyRegistry } from '../../../runtime/importers/bevy/registry.ts';
import { schemaOf } from '../../../runtime/reflect/serialize/json-schema.ts';
import { blenvyRegistry } from '../../../tools/schema/blenvy-registry.ts';
import { editorSchema } from '../../../tools/schema/editor-schema.ts';

const Kit = component(
  'Kit',
  {
    hitPoints: t.int({ default: 3, min: 1, max: 9, doc: 'How tough.', aliases: ['hp'] }),
    items: t.list({ kind: t.enum(['Sword', 'Bow']), worth: t.number() }),
    resist: t.map(t.number()),
    pair: t.tuple([t.string(), t.boolean()]),
    mood: t.enum({ Calm: null, Angry: t.number(), Lost: { at: t.vec2() }, Fond: t.entity() }),
    every: t.timer(),
    since: t.stopwatch(),
    shot: t.option(t.prototype()),
    notes: t.data(),
  },
  { doc: 'One of each.', aliases: ['OldKit'] },
);
const Weather = resource('Weather', t.option(t.color()));
const BASE =
  'name: Base\ncomponents: { Kit: { items: [{ kind: Bow }], resist: { a: 1 } } }\nchildren: [{ name: Arm }]\n---\nname: Mixin\nabstract: true\naliases: [Old]\nparams: { level: 1 }\n---\nconstants: { one: 1, base: Base, list: [1, 2, 3] }';

const junk = fc.constantFrom(
  null,
  {},
  [],
  '',
  'text',
  0,
  -1,
  1.5,
  true,
  [1, 2],
  { x: 1 },
  'Infinity',
  { $append: [] },
  { $remove: ['a'] },
);
const number = fc.constantFrom(0, 1, 2, 0.5, Infinity, 'Infinity', '= one');
const vector = (size) =>
  fc.oneof(
    number,
    fc.array(number, { minLength: 2, maxLength: size }),
    fc.record({ x: number, y: number, z: number }, { requiredKeys: ['x', 'y'] }),
  );
const some = (entries, most = 2) =>
  fc
    .subarray(entries, { maxLength: Math.min(most, entries.length) })
    .chain((chosen) => fc.record(Object.fromEntries(chosen), { noNullPrototype: true }));

/** Mostly good spellings of a field, and now and then something that may or may not pass. */
function written(field) {
  const good = spellings(field);
  return fc.oneof(
    { arbitrary: good, weight: 12 },
    good.map(($replace) => ({ $replace })),
    fc.constantFrom('= one', '= list', '= inherited', '= base', { $literal: 'red' }),
    junk,
  );
}

function spellings(field) {
  switch (field.kind) {
    case 'number':
      return number;
    case 'boolean':
      return fc.boolean();
    case 'vector':
      return vector(field.size);
    case 'quat':
      return fc.oneof(
        fc.constant([0, 1, 0, 1]),
        ...['degrees', 'lookAt', 'look_at'].map((key) => vector(3).map((value) => ({ [key]: value }))),
      );
    case 'color':
      return fc.constantFrom(
        'red',
        '#fa0',
        { Srgba: { red: 1, green: 0, blue: 0 } },
        { LinearRgba: { red: 2, green: 0, blue: 0, alpha: 1 } },
      );
    case 'timer':
    case 'stopwatch':
      return fc.oneof(
        number,
        fc.constantFrom({ duration: 1, mode: 'Repeating' }, { paused: true }, { times_finished: 1 }),
      );
    case 'struct':
      return some([...field.spellings].map(([key, name]) => [key, written(field.fields.get(name))]));
    case 'enum':
      return fc.oneof(
        ...[...field.variants].map(([name, payload]) =>
          fc.oneof(
            fc.constant(name),
            (payload ? written(payload) : junk).map((value) => ({ [name]: value })),
          ),
        ),
      );
    case 'option':
      return fc.option(written(field.item));
    case 'tuple':
      return fc.tuple(...field.items.map(written));
    case 'list': {
      const items = fc.array(written(field.item), { maxLength: 2 });
      return fc.oneof(
        items,
        some([
          ['$append', fc.oneof(items, fc.constant('= []'))],
          ['$remove', fc.constant([{ kind: 'Bow' }])],
        ]),
      );
    }
    case 'map':
      return some([
        ['a', written(field.item)],
        ['$odd', written(field.item)],
        ['$remove', fc.constant(['a'])],
      ]);
    default:
      return fc.constantFrom('Base', '.', 'a.png');
  }
}

test('the schema never marks a file that the loader accepts', () => {
  const app = createApp().register(Kit, Weather);
  const names = { spawnable: ['Base'], abstract: ['Mixin'], assets: [], aliases: new Map([['Old', 'Mixin']]) };
  const validate = new Ajv({ strict: false }).compile(editorSchema(app.registry, names));
  const values = (role) => {
    const types = [...app.registry].filter((type) => type.role === role);
    const one = fc.oneof(
      ...[...types, ...types.flatMap(() => (role === 'component' ? Kit : []))].map((type) =>
        fc.tuple(fc.constantFrom(type.name, type.path, ...(type.aliases ?? [])), written(type.field)),
      ),
    );
    return fc.oneof(
      one.map(([type, value]) => ({ [type]: value })),
      one.map(([type, value]) => [{ type, value }]),
    );
  };
  const [components, resources] = [values('component'), values('resource')];
  const orJunk = (arbitrary) => fc.oneof({ arbitrary, weight: 8 }, junk);
  const templates = fc.constantFrom('Base', ['Mixin', 'Base'], 'Mixin, Base', ' Base', 'base.yaml', '= base', [
    'Old',
    'Base',
  ]);
  const keys = [
    ['components', components],
    ['resources', resources],
    ['description', fc.constant('A note')],
    ['x-note', junk],
    ['remove', fc.constantFrom(['Kit'], 'OldKit')],
    ['removeChildren', fc.constantFrom(['Arm'], 'Arm')],
    ['overrides', fc.record({ Arm: orJunk(fc.record({ components })) })],
    ['children', fc.array(fc.oneof(templates, fc.record({ template: templates, components })), { maxLength: 2 })],
    ['abstract', fc.boolean()],
    ['$schema', junk],
    [
      'params',
      fc.record({
        size: fc.oneof(
          junk,
          fc.record(
            { default: number, min: number, oneOf: fc.constantFrom([1, 2], '= list'), doc: junk },
            { requiredKeys: ['default'] },
          ),
        ),
      }),
    ],
    ['with', fc.constantFrom({ level: 2 }, { level: '= one' })],
    [
      'for',
      fc.record({
        i: fc.oneof(
          junk,
          fc.constantFrom('= list', { count: '= one' }),
          fc.record({ from: number, to: fc.constant(2) }),
        ),
      }),
    ],
    ['if', fc.constantFrom(false, '= one > 0')],
    ['at', fc.oneof(vector(3), fc.constant('= list'))],
    ['degrees', fc.oneof(vector(3), fc.constant('= list'))],
    [
      'grid',
      fc.record(
        {
          legend: fc.record({
            x: orJunk(fc.oneof(templates, fc.constant([{ template: 'Base', at: ['= row', 0, 0] }]))),
          }),
          rows: fc.constantFrom('x x', ['x']),
          cell: orJunk(number),
          plane: orJunk(fc.constant('XY')),
        },
        { requiredKeys: ['legend', 'rows'] },
      ),
    ],
  ].map(([key, arbitrary]) => [key, orJunk(arbitrary)]);
  const prototype = fc
    .tuple(orJunk(templates), components, some(keys, 1))
    .map(([templates, components, more]) => ({ name: 'A', templates, components, ...more }));

  const samples = fc.sample(prototype, { seed: 7, numRuns: 3000 }).map((sample, i) => ({ ...sample, name: `A${i}` }));
  const text = (sample) => JSON.stringify(sample, (_, value) => (value === Infinity ? 'Infinity' : value));
  const files = Object.fromEntries(samples.map((sample) => [`${sample.name}.json`, text(sample)]));
  // A loop that fails may have made any name, which hides the unknown names of other files. So the rest is loaded again.
  const refused = new Set<string>();
  let accepted = Object.keys(files);
  for (let ok = false; !ok; accepted = accepted.filter((file) => !refused.has(file))) {
    const rest = Object.fromEntries(accepted.map((file) => [file, files[file]]));
    const result = loadPrototypes(app, { ...rest, 'base.yaml': BASE });
    for (const { severity, file } of result.diagnostics) if (severity === 'error') refused.add(file);
    expect(refused).not.toContain('base.yaml');
    ok = result.ok;
  }
  expect(accepted.length).toBeGreaterThan(1000);
  expect(
    accepted
      .map((file) => files[file])
      .filter((json) => !validate(JSON.parse(json)))
      .slice(0, 5),
  ).toEqual([]);
  // The other way round it need not be exact, but it must be of use.
  expect([...refused].filter((file) => !validate(JSON.parse(files[file]))).length).toBeGreaterThan(refused.size / 2);
});

test('the schema of checked values accepts no formula', () => {
  const { registry } = createApp().register(Kit);
  const validate = new Ajv({ strict: false }).compile(schemaOf(Kit.field, '#', { registry }));
  const values = [{ hitPoints: 2 }, { hitPoints: '= one' }, { mood: { Lost: { at: ['= one', 0] } } }, '= one'];
  expect(values.map((value) => validate(value))).toEqual([true, false, false, false]);
});

test("registry.json is in Blenvy's format, with defaults, ranges and docs", () => {
  const { registry } = createApp().register(Kit, Weather);
  const json = JSON.parse(JSON.stringify(blenvyRegistry(registry)));
  expect(json.$defs['game::Kit']).toMatchObject({
    long_name: 'game::Kit',
    short_name: 'Kit',
    isComponent: true,
    typeInfo: 'Struct',
    description: 'One of each.',
    properties: {
      hitPoints: { type: { $ref: '#/$defs/i64' }, default: 3, minimum: 1, maximum: 9, description: 'How tough.' },
    },
  });
  expect(json.$defs['game::Weather']).toMatchObject({ isResource: true, isComponent: false, typeInfo: 'TupleStruct' });
  const referred = [...JSON.stringify(json).matchAll(/"#\/\$defs\/(.*?)"/g)].map(([, path]) => path);
  expect(referred.filter((path) => !(path in json.$defs))).toEqual([]);

  const other = createApp().registry;
  readBevyRegistry(json, other);
  const read = other.get('Kit');
  const kinds = ({ field }) => [...field.fields].map(([name, { kind }]) => [name, kind]).sort();
  expect(kinds(read)).toEqual(kinds(Kit));
  expect(writePlain(read, read.field.initial, other).mood).toBe('Calm');
});
