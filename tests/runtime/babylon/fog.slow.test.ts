import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readText, repository } from '../../support/folder.ts';
import { backdrop, dimmedBy, EXTINCTION, fog, integrate, phase, seeFog, useFogStage } from './fog-stage.ts';
import {
  BLACK,
  box,
  camera,
  counts,
  despawn,
  EXPOSURE,
  grey,
  insert,
  look,
  middle,
  near,
  placed,
  remove,
  setResource,
  srgb,
  sun,
  tab,
  unlit,
  WHITE,
} from './stage.ts';

useFogStage();

const HALF = { densityFactor: 0.5 };
const PERSPECTIVE = { Camera3d: {} };
const shining = (light) => ({ ...light, VolumetricLight: {} });

describe("Beer's law", () => {
  test.each(['Msaa', 'None'])(
    'holds from outside, inside and up to a wall, with anti-aliasing %s',
    async (AntiAliasing) => {
      const [, volume] = await tab.spawn(backdrop(), fog(HALF));
      for (const lens of [{ AntiAliasing }, PERSPECTIVE]) {
        await insert(camera, { ...lens, ...placed([0, 0, 10]) });
        await insert(volume, fog(HALF));
        expect(await middle()).toEqual(dimmedBy(0.5 * 4));
        await insert(volume, fog(HALF, [3, 3, 6], { translation: [0, 0, -5] }));
        expect(await middle()).toEqual(dimmedBy(0.5 * 3));
        await insert(camera, placed([0, 0, -3]));
        expect(await middle()).toEqual(dimmedBy(0.5 * 2, 3));
      }
    },
  );

  test('holds against the sky, along slanting rays, and after a resize', async () => {
    await setResource('ClearColor', 'white');
    await insert(camera, { Camera3d: { projection: { Perspective: { fov: 90 } } } });
    await tab.spawn(fog(HALF, [100, 100, 4]));
    expect((await tab.look()).at(0.9, 0.5)).toEqual(dimmedBy(2 * Math.hypot(1, 0.8)));
    await tab.page.setViewportSize({ width: 201, height: 101 });
    const wide = await tab.look();
    await tab.page.setViewportSize({ width: 160, height: 160 });
    expect(wide.at(0.9, 0.5)).toEqual(dimmedBy(2 * Math.hypot(1, 1.6)));
  });

  test('holds for a box that is turned, scaled and mirrored', async () => {
    await tab.spawn(backdrop(), fog(HALF, [-6, 2, 2], { rotation: { degrees: [0, 30, 0] } }));
    const at = await look();
    expect([at(), at(0, 1.2)]).toEqual([dimmedBy((0.5 * 2) / Math.cos(Math.PI / 6)), WHITE]);
  });

  test('holds for a thin box far from another, at a single step', async () => {
    await seeFog({ stepCount: 1 });
    await setResource('ClearColor', 'white');
    await tab.spawn(
      fog({ densityFactor: 100 }, [3, 3, 0.01], { translation: [0, 0, -400] }),
      fog({ densityFactor: 0.25 }),
    );
    expect(await middle()).toEqual(dimmedBy(2));
  });

  test('holds for a hundred volumes, which compile nothing as they come', async () => {
    const programs = () =>
      tab.run(({ world, Scene }) => Object.keys(world.getResource(Scene).getEngine()._compiledEffects));
    await seeFog({ resolution: 0.1 });
    await tab.spawn(backdrop(), fog({ densityFactor: 0.1 }));
    await tab.settle();
    const before = await programs();
    await tab.spawn(
      ...Array.from({ length: 99 }, (_, i) =>
        fog({ densityFactor: 0.1 }, [3, 3, 0.2], { translation: [0, 0, i / 20] }),
      ),
    );
    expect(await middle()).toEqual(dimmedBy(0.4 + 99 * 0.02));
    expect(before).toEqual(expect.arrayContaining(await programs()));
  });

  test('follows absorption, scattering and the fade at the edges as they are edited', async () => {
    const [, volume] = await tab.spawn(backdrop(), fog({ ...HALF, absorption: 0 }));
    expect(await middle()).toEqual(dimmedBy(1));
    await insert(volume, fog({ ...HALF, scattering: 0.9 }));
    expect(await middle()).toEqual(dimmedBy(4));
    await insert(volume, fog({ ...HALF, edgeFade: 0.5 }));
    const at = await look();
    expect([at(), at(1.125, 0)]).toEqual([dimmedBy(1.5), dimmedBy(0.75, 4)]);
  });
});

describe('ambient light', () => {
  test('is scattered in the colours of both, and vanishes with the density', async () => {
    await seeFog({ ambientColor: 'yellow', ambientIntensity: 1 });
    const [volume] = await tab.spawn(fog(HALF));
    for (const densityFactor of [1000, 0.5, 0.01, 0]) {
      await insert(volume, fog({ densityFactor, fogColor: 'cyan' }));
      expect(await middle()).toEqual(near([0, srgb(0.5 * (1 - Math.exp(-densityFactor * EXTINCTION * 4))), 0], 2));
    }
  });

  test('mixes overlapping media, and puts a nearer one in front', async () => {
    await seeFog({ ambientIntensity: 1 });
    const medium = (fogColor) => fog({ densityFactor: 5, absorption: 0, fogColor });
    const [red] = await tab.spawn(medium('red'), medium('lime'), medium('blue'));
    expect(await middle()).toEqual(near(grey(1 / 3), 2));
    await insert(red, placed([0, 0, 4], { scale: [3, 3, 4] }));
    expect(await middle()).toEqual(near([255, 4, 4]));
  });
});

describe('a sun', () => {
  const LUX = 10_000;
  const [extinction, scattering] = [0.2 * EXTINCTION, 0.2 * 0.3];
  /** `shaded` gives the metres of fog between the sun and a point this far into the box. */
  const expected = (g, cosine, shaded) =>
    LUX * EXPOSURE * scattering * phase(g, cosine) * integrate(0, 4, (t) => Math.exp(-extinction * (t + shaded(t))));

  test.each([0.5, 0, -0.4])('is scattered as Henyey and Greenstein say at asymmetry %d', async (g) => {
    const [light] = await tab.spawn(shining(sun(LUX)), fog({ densityFactor: 0.2, scatteringAsymmetry: g }));
    expect(await middle()).toEqual(near(grey(expected(g, -1, (t) => t)), 2));
    await insert(light, sun(LUX, [-90, 0, 0]));
    expect(await middle()).toEqual(near(grey(expected(g, 0, () => 1.5)), 2));
    await insert(light, sun(LUX, [0, 180, 0]));
    expect(await middle()).toEqual(near(grey(expected(g, 1, (t) => 4 - t)), 2));
  });

  test('gives numbers at asymmetry 1 and -1', async () => {
    const [, volume] = await tab.spawn(
      shining(sun(LUX, [0, 180, 0])),
      fog({ ...HALF, scatteringAsymmetry: 1 }),
      backdrop(),
    );
    expect(await middle()).toEqual(WHITE);
    await insert(volume, fog({ ...HALF, scatteringAsymmetry: -1 }));
    expect(await middle()).toEqual(dimmedBy(2));
  });

  test('is tinted and scaled, adds to another, and needs VolumetricLight', async () => {
    const above = shining(sun(LUX, [-90, 0, 0]));
    const [first, second] = await tab.spawn(
      above,
      above,
      fog({ densityFactor: 0.2, lightTint: 'red', lightIntensity: 3 }),
    );
    const one = 3 * expected(0.5, 0, () => 1.5);
    expect(await middle()).toEqual(near([srgb(2 * one), 0, 0]));
    await despawn(second);
    expect(await middle()).toEqual(near([srgb(one), 0, 0]));
    await remove(first, 'VolumetricLight');
    expect(await middle()).toEqual(BLACK);
  });

  const SHADOWING = shining(sun(LUX, [-90, 0, 0], { shadowsEnabled: true }));

  test('casts shafts from a roof that is off screen, with no mesh in sight', async () => {
    await tab.spawn(SHADOWING, box([4, 0.2, 8], [-2, 30, 0], unlit('black')), fog({ densityFactor: 0.2 }));
    const at = await look();
    expect([at(-0.5, 0), at(0.5, 0)]).toEqual([BLACK, near(grey(expected(0.5, 0, () => 1.5)), 2)]);
  });

  test('shows no bands by default; they come with few steps, and jitter makes grain of them', async () => {
    const roof = {
      ...box([20, 0.2, 10], [0, 0, 0], unlit('black')),
      ...placed([0, 5, 5], { rotation: { degrees: [0, 20, 0] } }),
    };
    await tab.spawn(SHADOWING, roof, fog({ densityFactor: 0.2, lightIntensity: 8 }, [5, 3, 4]));
    const roughness = async (settings) => {
      await seeFog(settings);
      const at = await look();
      const row = Array.from({ length: 120 }, (_, i) => at(i / 40 - 1.5, 0)[0]);
      return Math.max(...row.slice(4).map((value, i) => Math.abs(value - 2 * row[i + 2] + row[i])));
    };
    expect(await roughness({})).toBeLessThanOrEqual(2);
    expect(await roughness({ stepCount: 1 })).toBeGreaterThan(3);
    const banded = await tab.look();
    await seeFog({ stepCount: 1, jitter: 4 });
    expect((await tab.look()).difference(banded)).toBeGreaterThan(0.02);
  });
});

describe('a bulb', () => {
  const BULB = { intensity: 40_000, range: 3 };
  const VOLUME = fog({ densityFactor: 0.2 }, [8, 8, 8]);
  /** Along a ray that passes the bulb at `miss` metres. `cone` takes the distance from the bulb. */
  const glow = (miss, cone = (_: number) => 1) =>
    grey(
      integrate(-3, 3, (z) => {
        const away = Math.hypot(miss, z);
        const candela = (BULB.intensity / (4 * Math.PI)) * Math.max(0, 1 - (away / BULB.range) ** 4) ** 2 * cone(away);
        return (candela / away ** 2) * EXPOSURE * 0.06 * phase(0.5, z / away) * Math.exp(-0.12 * (4 - z + away));
      }),
    );

  test('glows as the integral says, right up to it', async () => {
    await seeFog({ resolution: 1 });
    await tab.spawn(shining({ PointLight: BULB, ...placed([0.0125, -0.0125, 0]) }), VOLUME);
    const picture = await tab.look();
    for (const pixels of [5, 20, 60]) expect(picture.at((80 + pixels) / 159, 0.5)).toEqual(near(glow(pixels / 40)));
  });

  test('keeps to its cone', async () => {
    const SpotLight = { ...BULB, innerAngle: 10, outerAngle: 30 };
    await tab.spawn(shining({ SpotLight, Transform: { rotation: { degrees: [-90, 0, 0] } } }), VOLUME);
    const [full, rim] = [10, 30].map((degrees) => Math.cos((degrees * Math.PI) / 180));
    const cone = (away) => Math.min(Math.max((0.5 / away - rim) / (full - rim), 0), 1) ** 2;
    const at = await look();
    expect([at(0, -0.5), at(0, 0.5), at(1, -1)]).toEqual([near(glow(0.5, cone), 4), BLACK, BLACK]);
  });

  test.each(['PointLight', 'SpotLight'])('casts shadows through fog as a %s', async (type) => {
    const Transform = { translation: [0, 1, 0], rotation: { degrees: [-90, 0, 0] } };
    const light = shining({ [type]: { ...BULB, intensity: 400_000, shadowsEnabled: true }, Transform });
    await tab.spawn(light, VOLUME, box([2, 0.1, 8], [-1, 0.5, 0], unlit('black')));
    const at = await look();
    expect(at(-0.3, 0)).toEqual(BLACK);
    expect(at(0.3, 0)[0]).toBeGreaterThan(30);
  });
});

describe('the picture', () => {
  test.each([0.5, 0.25])('keeps a wire of one pixel clean at resolution %d', async (resolution) => {
    await seeFog({ ambientIntensity: 2, resolution });
    const wires = [0, 1, 2, 3].map((i) => box([0.025, 4, 0.01], [0.0125 + i * 0.225, 0, 1.9], unlit('black')));
    await tab.spawn(fog(HALF, [5, 5, 4]), ...wires);
    const picture = await tab.look();
    const [wire, air] = [0.1, 4].map((metres) => near(grey(1 - Math.exp(-0.3 * metres))));
    for (const column of [80, 89, 98, 107])
      expect([-1, 0, 1].map((side) => picture.at((column + side) / 159, 0.5))).toEqual([air, wire, air]);
  });

  test('shows fog through glass', async () => {
    const glass = { specularTransmission: 1, perceptualRoughness: 0, reflectance: 0 };
    await tab.spawn(backdrop(), box([3, 3, 0.1], [0, 0, 5], glass));
    const [clear] = await middle();
    await tab.spawn(fog(HALF));
    expect(clear).toBeGreaterThan(245);
    expect(await middle()).toEqual(dimmedBy(2, 5));
  });

  test('has fog only in the views that ask for it', async () => {
    const lens = (x, width) => ({
      Camera3d: { projection: { Orthographic: { height: 2 } }, viewport: { x, width } },
      Tonemapping: 'None',
    });
    await insert(camera, lens(0, 0.3));
    await tab.spawn(
      backdrop(),
      fog(HALF),
      { ...lens(0.3, 0.4), ...placed([0, 0, 10]) },
      { ...lens(0.7, 0.3), VolumetricFog: { ambientIntensity: 0 } },
    );
    const picture = await tab.look();
    expect([0.15, 0.5, 0.85].map((x) => picture.at(x, 0.5))).toEqual([dimmedBy(2), WHITE, dimmedBy(1, 3)]);
  });

  test('takes no targets for volumes that are hidden, flat or off screen', async () => {
    await tab.spawn(backdrop());
    await despawn(camera);
    await tab.spawn({
      ...PERSPECTIVE,
      Tonemapping: 'None',
      VolumetricFog: { ambientIntensity: 0 },
      ...placed([0, 0, 10]),
    });
    const before = await counts();
    const [hidden] = await tab.spawn(
      { ...fog(HALF), Visibility: 'Hidden' },
      fog(HALF, [3, 0, 3]),
      fog(HALF, [1, 1, 1], { translation: [50, 0, 0] }),
    );
    expect(await middle()).toEqual(WHITE);
    expect(await counts()).toEqual(before);
    await insert(hidden, { Visibility: 'Visible' });
    expect(await middle()).toEqual(dimmedBy(2));
  });
});

test('in sunlight, stock/GroundFog is pale mist and not dark smoke', async () => {
  const stock = (file, name) =>
    parse(readText(repository, `prototypes/${file}.yaml`)).find((each) => each.name === name).components;
  const { Transform, DirectionalLight } = stock('lights', 'stock/Sun');
  await insert(camera, {
    Camera3d: {},
    VolumetricFog: {},
    ...placed([0, 4, 10], { rotation: { degrees: [-22, 0, 0] } }),
  });
  await tab.spawn(box([60, 1, 60], [0, -0.5, 0], unlit('#808080')), stock('fog', 'stock/GroundFog'), {
    Transform,
    DirectionalLight,
    VolumetricLight: {},
  });
  const picture = await tab.look();
  expect(picture.share(([red]) => red > 150)).toBeGreaterThan(0.3);
});
