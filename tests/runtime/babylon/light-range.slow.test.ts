// Light beyond 65,504, where half floats end, must be as white as light just below it.
import { afterEach, describe, expect, test } from 'vitest';
import { backdrop, fog, seeFog } from './fog-stage.ts';
import { GREEN, RED } from './pictures.ts';
import {
  box,
  camera,
  insert,
  look,
  middle,
  near,
  placed,
  setResource,
  site,
  sun,
  tab,
  unlit,
  useStage,
  WHITE,
  wall,
} from './stage.ts';

useStage();
afterEach(() => tab.run(({ world, EnvironmentLight }) => void world.removeResource(EnvironmentLight)));

const glowing = (emissiveIntensity, rest = {}) => ({
  baseColor: 'black',
  emissive: 'white',
  emissiveIntensity,
  ...rest,
});
const panel = (material, z = 0) => box([2, 2, 0.001], [0, 0, z], material);
const WHITISH = near(WHITE, 6);

test.each(['None', 'Reinhard', 'KhronosPbrNeutral', 'AcesFitted', 'AgX', 'BlenderFilmic'])(
  'an emissive surface is white under %s, however bright',
  async (Tonemapping) => {
    await insert(camera, { Tonemapping });
    await tab.spawn(...[70_000, 1e20, 1e300].map((intensity, i) => box(1, [i * 1.2 - 1.2, 0, 0], glowing(intensity))));
    const at = await look();
    expect([at(-1.2), at(0), at(1.2)]).toEqual([WHITISH, WHITISH, WHITISH]);
  },
);

test('a channel that is dark stays dark beside one without limit', async () => {
  await tab.spawn(panel(glowing(1e300, { emissive: 'red' })));
  expect(await middle()).toEqual(RED);
});

describe('under the default tone curve, with bloom', () => {
  const expectWhite = async () => {
    await insert(camera, { Tonemapping: 'KhronosPbrNeutral', Bloom: {} });
    expect(await middle()).toEqual(WHITISH);
  };

  test("the sun's highlight on a mirror", async () => {
    await tab.spawn(sun(10_000), wall({ metallic: 1, perceptualRoughness: 0 }));
    await expectWhite();
  });

  test.each([
    ['a sun', () => tab.spawn(sun(1e300))],
    ['a bulb', () => tab.spawn({ PointLight: { intensity: 1e15 }, ...placed([0, 0, 0.01]) })],
    ['ambient light', () => setResource('AmbientLight', { brightness: 1e300 })],
    ['the exposure', () => tab.spawn(sun(100)).then(() => insert(camera, { Exposure: { ev100: -200 } }))],
    [
      'colour grading',
      () => tab.spawn(sun(100)).then(() => insert(camera, { ColorGrading: { exposure: 200, contrast: 3 } })),
    ],
  ])('a wall, by %s', async (_, brighten) => {
    await tab.spawn(wall());
    await brighten();
    await expectWhite();
  });

  test('the clear colour and distance fog', async () => {
    const color = { red: 1e6, green: 1e6, blue: 1e300, alpha: 1 };
    await setResource('ClearColor', color);
    await expectWhite();
    await setResource('ClearColor', 'black');
    await tab.spawn(wall());
    await insert(camera, { DistanceFog: { color, falloff: { Linear: { start: 0, end: 20 } } } });
    await expectWhite();
  });

  test('the sky, and an HDR file', async () => {
    await setResource('EnvironmentLight', { background: true, brightness: 1e12 });
    await expectWhite();
    const header = Buffer.from('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 8 +X 16\n');
    site.files['blinding.hdr'] = Buffer.concat([header, Buffer.alloc(16 * 8 * 4, 255)]);
    await setResource('EnvironmentLight', { background: true, brightness: 10_000, image: 'blinding.hdr' });
    await expectWhite();
    await tab.spawn(wall());
    await expectWhite();
  });

  test('fog in the light of eight suns, and fog of any density', async () => {
    await seeFog({ ambientIntensity: 1e300 });
    const suns = Array(8).fill({ ...sun(1e12), VolumetricLight: {} });
    const [volume] = await tab.spawn(fog({ densityFactor: 0.3 }), ...suns);
    await expectWhite();
    await insert(volume, { FogVolume: { densityFactor: 1e300 } });
    await expectWhite();
  });

  test('additive layers whose sum overflows, also through glass and fog', async () => {
    const layers = Array.from({ length: 12 }, (_, i) => panel(glowing(1e9, { alphaMode: 'Add' }), 0.1 + i / 100));
    await tab.spawn(panel(glowing(1e9)), ...layers);
    await expectWhite();
    await seeFog();
    await tab.spawn(panel({ specularTransmission: 1 }, 1), fog({ densityFactor: 0.1 }));
    await expectWhite();
  });
});

test.each(['Add', 'Premultiplied'])('a blended surface still covers layers of %s', async (alphaMode) => {
  const baseColor = alphaMode === 'Add' ? 'black' : 'transparent';
  const layers = [1, 2, 3].map((z) => panel(glowing(50_000, { alphaMode, baseColor }), z));
  await tab.spawn(panel(glowing(1e9)), ...layers, panel(unlit('lime', { alphaMode: 'Blend' }), 5));
  expect(await middle()).toEqual(GREEN);
});

test("a game's own material may overflow too, and it glows", async () => {
  await insert(camera, { Tonemapping: 'Reinhard', Bloom: { intensity: 1 } });
  await tab.spawn(backdrop('black'));
  await tab.run((kit) => {
    const scene = kit.world.getResource(kit.Scene);
    kit.own = kit.CreateBox('own', {}, scene);
    kit.own.material = new kit.PBRMaterial('own', scene);
    kit.own.material.emissiveColor.set(1e6, 1e6, 1e6);
  });
  const at = await look();
  await tab.run(({ own }) => own.dispose());
  expect(at()).toEqual(WHITISH);
  expect(at(0.7)[0]).toBeGreaterThan(200);
});
