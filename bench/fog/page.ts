// Runs in the page: sun shafts through a textured volume, behind railings that are one or two pixels wide.
import { Scene } from '@babylonjs/core/scene.js';
import { createDefaultContainer, VK_FORMAT_R8_UNORM, write } from 'ktx-parse';
import {
  Assets,
  Camera3d,
  ClearColor,
  createApp,
  DirectionalLight,
  FogVolume,
  Mesh3d,
  StandardMaterial,
  Transform,
  VolumetricFog,
  VolumetricLight,
} from 'spawnwright';
import { babylon } from 'spawnwright/babylon';
import type { Quality, Result } from './result.ts';

const SIDE = 32;
const FRAMES_PER_ROUND = 2;

function billows(): Uint8Array {
  const levelData = Uint8Array.from({ length: SIDE ** 3 }, (_, i) => {
    const [x, y, z] = [i % SIDE, Math.floor(i / SIDE) % SIDE, Math.floor(i / SIDE ** 2)];
    return 128 + 127 * Math.sin(x * 0.7 + 2 * Math.sin(z * 0.4)) * Math.sin(y * 0.6 + z * 0.5);
  });
  const size = { pixelWidth: SIDE, pixelHeight: SIDE, pixelDepth: SIDE };
  const levels = [{ levelData, uncompressedByteLength: levelData.length }];
  return write({ ...createDefaultContainer(), ...size, vkFormat: VK_FORMAT_R8_UNORM, levelCount: 1, levels });
}

const canvas = document.body.appendChild(document.createElement('canvas'));
canvas.style.cssText = 'position: fixed; width: 100%; height: 100%';
const app = createApp(babylon({ canvas })).insertResource(ClearColor('#7d93ad'));
const { world } = app;
const assets = world.getResource(Assets);
assets.source = async () => billows();

type Three = [number, number, number];
const block = (size: Three, translation: Three) =>
  world.spawn(Mesh3d({ Cuboid: { size } }), StandardMaterial({ baseColor: '#80786a' }), Transform({ translation }));
block([60, 1, 60], [0, -0.5, 0]);
block([24, 2, 1], [0, 8, -8]);
for (let i = -5; i <= 5; i++) block([1.2, 7, 1], [i * 2.2, 3.5, -8]);
for (let i = -8; i <= 8; i++) block([0.015, 2, 0.015], [i * 0.3, 1, 6]);
world.spawn(
  DirectionalLight({ color: '#ffd9a0', illuminance: 6000, shadowsEnabled: true }),
  VolumetricLight,
  Transform({ rotation: { degrees: [-26, -163, 0] } }),
);
world.spawn(
  FogVolume({ densityFactor: 0.2, absorption: 0.1, densityTexture: 'billows.ktx2' }),
  Transform({ translation: [0, 5, 0], scale: [24, 10, 24] }),
);
const camera = world.spawn(Camera3d, Transform({ translation: [0, 1.7, 10], rotation: { degrees: [4, 0, 0] } }));

const CHOICES: Record<Quality, () => void> = {
  none: () => world.remove(camera, VolumetricFog),
  standard: () => world.insert(camera, VolumetricFog({})),
  full: () => world.insert(camera, VolumetricFog({ resolution: 1, stepCount: 64 })),
};

/** Reading the pixels waits for the rasteriser, so a frame's time includes its work. */
function frame(): Uint8Array {
  const gl = canvas.getContext('webgl2')!;
  app.update();
  const pixels = new Uint8Array(canvas.width * canvas.height * 4);
  gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

async function settle(quality: Quality): Promise<Uint8Array> {
  CHOICES[quality]();
  for (;;) {
    const isLoaded = assets.pending === 0;
    const pixels = frame();
    if (isLoaded && assets.pending === 0 && world.getResource(Scene).isReady()) return pixels;
    await assets.ready();
    await new Promise(requestAnimationFrame);
  }
}

function meanDifference(a: Uint8Array, b: Uint8Array): number {
  // Alpha is the same in both, and does not count.
  return a.reduce((sum, value, i) => sum + Math.abs(value - b[i]!), 0) / (a.length * 0.75);
}

async function measure(rounds: number): Promise<Result> {
  const times: Result['times'] = { none: [], standard: [], full: [] };
  for (let round = 0; round < rounds; round++)
    for (const quality of ['none', 'standard', 'full'] as const) {
      await settle(quality);
      for (let i = 0; i < FRAMES_PER_ROUND; i++) {
        const start = performance.now();
        frame();
        times[quality].push(performance.now() - start);
      }
    }
  const full = await settle('full');
  return {
    times,
    error: meanDifference(full, await settle('standard')),
    effect: meanDifference(full, await settle('none')),
  };
}

Object.assign(globalThis, { measure });
