import { expect, test } from 'vitest';
import { BLUE, GREEN, png, RED, squareModel } from '../../runtime/babylon/pictures.ts';
import { compressed } from '../../runtime/gltf/compressed.ts';
import { glb } from '../../support/gltf.ts';
import { openPage, type Rgb, readText, serve, writeFiles } from '../../support/index.ts';
import { riggedGlb } from '../../support/rigged.ts';
import { linkedGame, vite } from '../linked-game.ts';

const LEVEL = `components: { Transform: {} }
children:
  - { name: Eye, components: { Camera3d: {}, Transform: { translation: [0, 0, 12] } } }
  - name: Tile
    components:
      Transform: { translation: [-5, 0, 0] }
      Mesh3d: { Cuboid: {} }
      StandardMaterial: { unlit: true, baseColorTexture: tile.png }
  - name: Square
    components:
      Transform: { translation: [5, 0, 0] }
      Mesh3d: { Gltf: 'models/square.gltf#Mesh0' }
      StandardMaterial: { unlit: true, baseColorTexture: 'models/square.gltf#Texture0' }
  - blueprints/Sign.glb
`;

const MORE = `
import { Scene } from '@babylonjs/core/scene.js';
world.spawn('Level');
globalThis.held = () => {
  const scene = world.getResource(Scene);
  return [scene.meshes, scene.geometries, scene.materials, scene.getEngine().getLoadedTexturesCache()].map((all) => all.length);
};
`;

/** A triangle in one colour, whose corners are `size` from the middle. */
function sign(colour: number[], size: number): Buffer {
  const material = {
    pbrMetallicRoughness: { baseColorFactor: [...colour.map((part) => part / 255), 1] },
    extensions: { KHR_materials_unlit: {} },
  };
  const file = glb({ nodes: [{ name: 'Face', mesh: { primitives: [{ material: 0 }] } }], materials: [material] });
  const corners = new Float32Array([-size, -size, 0, size, -size, 0, 0, size, 0]);
  return Buffer.concat([file.subarray(0, -corners.byteLength), Buffer.from(corners.buffer)]);
}

const like = (colour: number[]) => (pixel: Rgb) => colour.every((part, i) => Math.abs(part - pixel[i]) < 90);

test('saved models and textures show in the running game, and half-written ones leave it as it was', async () => {
  const model = Object.entries(await squareModel('models', 'square'));
  const root = linkedGame({
    ...Object.fromEntries(model.map(([file, content]) => [`assets/${file}`, content])),
    'assets/shared/four.png': png([[RED]]),
    'assets/tile.png': png([[RED]]),
    'assets/blueprints/Sign.glb': sign(RED, 1),
    'assets/levels/Level.yaml': LEVEL,
  });
  const main = readText(root, 'src/main.ts').replace('play(content, game)', 'play(content, game, babylon())');
  writeFiles(root, { 'src/main.ts': `import { babylon } from 'spawnwright/babylon';\n${main}${MORE}` });
  const { url } = await serve(process.execPath, [vite], { cwd: root });
  const { page, errors, screenshot } = await openPage(url, { viewport: { width: 480, height: 320 } });
  const colours = async () => {
    const picture = await screenshot();
    return [0.17, 0.5, 0.83].map((x) => [RED, GREEN, BLUE].find((colour) => like(colour)(picture.at(x, 0.5))));
  };
  const text = () => page.evaluate('document.body.innerText');
  expect(await colours()).toEqual([RED, RED, RED]);
  const before = await page.evaluate('globalThis.neverReloaded = true, [goblin(), held()]');

  writeFiles(root, { 'assets/tile.png': png([[GREEN]]), 'assets/shared/four.png': png([[GREEN]]) });
  await expect.poll(colours).toEqual([GREEN, RED, GREEN]);
  const small = (await screenshot()).share(like(RED));

  const larger = sign(BLUE, 2);
  writeFiles(root, { 'assets/blueprints/Sign.glb': larger.subarray(0, 100) });
  await expect.poll(text).toContain('Sign.glb');
  writeFiles(root, { 'assets/blueprints/Sign.glb': larger });
  await expect.poll(async () => (await screenshot()).share(like(BLUE))).toBeGreaterThan(3 * small);

  writeFiles(root, { 'assets/tile.png': png([[RED]]).subarray(0, 20) });
  await expect.poll(text).toContain('Cannot load "tile.png"');
  await page.addStyleTag({ content: 'body > :not(canvas) { opacity: 0 !important }' });
  expect(await colours()).toEqual([GREEN, BLUE, GREEN]);
  writeFiles(root, { 'assets/tile.png': png([[RED]]) });
  await expect.poll(colours).toEqual([RED, BLUE, GREEN]);

  await expect.poll(() => page.evaluate('[goblin(), held()]')).toEqual(before);
  expect(await page.evaluate('[neverReloaded, document.body.innerText]')).toEqual([true, '']);
  expect(errors).toEqual([]);
});

const ARMED = `
import { ChildOf, Mesh3d, Name, StandardMaterial } from 'spawnwright';
const rig = world.spawn('Rig');
const part = (name) => world.descendantsOf(rig).find((entity) => world.read(entity, Name) === name);
const added = [rig, part('Hand')].map((parent) =>
  world.spawn(Name('Added'), ChildOf(parent), Mesh3d({ Sphere: { radius: 0.3 } }), StandardMaterial({ unlit: true })),
);
world.spawn('Eye');
globalThis.state = () => ({
  health: world.read(rig, Health).max,
  parents: added.map((entity) => world.isAlive(entity) && world.read(entity, ChildOf)),
});
`;

test('a model that is exported again, even compressed, shows its root components and materials and keeps what the game added', async () => {
  const exported = (max: number, colour: number[]) =>
    riggedGlb({
      edit(document, node) {
        document
          .getRoot()
          .getDefaultScene()!
          .setExtras({ Health: `(max: ${max})` });
        const [red, green, blue] = colour.map((part) => part / 255);
        node('Arm').getMesh()!.listPrimitives()[0].getMaterial()!.setBaseColorFactor([red, green, blue, 1]);
      },
    });
  const root = linkedGame({
    'assets/blueprints/Rig.glb': await exported(1, RED),
    'assets/prototypes/Eye.yaml':
      'components:\n  Camera3d: { projection: { Orthographic: { height: 4 } } }\n  Transform: { translation: [0, 1, 9] }\n',
    'src/game.ts': "import { Health } from './health.ts';\nexport default (app) => void app.register(Health);\n",
  });
  const main = readText(root, 'src/main.ts').replace('play(content, game)', 'play(content, game, babylon())');
  writeFiles(root, { 'src/main.ts': `import { babylon } from 'spawnwright/babylon';\n${main}${ARMED}` });
  const { url } = await serve(process.execPath, [vite], { cwd: root });
  const { page, errors, screenshot } = await openPage(url, { viewport: { width: 160, height: 160 } });
  const WHITE = [255, 255, 255];
  /** The middle of the arm, and the balls at its ends. */
  const colours = async () => {
    const picture = await screenshot();
    return [0.4, 0.25, 0.75].map((y) => [RED, GREEN, BLUE, WHITE].find((colour) => like(colour)(picture.at(0.5, y))));
  };
  expect(await colours()).toEqual([RED, WHITE, WHITE]);
  const { parents } = await page.evaluate('globalThis.neverReloaded = true, state()');

  for (const [health, colour, compression] of [
    [2, GREEN, 'Draco'],
    [3, BLUE, 'meshopt'],
  ] as const) {
    writeFiles(root, { 'assets/blueprints/Rig.glb': await compressed(await exported(health, colour), compression) });
    await expect.poll(colours).toEqual([colour, WHITE, WHITE]);
    expect(await page.evaluate('state()')).toEqual({ health, parents });
  }
  expect(await page.evaluate('[neverReloaded, document.body.innerText]')).toEqual([true, '']);
  expect(errors).toEqual([]);
});
