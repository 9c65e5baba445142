// One game, which runs through all the tests of a file and is emptied after each.
// An orthographic camera at z = 10 sees from -2 to 2 in X and Y.
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { QUARTERS, squareModel } from './pictures.ts';
import { Site, type Tab } from './site.ts';

export const site = new Site();
export let tab: Tab;
export let camera: number;

export const EXPOSURE = 1 / (1.2 * 2 ** 9.7);
export const [BLACK, WHITE] = [
  [0, 0, 0],
  [255, 255, 255],
];
export const srgb = (linear) => 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
export const grey = (linear) => Array(3).fill(srgb(linear));
export const near = (colour, within = 3) =>
  colour.map((value) => expect.toSatisfy((found) => Math.abs(found - value) <= within, `${value} ± ${within}`));

export const placed = (translation, rest = {}) => ({ Transform: { translation, ...rest } });
export const box = (size, translation, StandardMaterial) => ({
  Mesh3d: { Cuboid: { size } },
  StandardMaterial,
  ...placed(translation),
});
export const unlit = (baseColor, rest = {}) => ({ baseColor, unlit: true, ...rest });
export const CHALK = { perceptualRoughness: 1, reflectance: 0 };
/** Fills the view, with its face at z = 0. */
export const wall = (material = CHALK) => box([4, 4, 1], [0, 0, -0.5], material);
export const sun = (illuminance, degrees = [0, 0, 0], rest = {}) => ({
  DirectionalLight: { illuminance, ...rest },
  Transform: { rotation: { degrees } },
});

/** The colour at a place in the world. */
export async function look() {
  const picture = await tab.look();
  return (x = 0, y = 0) => picture.at(0.5 + x / 4, 0.5 - y / 4);
}
export const middle = async () => (await look())();
export const quarters = async () => {
  const at = await look();
  return [at(-1, 1), at(1, 1), at(-1, -1), at(1, -1)];
};
export const insert = (entity, thing) =>
  tab.run(
    (kit, [id, all]) => kit.world.insert(id, ...Object.entries(all).map(([name, value]) => kit[name](value))),
    [entity, thing],
  );
export const remove = (entity, type) => tab.run((kit, [id, name]) => kit.world.remove(id, kit[name]), [entity, type]);
export const despawn = (...entities) => tab.run(({ world }, ids) => ids.map((id) => world.despawn(id)), entities);
export const setResource = (type, input) =>
  tab.run((kit, [name, value]) => kit.world.insertResource(kit[name](value)), [type, input]);

export async function counts() {
  await tab.settle();
  return tab.run(({ world, Scene }) => {
    const scene = world.getResource(Scene);
    const { meshes, materials, geometries, textures, lights, skeletons, morphTargetManagers } = scene;
    const lists = {
      meshes,
      materials,
      geometries,
      textures,
      lights,
      skeletons,
      morphTargetManagers,
      uploads: scene.getEngine().getLoadedTexturesCache(),
    };
    return Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, list.length]));
  });
}

/** Starts the game for the tests of the calling file. */
export function useStage(): void {
  beforeAll(async () => {
    await site.start();
    Object.assign(site.files, await squareModel('models', 'Square #1'), { 'quarters.png': QUARTERS });
    tab = await site.open();
    await tab.play();
    await tab.reaches('running');
  });
  afterAll(() => site.stop());

  beforeEach(async () => {
    await setResource('ClearColor', 'black');
    await setResource('AmbientLight', { brightness: 0 });
    await setResource('DirectionalLightShadowMap', { size: 256 });
    const Camera3d = { projection: { Orthographic: { height: 4 } } };
    [camera] = await tab.spawn({ Camera3d, Tonemapping: 'None', ...placed([0, 0, 10]) });
  });
  afterEach(async () => {
    await tab.run(({ world, query, Transform }) => {
      for (const entity of world.query(query(Transform)).entities()) if (world.isAlive(entity)) world.despawn(entity);
    });
    await tab.settle();
    expect(tab.errors.splice(0)).toEqual([]);
  });
}
