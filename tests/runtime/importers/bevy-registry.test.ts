import { createApp, PointLight, readPlain, writePlain } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { readBevyRegistry } from '../../../runtime/importers/bevy/registry.ts';

const ref = (path: string) => ({ type: { $ref: `#/$defs/${path}` } });
const tuple = (...paths: string[]) => ({ typeInfo: 'TupleStruct', prefixItems: paths.map(ref) });
const struct = (fields: Record<string, string>) => ({
  typeInfo: 'Struct',
  properties: Object.fromEntries(
    Object.entries(fields)
      .map(([name, path]) => [name, ref(path)])
      .sort(),
  ),
  required: Object.keys(fields),
});
const isComponent = true;

function registryWith($defs: object) {
  const { registry } = createApp();
  readBevyRegistry({ $defs }, registry);
  const complete = (name, value) =>
    writePlain(registry.get(name), readPlain(registry.get(name), value, registry), registry);
  return { registry, complete };
}

describe.each([
  ['the second generation', 'title', 'additionalProperties'],
  ['the third generation', 'long_name', 'valueType'],
])('a registry of %s', (_, nameKey, valueKey) => {
  const variant = (name, payload = {}) => ({ ...payload, [nameKey]: name });
  const { registry, complete } = registryWith({
    f32: { typeInfo: 'Value', type: 'float' },
    bool: { typeInfo: 'Value', type: 'boolean' },
    'core::option::Option<f32>': { typeInfo: 'Enum', oneOf: [variant('None'), variant('Some', tuple('f32'))] },
    'std::Map<f32>': { typeInfo: 'Map', [valueKey]: ref('f32') },
    'std::Set<f32>': { typeInfo: 'Set', items: ref('f32') },
    'a::Odd': { typeInfo: 'Future', type: 'object' },
    'a::Stats': {
      isComponent,
      ...struct({
        top_speed: 'f32',
        a_b_c: 'bool',
        kind: 'core::option::Option<f32>',
        by_name: 'std::Map<f32>',
        all: 'std::Set<f32>',
        wait: 'bevy_utils::Duration',
      }),
    },
    'a::Marker': { isComponent, ...struct({}) },
    'a::Offset': { isComponent, ...tuple('glam::Vec3') },
    'a::Pair': { isResource: true, ...tuple('f32', 'bevy_color::color::Color') },
    'a::Side': { isComponent, typeInfo: 'Enum', oneOf: ['Left', 'Right'] },
    'a::Shape': {
      isComponent,
      typeInfo: 'Enum',
      oneOf: [variant('Dot'), variant('Ball', tuple('f32')), variant('Box', struct({ half_size: 'f32' }))],
    },
    'a::Tree': { isComponent, ...struct({ left: 'a::Tree', gone: 'a::Missing', odd: 'a::Odd' }) },
    'bevy_pbr::light::point_light::PointLight': { isComponent, ...struct({ radius: 'f32' }) },
  });

  test('gives fields our names, in the order of their declaration', () => {
    const stats = complete('Stats', { top_speed: 2, a_b_c: true, by_name: { x_y: 1 }, all: [3], wait: 0.5 });
    expect(JSON.stringify(stats)).toBe('{"topSpeed":2,"aBC":true,"kind":null,"byName":{"x_y":1},"all":[3],"wait":0.5}');
    expect(() => complete('Stats', { topSpeed: 'fast' })).toThrow('must be a number');
  });

  test('has markers, newtypes, tuples and enums', () => {
    expect(complete('Marker', {})).toEqual({});
    expect(complete('Offset', { x: 1, y: 2, z: 3 })).toEqual([1, 2, 3]);
    expect(complete('Pair', [1, 'red'])).toMatchObject([1, { LinearRgba: { red: 1, green: 0 } }]);
    expect(complete('Side', 'Right')).toBe('Right');
    expect(complete('Shape', { Ball: 2 })).toEqual({ Ball: 2 });
    expect(complete('Shape', { Box: { half_size: 2 } })).toEqual({ Box: { halfSize: 2 } });
  });

  test('keeps the values of recursive, missing and unknown types', () => {
    const tree = { left: { left: null }, gone: [1], odd: 'x' };
    expect(complete('Tree', tree)).toEqual(tree);
  });

  test('registers components and resources only, and leaves built-ins in their place', () => {
    expect(['a::Stats', 'Pair', 'Odd'].map((name) => registry.find(name)?.role)).toEqual([
      'component',
      'resource',
      undefined,
    ]);
    expect(registry.find('PointLight')).toBe(PointLight);
  });
});

test('types that double at each of many levels are read all the same', () => {
  const levels = Array.from({ length: 5000 }, (_, i) => [
    `a::T${i}`,
    { isComponent: i === 0, ...tuple(`a::T${i + 1}`, `a::T${i + 1}`) },
  ]);
  expect(registryWith(Object.fromEntries(levels)).registry.find('T0')?.role).toBe('component');
});

test.each([null, [], { $defs: 3 }])('%j is refused', (json) => {
  expect(() => readBevyRegistry(json, createApp().registry)).toThrow('not a registry.json');
});
