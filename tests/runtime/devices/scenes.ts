// A 3D and a 2D scene that use all that the renderers can do, and that any browser can show on its own.
import { createApp, lookAt } from 'spawnwright';
import { gltfFormat } from '../../../runtime/importers/gltf/format.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import type { Files } from '../../support/folder.ts';
import { riggedGlb, turn } from '../../support/rigged.ts';
import { ktx2 } from '../babylon/fog-stage.ts';
import { png, QUARTERS } from '../babylon/pictures.ts';
import type { Thing } from '../babylon/site.ts';
import { box, placed, unlit } from '../babylon/stage.ts';

export interface Scene {
  renderer: 'babylon' | 'pixi';
  files: Files;
  resources: Thing;
  things: Thing[];
  /** A blueprint to spawn, and components for its parts by name. */
  rig?: { bundle: unknown; name: string; parts: Record<string, Thing> };
}

export const SIZE = { width: 160, height: 160 };

const ball = (translation, StandardMaterial) => ({
  Mesh3d: { Sphere: { radius: 0.7 } },
  StandardMaterial,
  ...placed(translation),
});
const shining = (light: Thing, translation) => ({
  ...light,
  VolumetricLight: {},
  ...placed(translation, { rotation: lookAt(translation, [0, -1, 0]) }),
});

/** Its camera sees from -4 to 4 in X and Y at z = 0. */
export async function scene3d(): Promise<Scene> {
  const rig = await riggedGlb();
  const { registry } = createApp();
  const library = new Library({ registry, formats: [gltfFormat], files: ['Rig.glb'], read: () => Buffer.from(rig) });
  const shadowsEnabled = true;
  const bumps = { normalMapTexture: 'bumps.png', depthMap: 'quarters.png' };
  return {
    renderer: 'babylon',
    files: {
      'Rig.glb': rig,
      'quarters.png': QUARTERS,
      'bumps.png': png([
        [
          [100, 128, 240],
          [156, 128, 240],
        ],
      ]),
      'cloud.ktx2': ktx2([2, 2, 2], Uint8Array.of(255, 0, 255, 128, 255, 0, 255, 128)),
    },
    resources: {
      AmbientLight: { brightness: 20 },
      EnvironmentLight: { background: true, brightness: 300 },
      DirectionalLightShadowMap: { size: 256 },
    },
    things: [
      {
        Camera3d: { projection: { Perspective: { fov: (360 / Math.PI) * Math.atan(0.4) } } },
        Tonemapping: 'None',
        Bloom: {},
        AmbientOcclusion: {},
        DistanceFog: { falloff: { Linear: { start: 11, end: 40 } } },
        VolumetricFog: {},
        ...placed([0, 0, 10]),
      },
      shining({ DirectionalLight: { illuminance: 600, shadowsEnabled } }, [3, 4, 6]),
      shining({ PointLight: { intensity: 90_000, color: 'orange', shadowsEnabled } }, [-1.2, -1, 2]),
      shining({ SpotLight: { intensity: 150_000, color: 'cyan', shadowsEnabled } }, [3, -1, 3]),
      box([9, 5, 1], [0, -2, -1.5], { perceptualRoughness: 0.9 }),
      box([1.6, 1.6, 0.4], [-2.6, -1, 0], { baseColorTexture: 'quarters.png', ...bumps, clearcoat: 1 }),
      ball([0, -1.2, 0], { metallic: 1, perceptualRoughness: 0.4, anisotropyStrength: 0.5 }),
      box([2, 0.3, 0.1], [2.4, -1, -0.8], unlit('yellow')),
      ball([2.4, -1.2, 0.5], { specularTransmission: 1, thickness: 1, perceptualRoughness: 0.2 }),
      box([0.8, 0.8, 0.1], [-3, -3, 0], unlit('rgba(255, 0, 255, 0.5)', { alphaMode: 'Blend' })),
      box([0.4, 0.4, 0.1], [3, -3, 0], { baseColor: 'black', emissive: 'white', emissiveIntensity: 4 }),
      {
        FogVolume: { densityFactor: 0.5, densityTexture: 'cloud.ktx2', densityNoise: {} },
        ...placed([0, -2.6, 0.5], { scale: [4, 2, 3] }),
      },
    ],
    rig: {
      bundle: library.checkAll().bundle,
      name: 'Rig.glb',
      parts: {
        Shoulder: placed([0, 1, 0]),
        Elbow: placed([0, 1, 0], { rotation: turn(-90) }),
        Crate: placed([2, 1, 0]),
        Blob: { ...placed([-2, 1, 0]), MorphWeights: { weights: [1, 0] } },
      },
    },
  };
}

/** Its camera sees from -80 to 80. */
export function scene2d(): Scene {
  const at = (x, y, z = 0) => placed([x, y, z]);
  return {
    renderer: 'pixi',
    files: { 'quarters.png': QUARTERS },
    resources: { ClearColor: 'black' },
    things: [
      { Camera2d: {} },
      { Sprite: { image: 'quarters.png', size: [64, 64] }, ...at(-40, 40) },
      { Sprite: { image: 'quarters.png', columns: 2, rows: 2, frame: 1, size: [30, 30] }, ...at(20, 60) },
      { Sprite: { color: 'red', blend: 'Add', size: [30, 10] }, ...at(20, 60, 1) },
      { TiledSprite: { image: 'quarters.png', size: [64, 32], filter: 'Nearest' }, ...at(40, 16) },
      { Shape2d: { shape: { Circle: { radius: 25 } }, fill: 'blue' }, ...at(-40, -40) },
      { Text: { text: 'I', size: 60, bold: true }, ...at(40, -40) },
    ],
  };
}

/** Runs in the page. Plays a scene until all of it is drawn, and gives the canvas as a PNG in base 64. */
export async function show(kit, { renderer, resources, things, rig, size }): Promise<string> {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  Object.assign(canvas.style, { width: `${size.width}px`, height: `${size.height}px` });
  const app = kit.play(kit[renderer]({ canvas }));
  const { world } = app;
  const values = (thing) => Object.entries(thing).map(([name, value]) => kit[name](value));
  for (const resource of values(resources)) world.insertResource(resource);
  for (const thing of things) world.spawn(...values(thing));
  if (rig) {
    world.getResource(kit.Prototypes).install(rig.bundle);
    for (const part of world.descendantsOf(world.spawn(rig.name)))
      world.insert(part, ...values(rig.parts[world.read(part, kit.Name)] ?? {}));
  }
  const page = world.getResource(kit.Page);
  while (page.state === 'loading') await new Promise(requestAnimationFrame);
  if (page.state === 'failed') throw new Error(document.body.textContent);
  app.update(0);
  // A software GPU would go on drawing the same frame, and slow down the next test.
  window.requestAnimationFrame = () => 0;
  return canvas.toDataURL().split(',')[1];
}
