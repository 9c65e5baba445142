import { describe, expect, test } from 'vitest';
import { GREY } from './pictures.ts';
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

  // On a graphics card, Babylon draws no lit mesh for as long as such a shader compiles.
  test('lights that go, and others that come in their place, compile no shader', async () => {
    const gem = (x) => ({ PointLight: { intensity: 100_000, range: 2.5 }, ...placed([x, 0, 2]) });
    const [, left, right, spot] = await tab.spawn(wall(), gem(-1.5), gem(1.5), { SpotLight: { intensity: 0 } });
    const lit = (await look())(1.5, 0);
    expect(lit).not.toEqual(BLACK);
    await tab.run((kit) => {
      kit.compiled = 0;
      const engine = kit.world.getResource(kit.Scene).getEngine();
      kit.counter = engine.onBeforeShaderCompilationObservable.add(() => kit.compiled++);
    });
    await despawn(left);
    expect(await look().then((at) => [at(-1.5, 0), at(1.5, 0)])).toEqual([BLACK, near(lit, 1)]);
    await insert(right, { Visibility: 'Hidden' });
    await despawn(spot);
    expect((await look())(1.5, 0)).toEqual(BLACK);
    await tab.spawn(gem(0));
    expect(await middle()).toEqual(near(lit, 1));
    const compiled = await tab.run((kit) => {
      kit.counter.remove();
      return kit.compiled;
    });
    expect(compiled).toBe(0);
  });

  test('a new kind of light takes the place of dark ones, and a dark one casts shadows again', async () => {
    const bulbs = await tab.spawn(...Array(8).fill({ PointLight: {}, ...placed([0, 0, 2]) }));
    await tab.spawn(wall());
    await tab.settle();
    await despawn(...bulbs);
    const [caster, light] = await tab.spawn(
      box([0.6, 0.6, 0.1], [0, 0, 1], CHALK),
      sun(2000, [0, 45, 0], { shadowsEnabled: true }),
    );
    const day = near(grey((2000 * Math.SQRT1_2 * EXPOSURE) / Math.PI));
    expect(await look().then((at) => [at(-1, 0), at(-1, 1)])).toEqual([BLACK, day]);
    await insert(light, { Visibility: 'Hidden' });
    await tab.settle();
    await insert(caster, placed([0, 1, 1]));
    await remove(light, 'Visibility');
    expect(await look().then((at) => [at(-1, 0), at(-1, 1)])).toEqual([day, BLACK]);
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

  test("the sun's map keeps its scale while the camera turns in the middle of a level", async () => {
    await tab.spawn(box([60, 1, 60], [0, -0.5, 0], CHALK), sun(2000, [-50, 35, 0], { shadowsEnabled: true }));
    const scales = [];
    for (let turn = 0; turn < 720; turn += 60) {
      const Camera3d = { projection: { Perspective: { fov: 90 } } };
      await insert(camera, { Camera3d, ...placed([0, 3, 0], { rotation: { degrees: [0, turn, 0] } }) });
      await tab.settle();
      scales.push(
        await tab.run(({ world, Scene }) => {
          const { m } = world.getResource(Scene).lights[0].getShadowGenerator().projectionMatrix;
          return `${m[0].toPrecision(4)} ${m[5].toPrecision(4)}`;
        }),
      );
    }
    expect(new Set(scales.slice(6)).size).toBe(1);
  });

  test('a shorter distance spends the shadow map on what is near', async () => {
    const Camera3d = { projection: { Perspective: { fov: 60 } } };
    await insert(camera, { Camera3d, ...placed([0, 2, 3], { rotation: { degrees: [-25, 0, 0] } }) });
    await tab.spawn(
      box([200, 1, 200], [0, -0.5, 0], CHALK),
      box([0.2, 0.01, 2], [0, 3, 0], CHALK),
      sun(2000, [-90, 0, 0], { shadowsEnabled: true }),
    );
    const fullyShaded = async () => {
      const picture = await tab.look();
      return picture.share(([red], index) => red < 10 && index > (picture.width * picture.height) / 2);
    };
    expect(await fullyShaded()).toBe(0);
    await setResource('DirectionalLightShadowMap', { size: 256, distance: 6 });
    expect(await fullyShaded()).toBeGreaterThan(0.003);
  });
});
