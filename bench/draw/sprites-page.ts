// Runs in the page: ten thousand moving sprites of one texture.
import { Container, Sprite as PixiSprite, Texture, WebGLRenderer } from 'pixi.js';
import {
  Assets,
  Camera2d,
  ClearColor,
  component,
  createApp,
  query,
  Sprite,
  system,
  Transform,
  t,
  Update,
} from 'spawnwright';
import { pixi } from 'spawnwright/pixi';
import { COUNT, type Contender, timeFrames, xOf, yOf } from './frames.ts';

/** One white pixel. */
function spriteImage(): Promise<Blob> {
  const canvas = new OffscreenCanvas(1, 1);
  canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(4).fill(255), 1), 0, 0);
  return canvas.convertToBlob();
}

async function ours(canvas: HTMLCanvasElement): Promise<Contender> {
  const Thing = component('Thing', { number: t.int() });
  let now = 0;
  const move = system({ things: query(Transform, Thing) }, ({ things }) => {
    things.each((transform, thing) => {
      transform.translation.x = xOf(thing.number, now);
    });
  });
  const app = createApp(pixi({ canvas, antialias: false }))
    .addSystems(Update, { move })
    .insertResource(ClearColor('black'));
  const { world } = app;
  const assets = world.getResource(Assets);
  assets.source = async () => new Uint8Array(await (await spriteImage()).arrayBuffer());
  world.spawn(Camera2d);
  for (let number = 0; number < COUNT; number++)
    world.spawn(Sprite({ image: 'white.png' }), Thing({ number }), Transform({ translation: [0, yOf(number)] }));
  return {
    canvas,
    isReady: () => assets.pending === 0,
    frame(number) {
      now = number;
      app.update();
    },
  };
}

async function byHand(canvas: HTMLCanvasElement): Promise<Contender> {
  const renderer = new WebGLRenderer();
  const { clientWidth: width, clientHeight: height } = canvas;
  await renderer.init({ canvas, width, height, skipExtensionImports: true });
  const texture = Texture.from(await createImageBitmap(await spriteImage()));
  const stage = new Container({ x: width / 2, y: height / 2 });
  const things = Array.from({ length: COUNT }, (_, number) =>
    stage.addChild(new PixiSprite({ texture, anchor: 0.5, y: -yOf(number) })),
  );
  return {
    canvas,
    isReady: () => true,
    frame(now) {
      for (let number = 0; number < COUNT; number++) things[number]!.x = xOf(number, now);
      renderer.render(stage);
    },
  };
}

const canvas = document.body.appendChild(document.createElement('canvas'));
canvas.style.cssText = 'position: fixed; width: 100%; height: 100%';
Object.assign(globalThis, {
  measure: async (who: string) => timeFrames(await (who === 'ours' ? ours : byHand)(canvas)),
});
