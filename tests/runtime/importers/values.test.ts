import { component, t } from 'spawnwright';
import { expect, test } from 'vitest';
import { gltf } from '../../support/gltf.ts';
import { open, type Setup } from './project.ts';

/** The components of a node that has these extras. */
function read(extras: object, setup?: Setup) {
  const project = open({ 'a.gltf': gltf({ nodes: [{ name: 'A', extras }] }) }, setup);
  const { Name, Transform, GlobalTransform, ...components } = project.spawn('a.gltf').children[0].components;
  return { components, diagnostics: project.diagnostics };
}

const linear = (red, green, blue, alpha = 1) => ({
  LinearRgba: { red: expect.closeTo(red, 2), green: expect.closeTo(green, 2), blue: expect.closeTo(blue, 2), alpha },
});
const ORANGE = linear(1, 0.214, 0);
const health = t.struct({ hitPoints: t.int({ default: 10 }), name: t.string() });
const shape = t.enum({
  None: null,
  Ball: t.number(),
  Box: { size: t.vec3() },
  Pill: t.tuple([t.vec3(), t.number()]),
  Named: health,
});
const bevyTimer = `(duration: (secs: 2, nanos: 500000000), finished: false, mode: Repeating,
  stopwatch: (elapsed: (secs: 1, nanos: 0), paused: true), times_finished_this_tick: 0)`;

test.each([
  ...['', '()', 'Thing', 'Thing()', true, 1, '(true)'].map((written) => [written, {}, {}]),
  ...[2.5, '2.5', '(2.5)', '((2.5))', 'Thing(2.5)', '(secs: 2, nanos: 500000000)'].map((written) => [
    written,
    t.number(),
    2.5,
  ]),
  ['', t.number({ default: 4 }), 4],
  ['(-inf)', t.number(), '-Infinity'],
  ...[true, 1, '(true)', 'True'].map((written) => [written, t.boolean(), true]),
  ...['Old chest', '"Old chest"', '("Old chest")', 'Thing("Old chest")'].map((written) => [
    written,
    t.string(),
    'Old chest',
  ]),
  ['12', t.string(), '12'],
  ['', t.string({ default: 'a' }), ''],
  ['', shape, 'None'],
  ...[[1, 2, 3], '(1, 2, 3)', '(x: 1, y: 2, z: 3)', '(Vec3(x: 1, y: 2, z: 3))', 'Vec3A(1, 2, 3)'].map((written) => [
    written,
    t.vec3(),
    [1, 2, 3],
  ]),
  ['Quat(x: 0, y: 1, z: 0, w: 0)', t.rotation(), [0, 1, 0, 0]],
  ['(degrees: (0, 0, 0))', t.rotation(), [0, 0, 0, 1]],
  ...[
    '#ff8000',
    [1, 0.5, 0],
    'Rgba(red: 1, green: 0.5, blue: 0, alpha: 1)',
    '(Srgba((red: 1, green: 0.5, blue: 0, alpha: 1)))',
    'LinearRgba(red: 1, green: 0.214, blue: 0, alpha: 1)',
    'RgbaLinear(red: 1, green: 0.214, blue: 0, alpha: 1)',
    '(red: 1, green: 0.214, blue: 0)',
    'Hsla((hue: 30, saturation: 1, lightness: 0.5, alpha: 1))',
    'Hsva(hue: 30, saturation: 1, value: 1, alpha: 1)',
    'Hwba((hue: 390, whiteness: 0, blackness: 0, alpha: 1))',
    'Xyza((x: 0.489, y: 0.3657, z: 0.0448, alpha: 1))',
    'Laba((lightness: 0.6696, a: 0.4307, b: 0.7396, alpha: 1))',
    'Lcha((lightness: 0.6696, chroma: 0.8559, hue: 59.79, alpha: 1))',
    'Oklaba((lightness: 0.7311, a: 0.1126, b: 0.1482, alpha: 1))',
    'Oklcha((lightness: 0.7311, chroma: 0.1861, hue: 52.78, alpha: 1))',
  ].map((written) => [written, t.color(), ORANGE]),
  ['LinearRgba((red: 9, green: 0, blue: 0, alpha: 0.5))', t.color(), linear(9, 0, 0, 0.5)],
  ...['(hit_points: 3)', 'Thing(hitPoints: 3)', '((hit_points: 3))', '(3, "")', { hit_points: 3 }].map((written) => [
    written,
    health,
    { hitPoints: 3, name: '' },
  ]),
  ['(hit_points: "", name: "")', health, { hitPoints: 10, name: '' }],
  ...[3, '(3)', '(max: 3)'].map((written) => [written, { max: t.number() }, { max: 3 }]),
  ['(Vec2(x: 1, y: 2))', { at: t.vec2() }, { at: [1, 2] }],
  ['None', shape, 'None'],
  ['(Ball(0.5))', shape, { Ball: 0.5 }],
  ['Box(size: (x: 1, y: 2, z: 3))', shape, { Box: { size: [1, 2, 3] } }],
  ['Pill((x: 1, y: 2, z: 3), 4)', shape, { Pill: [[1, 2, 3], 4] }],
  ['Named((name: "a"))', shape, { Named: { hitPoints: 10, name: 'a' } }],
  ['(None)', t.option(t.number(), { default: 1 }), null],
  ['Some(None)', t.option(shape), 'None'],
  ['Some("a")', t.option(t.string()), 'a'],
  ...['[1, 2]', '([1, 2])', '(1, 2)', [1, 2]].map((written) => [written, t.list(t.number()), [1, 2]]),
  ['([(1, 2)])', t.list(t.tuple([t.number(), t.number()])), [[1, 2]]],
  ['({ "a_b": {1: "x"}, })', t.map(t.map(t.string())), { a_b: { 1: 'x' } }],
  [3, t.timer(), expect.objectContaining({ duration: 3 })],
  [
    bevyTimer,
    t.timer(),
    { duration: 2.5, mode: 'Repeating', elapsed: 1, paused: true, finished: false, timesFinished: 0 },
  ],
])('the property %j takes the shape of its type', (written, field, value) => {
  expect(read({ Thing: written }, { types: [component('Thing', field)] })).toEqual({
    components: { Thing: value },
    diagnostics: [],
  });
});

test.each([
  ['(1)', t.string(), '(1)'],
  [{ Srgba: { red: 1, green: 0.5, blue: 0, alpha: 1 } }, t.color(), ORANGE],
  [{ Box: { size: [1, 2, 3] } }, shape, { Box: { size: [1, 2, 3] } }],
  [null, t.option(t.number(), { default: 1 }), null],
  [{ duration: { secs: 2, nanos: 0 } }, t.timer(), expect.objectContaining({ duration: 2 })],
])("Skein's %j is JSON", (written, field, value) => {
  const types = [component('my_game::Thing', field)];
  expect(read({ skein: [{ 'my_game::Thing': written }] }, { types })).toEqual({
    components: { Thing: value },
    diagnostics: [],
  });
});

test.each([
  ['', {}],
  ['()', {}],
  ['None', 'None'],
  ['(0.5)', 0.5],
  ['(0.1, "a")', [0.1, 'a']],
  ['Thing(hit_points: Some(3), owner: None)', { hit_points: 3, owner: null }],
  ['Capsule(Vec3(x: 1, y: 2, z: 3), 4)', { Capsule: [[1, 2, 3], 4] }],
  ['made by hand', 'made by hand'],
  ['(__proto__: (polluted: 1))', JSON.parse('{"__proto__": {"polluted": 1}}')],
])('an unknown %j is kept as plain data', (written, value) => {
  const { components, diagnostics } = read({ Thing: written }, { keepUnknown: true });
  expect(JSON.stringify(components)).toBe(JSON.stringify({ Thing: value }));
  expect(diagnostics).toEqual([]);
});

test("every spelling of a key is read, and other tools' keys are not", () => {
  const types = ['Marked', 'Lower', 'a::Config<b::Heal>', 'Off'].map((name) => component(name));
  const noise = {
    components_meta: {},
    arc_div: 2,
    AutoExport: true,
    _RNA_UI: {},
    'Auto Smooth': 1,
    AnimationInfos: '(animations: [])',
  };
  const bevy_components = JSON.stringify({ 'a::Config<b::Heal>': '()' });
  expect(read({ 'component: Marked': '', lower: '', Off: false, bevy_components, ...noise }, { types })).toEqual({
    components: { Marked: {}, Lower: {}, 'Config<Heal>': {} },
    diagnostics: [],
  });
});

test("a game's type is not mistaken for Blenvy's of the same name", () => {
  const types = [component('MaterialInfo', { hardness: t.number() })];
  expect(read({ MaterialInfo: '(hardness: 2)' }, { types }).components).toEqual({ MaterialInfo: { hardness: 2 } });
});

test("a value made for Bevy's own type fits the built-in", () => {
  const { components, diagnostics } = read({
    SpotLight: `(intensity: 5, radius: 0, shadow_depth_bias: 0.02, outer_angle: ${Math.PI / 6})`,
    BloomSettings:
      '(composite_mode: Additive, intensity: 0.3, prefilter_settings: (threshold: 2, threshold_softness: 0))',
  });
  expect(diagnostics).toEqual([]);
  expect(components).toMatchObject({
    SpotLight: { intensity: 5, outerAngle: expect.closeTo(30) },
    Bloom: { intensity: 0.3, threshold: 2 },
  });
  expect(read({ SpotLight: '(outer_angle: 30)' }).components.SpotLight.outerAngle).toBe(30);
});

test.each([
  [
    { FogVolume: '(density_factor: 1 absorption: 2)' },
    /FogVolume cannot be read: expected "," or "\)".*character 20 of `\(density/,
  ],
  [{ FogVolume: 'density_factor: 1' }, /Fields go in round brackets/],
  [{ FogVolume: '(density_factor: "thick")' }, /must be a number/],
  [{ FogVolume: '(densty_factor: 1)' }, /densityFactor/],
  [{ FogVolume: JSON.parse(`${'['.repeat(200)}${']'.repeat(200)}`) }, /limit of 64/],
  [{ FogVolum: '(density_factor: ' }, /Did you mean "FogVolume"/],
  [{ BlueprintInfo: '(path: 3)' }, /BlueprintInfo\.path must be text/],
  [{ BlueprintName: '' }, /names no blueprint/],
  [{ bevy_components: '{"a::B": ' }, /bevy_components is not JSON/],
  [{ skein: ['FogVolume'] }, /Skein/],
])('mistake %# is one warning on its node, and costs no other component', (extras, message) => {
  const { components, diagnostics } = read({ ...extras, Dynamic: true });
  expect(diagnostics).toMatchObject([
    { severity: 'warning', file: 'a.gltf', node: 'A', message: expect.stringMatching(message) },
  ]);
  expect(components.Dynamic).toEqual({});
});
