import { describe, expect, test } from 'vitest';
import { BLUE, GREEN, GREY, png, RED } from './pictures.ts';
import {
  BLACK,
  box,
  CHALK,
  camera,
  despawn,
  EXPOSURE,
  grey,
  insert,
  look,
  middle,
  near,
  placed,
  quarters,
  remove,
  setResource,
  site,
  srgb,
  sun,
  tab,
  unlit,
  useStage,
  WHITE,
  wall,
} from './stage.ts';

useStage();

describe('cameras', () => {
  test('with no camera, only the clear colour shows', async () => {
    await setResource('ClearColor', '#3366cc');
    await tab.spawn(box(9, [0, 0, -9], unlit('red')));
    await despawn(camera);
    expect(await middle()).toEqual(near([51, 102, 204], 1));
  });

  test('the default tone mapping keeps the clear colour, and the hue of what is too bright', async () => {
    await remove(camera, 'Tonemapping');
    await setResource('ClearColor', '#14171f');
    await tab.spawn(box(1, [1, 0, 0], { emissive: '#ff8000', emissiveIntensity: 5 }));
    const at = await look();
    expect(at(-1, 0)).toEqual(near([0x14, 0x17, 0x1f], 1));
    expect(at(1, 0)[1]).toBeLessThan(220);
    await insert(camera, { Tonemapping: 'None' });
    expect((await look())(1, 0)).toEqual([255, 255, 0]);
  });

  test('a perspective camera sees 45 degrees, and the active one with the highest order is shown', async () => {
    const distance = 2 / Math.tan(Math.PI / 8);
    await tab.spawn(box([0.01, 2, 2], [0, 0, -1], unlit('white')));
    const [side] = await tab.spawn({
      Camera3d: { order: 1 },
      Tonemapping: 'None',
      ...placed([distance, 0, 0], { rotation: { degrees: [0, 90, 0] } }),
    });
    const at = await look();
    expect([at(1, 0.9), at(1, 1.1), at(-1, 0)]).toEqual([WHITE, BLACK, BLACK]);
    await insert(side, { Camera3d: { order: 1, active: false } });
    expect((await look())(1, 0)).toEqual(BLACK);
  });

  test('exposure scales light, but not what is unlit or emissive', async () => {
    await tab.spawn(
      wall(),
      sun(1000),
      box(1, [-1, 1, 0], unlit('#cc6633')),
      box(1, [1, 1, 0], { ...CHALK, baseColor: 'black', emissive: '#808080' }),
    );
    await insert(camera, { Exposure: { ev100: 10.7 } });
    const lit = near(grey((1000 * EXPOSURE) / 2 / Math.PI));
    expect(await quarters()).toEqual([near([204, 102, 51], 1), near(GREY), lit, lit]);
  });
});

describe('lights', () => {
  test('a directional light gives its lux, by the cosine', async () => {
    const [, light] = await tab.spawn(wall(), sun(2000));
    expect(await middle()).toEqual(near(grey((2000 * EXPOSURE) / Math.PI)));
    await insert(light, sun(2000, [0, 60, 0], { color: 'red' }));
    expect(await middle()).toEqual(near([srgb((1000 * EXPOSURE) / Math.PI), 0, 0]));
    await insert(light, { Visibility: 'Hidden' });
    expect(await middle()).toEqual(BLACK);
    await remove(light, 'Visibility');
    expect(await middle()).not.toEqual(BLACK);
    await despawn(light);
    expect(await middle()).toEqual(BLACK);
  });

  const fromBulb = near(grey(((100_000 / (4 * Math.PI) / 2 ** 2) * EXPOSURE) / Math.PI));

  test('a point light spreads its lumens over a sphere, as far as its range', async () => {
    const [, light] = await tab.spawn(wall(), { PointLight: { intensity: 100_000 }, ...placed([1, 0, 2]) });
    expect((await look())(1, 0)).toEqual(fromBulb);
    await insert(light, { PointLight: { range: 1.9 } });
    expect((await look())(1, 0)).toEqual(BLACK);
  });

  test('a spot light is as bright as a point light inside its cone, and dark outside', async () => {
    await tab.spawn(wall(), {
      SpotLight: { intensity: 100_000, innerAngle: 10, outerAngle: 25 },
      ...placed([0, 0, 2]),
    });
    const at = await look();
    expect([at(), at(1, 0)]).toEqual([fromBulb, BLACK]);
    expect(at(0.65, 0)[0]).toBeGreaterThan(50);
  });

  test('ambient light reaches chalk and metal alike', async () => {
    await setResource('AmbientLight', { brightness: 500 });
    await tab.spawn(wall(), box(1, [1, 0, 0], { metallic: 1, perceptualRoughness: 0.1 }));
    const at = await look();
    expect([at(-1, 0), at(1, 0)]).toEqual([near(grey(500 * EXPOSURE)), near(grey(500 * EXPOSURE), 6)]);
  });

  test('of too many lights, those that matter shine', async () => {
    const distant = Array.from({ length: 30 }, (_, i) => ({ PointLight: {}, ...placed([500 + i, 0, 0]) }));
    await tab.spawn(wall(), ...distant, { PointLight: { intensity: 100_000 }, ...placed([0, 0, 2]) });
    expect(await middle()).toEqual(fromBulb);
  });

  // Each shines from the right at 45 degrees, so a block 1 m before the wall shades a place 1 m to its left.
  const slanted = { rotation: { degrees: [0, 45, 0] } };
  test.each([
    [
      'directional',
      { DirectionalLight: { illuminance: 2000, shadowsEnabled: true }, ...placed([-900, 50, -900], slanted) },
    ],
    ['point', { PointLight: { intensity: 600_000, shadowsEnabled: true }, ...placed([3, 0, 4]) }],
    [
      'spot',
      { SpotLight: { intensity: 600_000, innerAngle: 40, shadowsEnabled: true }, ...placed([3, 0, 4], slanted) },
    ],
  ])('a %s light casts shadows, unless caster or receiver opts out', async (_, light) => {
    const [receiver, caster] = await tab.spawn(wall(), box([0.6, 0.6, 0.1], [0, 0, 1], CHALK), light);
    const shaded = await tab.look();
    expect(shaded.at(0.25, 0.5)).toEqual(BLACK);
    await insert(caster, { NotShadowCaster: {} });
    expect((await look())(-1, 0)[0]).toBeGreaterThan(100);
    await remove(caster, 'NotShadowCaster');
    expect((await look())(-1, 0)).toEqual(BLACK);
    await insert(receiver, { NotShadowReceiver: {} });
    // Nothing but the shadow may differ: a surface that shaded itself would.
    expect(shaded.difference(await tab.look())).toSatisfy((share) => share > 0.02 && share < 0.06);
  });

  test('a caster that the camera cannot see still shades, sharply even on a vast floor', async () => {
    await tab.spawn(
      box([2000, 2000, 1], [0, 0, -0.5], CHALK),
      box([1, 1, 0.01], [50, 0, 50], CHALK),
      sun(2000, [0, 45, 0], { shadowsEnabled: true }),
    );
    const at = await look();
    expect([at(0, 0.35), at(0, 0.65)]).toEqual([BLACK, near(grey((2000 * Math.SQRT1_2 * EXPOSURE) / Math.PI))]);
  });
});

describe('materials', () => {
  test.each([
    ['Opaque', grey(0.2159)],
    ['Blend', grey((0.2159 + 0.0513) / 2)],
    ['Add', grey(0.2159 / 2 + 0.0513)],
    [{ Mask: 0.4 }, grey(0.2159)],
    [{ Mask: 0.6 }, grey(0.0513)],
  ])('half of #808080 over #404040 in linear light, as %j', async (alphaMode, expected) => {
    await tab.spawn(wall(unlit('#404040')), box(1, [0, 0, 1], unlit('rgba(128, 128, 128, 0.5)', { alphaMode })));
    expect(await middle()).toEqual(near(expected, 1));
  });

  test('blended things are drawn from the back, also after they move', async () => {
    const pane = (colour, z) => box([1, 1, 0.1], [0, 0, z], unlit(colour, { alphaMode: 'Blend' }));
    const [front] = await tab.spawn(pane('rgba(255, 0, 0, 0.5)', 3), pane('rgba(0, 0, 255, 0.5)', 2));
    expect(await middle()).toEqual(near([srgb(0.5), 0, srgb(0.25)]));
    await insert(front, placed([0, 0, 1]));
    expect(await middle()).toEqual(near([srgb(0.25), 0, srgb(0.5)]));
  });

  test('a texture is upright, and uvTransform moves it for one material only', async () => {
    const textured = (uvTransform) => unlit('white', { baseColorTexture: 'quarters.png', uvTransform });
    const [front] = await tab.spawn(box([4, 4, 1], [0, 0, 2], textured({ offset: [0.5, 0] })), wall(textured({})));
    expect(await quarters()).toEqual([GREEN, RED, near(GREY, 1), BLUE]);
    await insert(front, { StandardMaterial: textured({ rotation: 90 }) });
    expect(await quarters()).toEqual([BLUE, RED, near(GREY, 1), GREEN]);
    await despawn(front);
    expect(await quarters()).toEqual([RED, GREEN, BLUE, near(GREY, 1)]);
  });

  test("a texture's alpha cuts a masked surface", async () => {
    site.files['hole.png'] = png([
      [
        [255, 255, 255, 0],
        [255, 255, 255, 255],
      ],
    ]);
    await tab.spawn(wall(unlit('white', { baseColorTexture: 'hole.png', alphaMode: { Mask: 0.5 } })));
    expect(await quarters()).toEqual([BLACK, WHITE, BLACK, WHITE]);
  });

  test('emissive, occlusion and metal textures take effect', async () => {
    await setResource('AmbientLight', { brightness: 1 / EXPOSURE });
    const [entity] = await tab.spawn(
      wall({ ...CHALK, baseColor: 'black', emissive: 'white', emissiveTexture: 'quarters.png' }),
    );
    expect(await quarters()).toEqual([RED, GREEN, BLUE, GREY].map((colour) => near(colour, 6)));
    await insert(entity, wall({ ...CHALK, occlusionTexture: 'quarters.png' }));
    expect(await quarters()).toEqual([WHITE, BLACK, BLACK, near(grey(128 / 255))]);

    await setResource('AmbientLight', { brightness: 0 });
    await tab.spawn(sun(2000, [0, 60, 0]));
    await insert(entity, wall({ ...CHALK, metallic: 1, metallicRoughnessTexture: 'quarters.png' }));
    const [, chalk, mirror] = await quarters();
    expect([chalk, mirror]).toEqual([near(grey((1000 * EXPOSURE) / Math.PI)), near(BLACK)]);
  });

  test('a normal map tilts the surface right and up, and flipNormalMapY turns up into down', async () => {
    const [right, up] = [
      [218, 128, 218],
      [128, 218, 218],
    ];
    site.files['tilts.png'] = png([[right, right, right, right, up, up, up, up]]);
    const bumpy = { ...CHALK, normalMapTexture: 'tilts.png' };
    const [entity, light] = await tab.spawn(wall(bumpy), sun(2000, [0, 45, 0]));
    const [facing, half] = [1, 0.5].map((cosine) => near(grey((2000 * cosine * EXPOSURE) / Math.PI), 4));
    expect((await quarters()).slice(0, 2)).toEqual([facing, half]);
    await insert(light, sun(2000, [-45, 0, 0]));
    expect((await quarters()).slice(0, 2)).toEqual([half, facing]);
    await insert(entity, wall({ ...bumpy, flipNormalMapY: true }));
    expect((await quarters())[1]).toEqual(near(BLACK, 20));
  });

  test('cullMode chooses the faces, and doubleSided lights the back ones', async () => {
    const back = (x, y, material) => ({
      Mesh3d: 'Plane',
      StandardMaterial: { ...CHALK, ...material },
      ...placed([x, y, 0], { rotation: { degrees: [-90, 0, 0] } }),
    });
    await tab.spawn(
      sun(2000),
      back(-1, 1, { emissive: 'red' }),
      back(1, 1, { emissive: 'red', cullMode: 'Front' }),
      back(-1, -1, { emissive: 'red', cullMode: null }),
      back(1, -1, { cullMode: null, doubleSided: true }),
    );
    expect(await quarters()).toEqual([BLACK, near(RED), near(RED), near(grey((2000 * EXPOSURE) / Math.PI))]);
  });
});
