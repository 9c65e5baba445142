// Runs in the page: ten thousand moving squares. More triangles would only keep the software rasteriser busy.
import '@babylonjs/core/Meshes/instancedMesh.js';
import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreatePlane } from '@babylonjs/core/Meshes/Builders/planeBuilder.js';
import { Scene } from '@babylonjs/core/scene.js';
import {
  AntiAliasing,
  Camera3d,
  ClearColor,
  component,
  createApp,
  Mesh3d,
  query,
  StandardMaterial,
  system,
  Transform,
  t,
  Update,
} from 'spawnwright';
import { babylon } from 'spawnwright/babylon';
import { COUNT, type Contender, timeFrames, xOf, yOf } from './frames.ts';

const HALF = 80;

function ours(canvas: HTMLCanvasElement): Contender {
  const Thing = component('Thing', { number: t.int() });
  let now = 0;
  const move = system({ things: query(Transform, Thing) }, ({ things }) => {
    things.each((transform, thing) => {
      transform.translation.x = xOf(thing.number, now);
    });
  });
  const app = createApp(babylon({ canvas })).addSystems(Update, { move }).insertResource(ClearColor('black'));
  const { world } = app;
  const projection = { Orthographic: { height: 2 * HALF } };
  world.spawn(Camera3d({ projection }), AntiAliasing('None'), Transform({ translation: [0, 0, 10] }));
  for (let number = 0; number < COUNT; number++)
    world.spawn(
      Mesh3d('Plane'),
      StandardMaterial({ unlit: true }),
      Thing({ number }),
      Transform({ translation: [0, yOf(number)], rotation: { degrees: [90, 0, 0] } }),
    );
  return {
    canvas,
    isReady: () => world.getResource(Scene).isReady(),
    frame(number) {
      now = number;
      app.update();
    },
  };
}

function byHand(canvas: HTMLCanvasElement): Contender {
  const engine = new Engine(canvas, false);
  const scene = new Scene(engine);
  scene.clearColor = new Color4(0, 0, 0, 1);
  const camera = new TargetCamera('camera', new Vector3(0, 0, -10), scene);
  camera.mode = Camera.ORTHOGRAPHIC_CAMERA;
  Object.assign(camera, { orthoLeft: -HALF, orthoRight: HALF, orthoBottom: -HALF, orthoTop: HALF });
  const square = CreatePlane('square', {}, scene);
  square.material = Object.assign(new PBRMaterial('white', scene), { unlit: true });
  square.isVisible = false;
  const things = Array.from({ length: COUNT }, (_, number) => square.createInstance(`${number}`));
  for (const [number, { position }] of things.entries()) position.y = yOf(number);
  return {
    canvas,
    isReady: () => scene.isReady(),
    frame(now) {
      for (let number = 0; number < COUNT; number++) things[number]!.position.x = xOf(number, now);
      engine.beginFrame();
      scene.render();
      engine.endFrame();
    },
  };
}

const canvas = document.body.appendChild(document.createElement('canvas'));
canvas.style.cssText = 'position: fixed; width: 100%; height: 100%';
Object.assign(globalThis, { measure: (who: string) => timeFrames((who === 'ours' ? ours : byHand)(canvas)) });
