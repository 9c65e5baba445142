import {
  AnimationFinished,
  CameraFollow,
  ChildOf,
  createApp,
  GlobalTransform,
  Sprite,
  SpriteAnimation,
  TiledSprite,
  Transform,
} from 'spawnwright';
import { describe, expect, test } from 'vitest';

const clips = { walk: { frames: [4, 5, 6], frameRate: 10 }, die: { frameNames: ['fall', 'lie'], frameRate: 10 } };

function animated(fields) {
  const app = createApp();
  const { world } = app;
  const entity = world.spawn(SpriteAnimation({ clips, ...fields }));
  const ended: string[] = [];
  world.observe(AnimationFinished, ({ clip }) => void ended.push(clip), entity);
  const frames = (count, delta = 0.1) =>
    Array.from({ length: count }, () => {
      app.update(delta);
      const { frame, frameName } = world.read(entity, Sprite);
      return frameName || frame;
    });
  return { world, animation: world.get(entity, SpriteAnimation), frames, ended };
}

describe('SpriteAnimation', () => {
  test('loops, forwards and backwards, and holds while paused', () => {
    expect(animated({ clip: 'walk', speed: -1 }).frames(5)).toEqual([6, 5, 4, 6, 5]);
    const { frames, animation, ended } = animated({ clip: 'walk' });
    expect(frames(5)).toEqual([4, 5, 6, 4, 5]);
    animation.paused = true;
    expect([frames(2), ended]).toEqual([[5, 5], []]);
  });

  test('gives each frame the same number of steps', () => {
    const frames = animated({ clip: 'walk' }).frames(180, 1 / 60);
    expect(frames).toEqual(frames.map((_, step) => 4 + (Math.floor(step / 6) % 3)));
  });

  test('starts another clip from its beginning, says once that it ended, and can be started again', () => {
    const { frames, animation, ended } = animated({ clip: 'walk' });
    frames(2);
    Object.assign(animation, { clip: 'die', repeat: false });
    expect([frames(5), ended, animation.finished]).toEqual([['fall', 'lie', 'lie', 'lie', 'lie'], ['die'], true]);
    animation.time = 0;
    expect([frames(1, 0.01), animation.finished]).toEqual([['fall'], false]);
    frames(3);
    expect(ended).toEqual(['die', 'die']);
  });

  test('a misspelt clip is reported once in a game', () => {
    const { world, frames } = animated({ clip: 'wakl' });
    const warnings: string[] = [];
    world.onWarning = (message) => warnings.push(message);
    frames(3);
    expect(warnings).toEqual([expect.stringMatching(/"wakl".*"walk"/)]);
  });
});

test('tiles scroll with game time', () => {
  const app = createApp();
  const tiles = app.world.spawn(TiledSprite({ image: 'a.png', scroll: [8, -16] }));
  app.update(0.25);
  expect(app.world.read(tiles, TiledSprite).offset).toEqual({ x: 2, y: -4 });
});

describe('CameraFollow', () => {
  test('trails a moving target by the same distance at any frame rate', () => {
    const placeAt = (rate) => {
      const app = createApp();
      const target = app.world.spawn(Transform);
      const camera = app.world.spawn(CameraFollow({ target, smoothing: 0.2 }));
      for (let frame = 0; frame <= 3 * rate; frame++) {
        app.world.get(target, Transform).translation.x = (100 * frame) / rate;
        app.update(1 / rate);
      }
      return app.world.read(camera, GlobalTransform).translation.x;
    };
    for (const rate of [10, 60, 144]) expect(placeAt(rate)).toBeCloseTo(280, 3);
  });

  test('starts on a target under a parent, keeps its z and its limits, and stays when the target goes', () => {
    const app = createApp();
    const { world } = app;
    const ship = world.spawn(Transform({ translation: [100, 0], rotation: { degrees: [0, 0, 90] }, scale: 2 }));
    const target = world.spawn(Transform({ translation: [30, 0] }), ChildOf(ship));
    const rig = world.spawn(Transform({ translation: [7, 7, 1], rotation: { degrees: [0, 0, 30] } }));
    const limits = { min: [0, 0], max: [500, 50] };
    const camera = world.spawn(CameraFollow({ target, offset: [5, 0], limits }), ChildOf(rig));
    const wanted = { x: expect.closeTo(105), y: expect.closeTo(50), z: expect.closeTo(1) };
    app.update(0);
    expect(world.read(camera, GlobalTransform).translation).toEqual(wanted);
    world.despawn(ship);
    app.update(0.1);
    expect(world.read(camera, GlobalTransform).translation).toEqual(wanted);
  });
});
