// One game, which runs through all the tests of a file and is emptied after each.
// Its camera sees from -80 to 80 in X and Y, with one pixel for each unit.
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { QUARTERS } from '../babylon/pictures.ts';
import { Site, type Tab } from '../babylon/site.ts';

export const site = new Site();
export let tab: Tab;
export let camera: number;

export const at = (x, y, z = 0, rest = {}) => ({ Transform: { translation: [x, y, z], ...rest } });
export const square = (color, side = 40, rest = {}) => ({ Sprite: { color, size: [side, side], ...rest } });

export function play(on: Tab) {
  return on.run((kit) => {
    kit.app = kit.play(kit.pixi());
    kit.world = kit.app.world;
  });
}

export function settle() {
  return tab.run(async ({ world, Assets, Page }) => {
    for (let calm = 0; calm < 2; ) {
      await new Promise(requestAnimationFrame);
      if (world.getResource(Page).state === 'failed') throw new Error(document.body.textContent);
      calm = world.getResource(Assets).pending === 0 ? calm + 1 : 0;
    }
  });
}

/** Draws one frame now, and gives the colour of the pixel above and to the right of a place in the world. */
export async function glance(action = (_kit) => {}) {
  const text = await tab.page.evaluate(`{
    (${action})(kit);
    kit.app.update(0);
    const gl = document.querySelector('canvas').getContext('webgl2');
    const pixels = new Uint8Array(160 * 160 * 4);
    gl.readPixels(0, 0, 160, 160, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    pixels.toBase64();
  }`);
  const pixels = Buffer.from(text, 'base64');
  return (x = 0, y = 0) => [...pixels.subarray(((y + 80) * 160 + x + 80) * 4).subarray(0, 3)];
}

export async function look() {
  await settle();
  return glance();
}

export async function quarters(reach = 10) {
  const see = await look();
  return [see(-reach, reach), see(reach, reach), see(-reach, -reach), see(reach, -reach)];
}

export const patch = (entity, thing) =>
  tab.run(
    (kit, [id, all]) => kit.world.insert(id, ...Object.entries(all).map(([name, value]) => kit[name].patch(value))),
    [entity, thing],
  );
export const despawn = (...entities) => tab.run(({ world }, ids) => ids.map((id) => world.despawn(id)), entities);

/** Starts the game for the tests of the calling file. */
export function useStage(): void {
  beforeAll(async () => {
    await site.start('pixi');
    site.files['quarters.png'] = QUARTERS;
    tab = await site.open();
    await play(tab);
    await tab.run(({ world, ClearColor }) => world.insertResource(ClearColor('black')));
    await tab.reaches('running');
  });
  afterAll(() => site.stop());
  beforeEach(async () => {
    [camera] = await tab.spawn({ Camera2d: {} });
  });
  afterEach(async () => {
    await tab.run(({ world, query, Transform }) => {
      for (const entity of world.query(query(Transform)).entities()) if (world.isAlive(entity)) world.despawn(entity);
    });
    await settle();
    expect(tab.errors.splice(0).filter((text) => !text.includes('404'))).toEqual([]);
  });
}
