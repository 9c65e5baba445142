import { deflateSync } from 'node:zlib';
import * as ktx from 'ktx-parse';
import { describe, expect, test } from 'vitest';
import { Picture } from '../../support/picture.ts';
import { backdrop, dimmedBy, EXTINCTION, fog, integrate, ktx2, phase, seeFog, useFogStage } from './fog-stage.ts';
import { counts, despawn, EXPOSURE, grey, insert, look, middle, near, site, sun, tab, WHITE } from './stage.ts';

useFogStage();

const SIZE = [3, 5, 7];
const VOXELS = Uint8Array.from({ length: 3 * 5 * 7 }, (_, i) => (i * i * 37 + i * 11) % 256);
const textured = (densityTexture, rest = {}) => fog({ densityFactor: 1, densityTexture, ...rest }, [4, 4, 4]);
const even = (byte) => ktx2([1, 1, 1], Uint8Array.of(byte));

/** Smoothed as a graphics card does, at a place in the world. It repeats along the axes that have an offset. */
function densityAt(place, offset = [0, 0, 0]) {
  const cells = place.map((along, axis) => (along / 4 + 0.5 + offset[axis]) * SIZE[axis] - 0.5);
  let sum = 0;
  for (let corner = 0; corner < 8; corner++) {
    const whole = cells.map((cell, axis) => Math.floor(cell) + ((corner >> axis) & 1));
    const [x, y, z] = whole.map((i, axis) =>
      offset[axis] ? (i + SIZE[axis]) % SIZE[axis] : Math.min(Math.max(i, 0), SIZE[axis] - 1),
    );
    sum += whole.reduce((weight, i, axis) => weight * (1 - Math.abs(cells[axis] - i)), 1) * VOXELS[x + 3 * (y + 5 * z)];
  }
  return sum / 255;
}
/** The middles of pixels, away from the creases between voxels, which the blur rounds. */
const PLACES = [
  [0.5125, -0.4125],
  [-1.7875, 1.7875],
  [0.8125, -1.1875],
  [1.7875, 0.4125],
];

/** One Zstandard frame with a single block that repeats a byte. */
const zstdRun = (byte, count) => Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, count, (count << 3) | 3, 0, 0, byte);
/** Gives a file another width than its voxels have. */
function claiming(width, file: Buffer) {
  file.writeUInt32LE(width, 20);
  return file;
}
const failures = () => tab.run(({ world, Assets }) => world.getResource(Assets).failures.map(({ message }) => message));
/** Without the message that lies over the scene. */
const uncovered = async () =>
  new Picture(await tab.page.screenshot({ style: 'body > :not(canvas) { display: none !important }' }));
const changed = (path) => tab.run(({ world, Assets }, file) => world.getResource(Assets).invalidate([file]), path);

describe('a density texture', () => {
  test.each([[[0, 0, 0]], [[0.3, 0, -0.45]]])('agrees with an integration at offset %j', async (offset) => {
    site.files['lumps.ktx2'] = ktx2(SIZE, VOXELS);
    await tab.spawn(backdrop(), textured('lumps.ktx2', { densityTextureOffset: offset }));
    const at = await look();
    for (const [x, y] of PLACES)
      expect(at(x, y)).toEqual(
        dimmedBy(
          integrate(-2, 2, (z) => densityAt([x, y, z], offset)),
          3,
        ),
      );
  });

  test('shades itself as an integration says', async () => {
    site.files['lumps.ktx2'] = ktx2(SIZE, VOXELS);
    await tab.spawn(textured('lumps.ktx2'), { ...sun(40_000, [-90, 0, 0]), VolumetricLight: {} });
    const at = await look();
    for (const [x, y] of PLACES) {
      const fogBefore = (z) =>
        integrate(z, 2, (w) => densityAt([x, y, w]), 40) + integrate(y, 2, (v) => densityAt([x, v, z]), 40);
      const scattered = integrate(-2, 2, (z) => 0.3 * densityAt([x, y, z]) * Math.exp(-EXTINCTION * fogBefore(z)), 100);
      expect(at(x, y)).toEqual(near(grey(40_000 * EXPOSURE * phase(0.5, 0) * scattered)));
    }
  });

  test.each([
    ['R16', new Uint16Array(8).fill(0x4000), { vkFormat: ktx.VK_FORMAT_R16_UNORM }],
    ['half', new Uint16Array(8).fill(0x3400), { vkFormat: ktx.VK_FORMAT_R16_SFLOAT }],
    ['float', new Float32Array(8).fill(0.25), { vkFormat: ktx.VK_FORMAT_R32_SFLOAT }],
    ['RGBA8', new Uint32Array(8).fill(0xffffff40), { vkFormat: ktx.VK_FORMAT_R8G8B8A8_UNORM }],
    ['sRGB', new Uint8Array(8).fill(137), { vkFormat: ktx.VK_FORMAT_R8_SRGB }],
    ['zlib', deflateSync(new Uint8Array(8).fill(64)), { supercompressionScheme: ktx.KHR_SUPERCOMPRESSION_ZLIB }],
    ['Zstandard', zstdRun(64, 8), { supercompressionScheme: ktx.KHR_SUPERCOMPRESSION_ZSTD }],
  ])('is read as %s', async (name, values, format) => {
    site.files[`${name}.ktx2`] = ktx2([2, 2, 2], values, format);
    await tab.spawn(backdrop(), textured(`${name}.ktx2`));
    expect(await middle()).toEqual(dimmedBy(1));
  });

  test.each([
    ['flat', ktx2([2, 2, 0], new Uint8Array(4)), 'must be 3D, and this is a 2D texture of 2 × 2'],
    ['text', 'no texture', 'not a KTX2 file'],
    ['cut', ktx2(SIZE, VOXELS).subarray(0, -20), 'damaged'],
    ['short', claiming(32, ktx2([2, 2, 2], new Uint8Array(8))), 'take 128 bytes, and it has 8'],
    ['garbled', ktx2([2, 2, 2], VOXELS, { supercompressionScheme: 2 }), 'cannot be decompressed'],
    ['huge', claiming(100_000, even(1)), 'at most'],
    ['blocks', ktx2([4, 4, 1], new Uint8Array(16), { vkFormat: ktx.VK_FORMAT_BC4_UNORM_BLOCK }), 'Save it as R8_UNORM'],
  ])('that is %s is named, and leaves even fog', async (name, bytes, reason) => {
    site.files[`${name}.ktx2`] = bytes;
    const [, volume] = await tab.spawn(backdrop(), textured(`${name}.ktx2`));
    await tab.settle();
    expect((await uncovered()).at(0.5, 0.5)).toEqual(dimmedBy(4));
    expect(await failures()).toEqual([expect.stringMatching(`${name}.ktx2.*${reason}`)]);
    await despawn(volume);
    await tab.settle();
    expect(await failures()).toEqual([]);
    tab.errors.length = 0;
  });

  test('is replaced when its file is, kept when that breaks, and freed with its volume', async () => {
    site.files['live.ktx2'] = even(255);
    const [, volume] = await tab.spawn(backdrop(), textured('live.ktx2'), fog({ densityFactor: 1e-6 }));
    const { textures } = await counts();
    site.files['live.ktx2'] = 'half saved';
    await changed('live.ktx2');
    await tab.settle();
    expect(await failures()).toHaveLength(1);
    expect((await counts()).textures).toBe(textures);
    tab.errors.length = 0;
    site.files['live.ktx2'] = even(64);
    await changed('live.ktx2');
    expect(await middle()).toEqual(dimmedBy(1));
    await despawn(volume);
    expect((await counts()).textures).toBe(textures - 1);
  });

  test('counts as its mean, with a warning, when it is the fifth on screen', async () => {
    const names = [0, 1, 2, 3, 4].map((i) => `layer${i}.ktx2`);
    for (const name of names) site.files[name] = ktx2([2, 1, 1], Uint8Array.of(0, 255));
    const layers = names.map((densityTexture, i) =>
      fog({ densityFactor: 1, densityTexture }, [4, 4, 1], { translation: [0, 0, -i] }),
    );
    await tab.spawn(backdrop(), ...layers);
    const at = await look();
    expect([at(-1.5, 0), at(1.5, 0)]).toEqual([dimmedBy(0.5), dimmedBy(4.5)]);
    expect(tab.errors.splice(0)).toEqual([expect.stringMatching(/5 different density textures.*layer4.ktx2/)]);
  });
});

describe('noise', () => {
  const noisy = (densityNoise, rest = {}) => fog({ densityFactor: 2, densityNoise, ...rest }, [4, 4, 0.5]);
  const pictureOf = async (volume, thing) => {
    await insert(volume, thing);
    return tab.look();
  };

  test('makes billows around the same mean density, by its strength and frequency', async () => {
    const [, volume] = await tab.spawn(backdrop(), noisy({ strength: 0 }));
    expect(await middle()).toEqual(dimmedBy(1));
    const coarse = await pictureOf(volume, noisy({}));
    expect(coarse.share(([red]) => red > 235)).toBeGreaterThan(0.05);
    expect(coarse.share(([red]) => red < 160)).toBeGreaterThan(0.05);
    expect((await pictureOf(volume, noisy({ frequency: 16 }))).difference(coarse)).toBeGreaterThan(0.5);
    const at = await look();
    const amounts = Array.from(
      { length: 400 },
      (_, i) => at((i % 20) * 0.19 - 1.9, Math.floor(i / 20) * 0.19 - 1.9)[0],
    ).map((red) => -Math.log(((red / 255 + 0.055) / 1.055) ** 2.4) / EXTINCTION);
    expect(Math.abs(amounts.reduce((a, b) => a + b) / 400 - 1)).toBeLessThan(0.2);
  });

  test('tiles, and scrolls with game time', async () => {
    const pause = (paused) =>
      tab.run(({ world, Time }, value) => Object.assign(world.getResource(Time), { paused: value }).elapsed, paused);
    const [, volume] = await tab.spawn(backdrop(), noisy({}));
    const still = await tab.look();
    expect((await pictureOf(volume, noisy({}, { densityTextureOffset: [1, -2, 0] }))).difference(still)).toBe(0);
    const seconds = await pause(true);
    const scrolled = await pictureOf(volume, noisy({}, { densityTextureScroll: [0.3 / seconds, 0, 0] }));
    const shifted = await pictureOf(volume, noisy({}, { densityTextureOffset: [0.3, 0, 0] }));
    await pause(false);
    expect(scrolled.difference(still)).toBeGreaterThan(0.5);
    expect(scrolled.difference(shifted)).toBe(0);
  });
});

test('fog comes back after a lost context', async () => {
  site.files['kept.ktx2'] = ktx2([1, 1, 1], Float32Array.of(0.25), { vkFormat: ktx.VK_FORMAT_R32_SFLOAT });
  await seeFog({ ambientIntensity: 0.1 });
  await tab.spawn(backdrop(), textured('kept.ktx2', { densityNoise: {} }));
  const before = await tab.look();
  expect(before.at(0.5, 0.5)).not.toEqual(WHITE);
  await tab.run(async ({ world, Scene }) => {
    const engine = world.getResource(Scene).getEngine();
    const context = engine.getRenderingCanvas().getContext('webgl2').getExtension('WEBGL_lose_context');
    engine.onContextLostObservable.addOnce(() => setTimeout(() => context.restoreContext(), 50));
    context.loseContext();
    await new Promise((resolve) => engine.onContextRestoredObservable.addOnce(resolve));
  });
  expect((await tab.look()).difference(before)).toBe(0);
  expect(tab.errors.splice(0).filter((text) => !/context/i.test(text))).toEqual([]);
});
