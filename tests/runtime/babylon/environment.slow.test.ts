import { afterEach, expect, test } from 'vitest';
import {
  BLACK,
  box,
  CHALK,
  camera,
  counts,
  EXPOSURE,
  insert,
  look,
  middle,
  near,
  placed,
  setResource,
  site,
  srgb,
  tab,
  useStage,
} from './stage.ts';
import { linear, swatches } from './swatches.ts';

useStage();
const removeLight = () => tab.run(({ world, EnvironmentLight }) => void world.removeResource(EnvironmentLight));
afterEach(removeLight);

const brightness = 1 / EXPOSURE;
const MIRROR = { metallic: 1, perceptualRoughness: 0 };
const ball = (StandardMaterial, x = 0) => ({
  Mesh3d: { Sphere: { radius: 1 } },
  StandardMaterial,
  ...placed([x, 0, 0]),
});

/** A Radiance file, from the linear RGB in each direction. Values are multiples of 1/64 below 4. */
function radiance(lightAlong: (x: number, y: number, z: number) => number[]): Buffer {
  const [width, height] = [128, 64];
  const pixels = Array.from({ length: width * height }, (_, i) => {
    const around = (((i % width) + 0.5) / width - 0.5) * 2 * Math.PI;
    const down = ((Math.floor(i / width) + 0.5) / height) * Math.PI;
    const light = lightAlong(Math.sin(down) * Math.sin(around), Math.cos(down), -Math.sin(down) * Math.cos(around));
    return [...light.map((value) => Math.round(value * 64)), 130];
  });
  const header = `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(pixels.flat())]);
}

/** Red from the +X half, green from above, and blue, brighter than white, from within 30 degrees of +Z. */
const STUDIO = radiance((x, y, z) => [x > 0 ? 0.5 : 0, y > 0 ? 0.5 : 0, z > Math.cos(Math.PI / 6) ? 2 : 0]);
const colour = (values, within = 4) => near(values.map(srgb), within);

test('with ambient light alone, metal mirrors a sky over a ground, of the same mean', async () => {
  await setResource('AmbientLight', { brightness: 0.4 * brightness });
  await tab.spawn(ball(MIRROR));
  const at = await look();
  const [above, below] = [at(0, 0.4)[0], at(0, -0.4)[0]].map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
  expect(above).toBeGreaterThan(2 * below);
  expect((above + below) / 2).toBeCloseTo(0.4, 1);
});

test('under an even sky, whatever is white is as bright as the sky, at any exposure', async () => {
  await setResource('EnvironmentLight', { brightness, sky: { zenith: 'white', horizon: 'white', ground: 'white' } });
  await insert(camera, { Exposure: { ev100: 10.7 } });
  await swatches([
    [CHALK, 0.5],
    [{}, 0.5],
    [MIRROR, 0.5],
    [{ metallic: 1, perceptualRoughness: 0.8 }, 0.5],
    [{ clearcoat: 1, clearcoatPerceptualRoughness: 0 }, 0.5],
    [{ diffuseTransmission: 0.5, reflectance: 0 }, 0.5],
    [{ ...CHALK, baseColor: linear(0.5) }, 0.25],
    [{ baseColor: 'black', perceptualRoughness: 0 }, 0.02],
    [{ baseColor: 'black', reflectance: 0, clearcoat: 1, clearcoatPerceptualRoughness: 0 }, 0.02],
  ]);
});

test('the colours of the sky follow edits, and removing it frees it', async () => {
  await tab.spawn(ball(MIRROR));
  const before = await counts();
  await setResource('EnvironmentLight', { brightness, sky: { zenith: 'red', horizon: 'lime', ground: 'blue' } });
  const at = await look();
  expect([at(0, 0.7), at(0, -0.7)]).toEqual([near([255, 0, 0], 6), near([0, 0, 255], 6)]);
  expect(at(0, 0)[1]).toBeGreaterThan(150);
  await setResource('EnvironmentLight', { brightness, sky: { zenith: 'blue', horizon: 'black' } });
  expect((await look())(0, 0.7)).toEqual(near([0, 0, 255], 6));
  await removeLight();
  expect((await look())(0, 0.7)).toEqual(BLACK);
  expect(await counts()).toEqual(before);
});

test('a panorama is mirrored sharply, and lights chalk by the cosine', async () => {
  site.files['studio.hdr'] = STUDIO;
  await setResource('EnvironmentLight', { brightness, image: 'studio.hdr' });
  await tab.spawn(ball(MIRROR, -1), ball(CHALK, 1));
  const at = await look();
  expect([at(-0.6, 0.4), at(-1.4, -0.4)]).toEqual([colour([0.5, 0.5, 0]), BLACK]);
  // A half of the sky gives (1 + cos) / 2 of its light, and a cone the square of the sine of its angle, by the cosine.
  expect([at(1, 0), at(1.6, 0)]).toEqual([colour([0.25, 0.25, 0.5]), colour([0.4, 0.25, 0.4])]);
});

test('the background shows the panorama behind meshes, turned by rotation', async () => {
  site.files['studio.hdr'] = STUDIO;
  await insert(camera, { Camera3d: {} });
  await tab.spawn(box(1, [0, 0, 0], { unlit: true, baseColor: 'blue' }));
  await setResource('EnvironmentLight', { brightness, image: 'studio.hdr', background: true });
  const at = await look();
  expect([at(1, 1), at(-1, 1), at(1, -1), at()]).toEqual(
    [
      [0.5, 0.5, 0],
      [0, 0.5, 0],
      [0.5, 0, 0],
      [0, 0, 1],
    ].map((c) => colour(c)),
  );
  await setResource('EnvironmentLight', { brightness, image: 'studio.hdr', background: true, rotation: 90 });
  expect((await look())(-1, -1)).toEqual(colour([0.5, 0, 0]));
});

test('a saved panorama replaces the old one, and the sky stands in for a broken one', async () => {
  const save = (bytes) => {
    site.files['live.hdr'] = bytes;
    return tab.run(({ world, Assets }) => world.getResource(Assets).invalidate(['live.hdr']));
  };
  await save(STUDIO);
  const sky = { zenith: 'lime', horizon: 'lime', ground: 'lime' };
  await setResource('EnvironmentLight', { brightness, image: 'live.hdr', background: true, sky });
  await tab.settle();
  await save(radiance(() => [0.25, 0, 0]));
  expect(await middle()).toEqual(colour([0.25, 0, 0]));
  await save(STUDIO.subarray(0, 100));
  await tab.settle();
  expect(await tab.page.getByRole('alert').innerText()).toMatch(/"live.hdr".*not a Radiance.*cut short/);
  await tab.page.addStyleTag({ content: '[role=alert] { display: none !important }' });
  expect(await middle()).toEqual([0, 255, 0]);
});

test('it comes back after a lost context, with its blurred levels', async () => {
  site.files['studio.hdr'] = STUDIO;
  await setResource('EnvironmentLight', { brightness, image: 'studio.hdr', background: true });
  await tab.spawn(ball(CHALK, -1), ball({ specularTransmission: 1, thickness: 1, perceptualRoughness: 0.3 }, 1));
  const before = await tab.look();
  await tab.run(async ({ world, Scene }) => {
    const engine = world.getResource(Scene).getEngine();
    const loser = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context');
    loser.loseContext();
    await new Promise((resolve) => engine.onContextLostObservable.addOnce(() => setTimeout(resolve)));
    loser.restoreContext();
    await new Promise((resolve) => engine.onContextRestoredObservable.addOnce(resolve));
  });
  await expect.poll(async () => (await tab.look()).difference(before)).toBeLessThan(0.002);
  expect(tab.errors.splice(0).filter((text) => !/context (lost|successfully restored)/.test(text))).toEqual([]);
});
