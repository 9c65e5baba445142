// The same two scenes, down each branch that Babylon.js, PixiJS and our renderers take by user agent or by GPU.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Picture } from '../../support/picture.ts';
import { BLUE, GREEN, GREY, RED } from '../babylon/pictures.ts';
import { Site } from '../babylon/site.ts';
import { box, CHALK, near, placed, wall } from '../babylon/stage.ts';
import { hasFirefox, openInFirefox } from './firefox.ts';
import { type Gpu, imitate, shadersUsed } from './gpu.ts';
import { type Scene, SIZE, scene2d, scene3d, show } from './scenes.ts';

const WEBKIT = 'AppleWebKit/537.36 (KHTML, like Gecko)';
const mac = (version) =>
  `Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${WEBKIT} Chrome/${version}.0.0.0 Safari/537.36`;
const android = (version) =>
  `Mozilla/5.0 (Linux; Android 10; K) ${WEBKIT} Chrome/${version}.0.0.0 Mobile Safari/537.36`;
const iphone = (version) =>
  `Mozilla/5.0 (iPhone; CPU iPhone OS ${version.replace('.', '_')} like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/${version} Mobile/15E148 Safari/604.1`;

/** All that WebGL2 promises. */
const LEAST_LIMITS = {
  MAX_TEXTURE_SIZE: 2048,
  MAX_CUBE_MAP_TEXTURE_SIZE: 2048,
  MAX_RENDERBUFFER_SIZE: 2048,
  MAX_3D_TEXTURE_SIZE: 256,
  MAX_ARRAY_TEXTURE_LAYERS: 256,
  MAX_TEXTURE_IMAGE_UNITS: 16,
  MAX_VERTEX_TEXTURE_IMAGE_UNITS: 16,
  MAX_COMBINED_TEXTURE_IMAGE_UNITS: 32,
  MAX_VERTEX_UNIFORM_VECTORS: 256,
  MAX_FRAGMENT_UNIFORM_VECTORS: 224,
  MAX_VARYING_VECTORS: 15,
};

interface Device extends Gpu {
  userAgent?: string;
}

/** Each with the share of the 3D picture's pixels that may differ: FXAA smooths edges otherwise than samples do. */
const DEVICES: [name: string, device: Device, tolerance: number][] = [
  ['Chrome on a Mac, without uniform buffers', { userAgent: mac(140), compilesInParallel: true }, 0],
  [
    'Safari on an iPhone, with half floats alone',
    { userAgent: iphone('18.5'), extensions: ['EXT_color_buffer_half_float'] },
    0.01,
  ],
  ['Safari 15.4, which must not multisample', { userAgent: iphone('15.4') }, 0.12],
  [
    'Chrome 125 on Android, with a Mali-G72 and the lowest limits',
    {
      userAgent: android(125),
      renderer: 'Mali-G72',
      limits: LEAST_LIMITS,
      extensions: ['EXT_color_buffer_float', 'WEBGL_debug_renderer_info'],
    },
    0.01,
  ],
  [
    'Chrome on Android, which cannot multisample half floats',
    { userAgent: android(140), singleSampled: ['RGBA16F'] },
    0.12,
  ],
];

const sites = { babylon: new Site(), pixi: new Site() };
const flat = scene2d();
let solid: Scene;
let usual: Record<'solid' | 'flat', Awaited<ReturnType<typeof draw>>>;

const input = ({ files, ...scene }: Scene, size = SIZE) => ({ ...scene, size });
const pictureOf = (base64: string) => new Picture(Buffer.from(base64, 'base64'));

async function draw(scene: Scene, { userAgent, ...gpu }: Device = {}, size = SIZE) {
  const tab = await sites[scene.renderer].open({ userAgent });
  try {
    await tab.run(imitate, gpu);
    const picture = pictureOf(await tab.run(show, input(scene, size)));
    return { picture, errors: tab.errors, ...(await tab.run(shadersUsed)) };
  } finally {
    await tab.page.close();
  }
}

/** The bent forearm, the stretched blob and the crate, which are unlit but stand in the glow of the fog. */
function expectRig(picture: Picture): void {
  const at = (x, y) => picture.at(0.5 + x / 8, 0.5 - y / 8);
  expect([at(0.7, 2), at(-2, 2.8), at(2, 1)]).toEqual([RED, BLUE, GREEN].map((colour) => near(colour, 50)));
}

function expectFlat(picture: Picture): void {
  const at = (x, y) => picture.at(0.5 + x / 160, 0.5 - y / 160);
  const found = [at(-56, 56), at(-24, 24), at(20, 70), at(20, 60), at(12, 4), at(-40, -40), at(40, -40), at(0, -70)];
  const expected = [RED, GREY, GREEN, [255, 255, 0], BLUE, BLUE, [255, 255, 255], [0, 0, 0]];
  expect(found).toEqual(expected.map((colour) => near(colour)));
}

function expectWithinLimits(needs: Record<string, number>): void {
  for (const [limit, count] of Object.entries(needs)) {
    expect(count, limit).toBeGreaterThan(0);
    expect(count, limit).toBeLessThanOrEqual(LEAST_LIMITS[limit]);
  }
}

beforeAll(async () => {
  solid = await scene3d();
  for (const { renderer, files } of [solid, flat]) {
    await sites[renderer].start(renderer);
    Object.assign(sites[renderer].files, files);
  }
  usual = { solid: await draw(solid), flat: await draw(flat) };
});
afterAll(() => Promise.all(Object.values(sites).map((site) => site.stop())));

test('the test browser draws both scenes', () => {
  expect([...usual.solid.errors, ...usual.flat.errors]).toEqual([]);
  expectRig(usual.solid.picture);
  expectFlat(usual.flat.picture);
});

test('no shader counts on more precision than it asks for, which on a phone is 16 bits or fewer', () => {
  const [solids, flats] = [usual.solid.fragments, usual.flat.fragments];
  const hasHigh = (source, type) => source.includes(`precision highp ${type};`);
  expect(flats.length).toBeGreaterThan(1);
  expect([...solids, ...flats].filter((source) => !hasHigh(source, 'float'))).toEqual([]);
  // The others are Babylon's for shadow maps and for its lookup table, which read 8-bit pictures at most.
  const ours = solids.filter((source) => !/SHADER_NAME fragment:(shadowMap|rgbdDecode)/.test(source));
  expect(ours.length).toBeGreaterThan(10);
  expect(ours.filter((source) => !['int', 'sampler2D', 'samplerCube'].every((type) => hasHigh(source, type)))).toEqual(
    [],
  );
});

test.each(DEVICES)('%s', async (_, device, tolerance) => {
  const [in3d, in2d] = [await draw(solid, device), await draw(flat, device)];
  expect([...in3d.errors, ...in2d.errors]).toEqual([]);
  expectRig(in3d.picture);
  expect(in3d.picture.difference(usual.solid.picture)).toBeLessThanOrEqual(tolerance);
  expect(in2d.picture.difference(usual.flat.picture)).toBe(0);
  expectWithinLimits(in3d.needs);
});

test('a GPU without any extension draws in 8 bits, and says so, also without vertex arrays', async () => {
  const { picture, errors } = await draw(solid, { userAgent: mac(72), extensions: [] });
  expect(errors).toEqual([expect.stringContaining('cannot render to half floats')]);
  expectRig(picture);
  expect(picture.difference(usual.solid.picture)).toBeLessThan(0.1);
});

describe('a driver that refuses', () => {
  const plain = (scene: Scene): Scene => ({
    ...scene,
    resources: { ClearColor: 'lime' },
    things: scene.things
      .slice(0, 1)
      .map(({ Camera2d }) => (Camera2d ? { Camera2d } : { Camera3d: {}, Tonemapping: 'None' })),
    rig: undefined,
  });

  test.each<[string, Gpu]>([
    ['the samples that it lists', { singleSampled: ['RGBA16F'], listsThem: true }],
    ['samples of depth', { singleSampled: ['DEPTH_COMPONENT32F'] }],
    ['all samples', { limits: { MAX_SAMPLES: 0 } }],
    ['the half floats that it lists', { unrenderable: ['RGBA16F'] }],
  ])('%s still gives a picture', async (_, gpu) => {
    expect((await draw(plain(solid), gpu)).picture.at(0.5, 0.5)).toEqual(GREEN);
  });

  test('buffers as large as the canvas gives a picture of fewer pixels', async () => {
    for (const scene of [solid, flat]) {
      const { picture } = await draw(plain(scene), { limits: LEAST_LIMITS }, { width: 4096, height: 16 });
      expect([picture.width, picture.height, picture.at(1, 1)]).toEqual([2048, 8, GREEN]);
    }
  });

  test('large shadow maps gives smaller ones, here for eight lights within the lowest limits', async () => {
    const spot = { SpotLight: { intensity: 4e5, shadowsEnabled: true }, ...placed([3, 0, 5]) };
    const camera = { Camera3d: { projection: { Orthographic: { height: 4 } } }, ...placed([0, 0, 10]) };
    const things = [camera, wall(), box([1, 1, 0.1], [1.2, 0, 2], CHALK), ...Array(8).fill(spot)];
    const scene = { ...plain(solid), resources: { AmbientLight: { brightness: 0 } }, things };
    const { picture, errors, needs } = await draw(scene, { userAgent: android(125), widest: 300 });
    expect(errors.filter((text) => !text.includes('GL_INVALID'))).toEqual(
      Array(8).fill('The graphics driver refused a shadow map of 1024 pixels, so it has 256.'),
    );
    expect([picture.at(0.5, 0.5), picture.at(0.6, 0.15)[0] > 100]).toEqual([[0, 0, 0], true]);
    expectWithinLimits(needs);
  });

  test('every buffer stops the game with the reason', async () => {
    await expect(draw(plain(solid), { unrenderable: ['RGBA16F', 'SRGB8_ALPHA8'] })).rejects.toThrow(
      'The graphics driver refused a framebuffer of 160 by 160 pixels',
    );
  });

  test('a shader stops the game with the reason', async () => {
    await expect(draw(plain(solid), { refusedShaders: 'vec3 tonemap' })).rejects.toThrow(/refused a shader.*refused/s);
    await expect(draw(flat, { refusedShaders: 'vBounds' })).rejects.toThrow(/refused a shader.*refused/s);
  });
});

test.skipIf(!hasFirefox && !process.env.CI)('Firefox', async () => {
  // It cannot be driven as Chromium is, so each page posts its own picture, and the first leads on to the second.
  for (const [scene, next] of [
    [solid, `${sites.pixi.url}firefox.html`],
    [flat, 'about:blank'],
  ] as const) {
    const { files } = sites[scene.renderer];
    files['firefox.html'] = `${files['index.html']}<script type="module" src="firefox.js"></script>`;
    files['firefox.js'] = `
      const errors = [];
      console.error = console.warn = (message) => errors.push(String(message));
      const picture = await (${show})(kit, ${JSON.stringify(input(scene))}).catch(console.error);
      await fetch('result', { method: 'POST', body: JSON.stringify({ picture, errors }) });
      location = ${JSON.stringify(next)};`;
  }
  const firefox = openInFirefox(`${sites.babylon.url}firefox.html`);
  await expect.poll(() => sites.pixi.posts.has('result') || !firefox.isRunning(), { timeout: 180_000 }).toBe(true);
  if (!firefox.isRunning()) throw new Error(`Firefox ended:\n${(await firefox.ended).output}`);
  const [in3d, in2d] = [sites.babylon, sites.pixi].map(({ posts }) => JSON.parse(posts.get('result')));
  expect([...in3d.errors, ...in2d.errors]).toEqual([]);
  expectRig(pictureOf(in3d.picture));
  expect(pictureOf(in3d.picture).difference(usual.solid.picture)).toBeLessThan(0.05);
  expectFlat(pictureOf(in2d.picture));
});
