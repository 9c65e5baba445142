import { describe, expect, test } from 'vitest';
import { testDrawCallbacks } from './draw-callbacks.ts';
import { BLUE, GREEN, GREY, RED } from './pictures.ts';
import {
  BLACK,
  box,
  CHALK,
  counts,
  despawn,
  EXPOSURE,
  grey,
  insert,
  look,
  middle,
  near,
  placed,
  quarters,
  remove,
  setResource,
  site,
  srgb,
  sun,
  tab,
  unlit,
  useStage,
  WHITE,
  wall,
} from './stage.ts';

useStage();

describe('meshes', () => {
  test.each([
    [{ Cuboid: { size: [3, 1, 1] } }, 3],
    [{ Sphere: { radius: 1.5 } }, Math.PI * 2.25],
    [{ Cylinder: { radius: 1, height: 3 } }, 6],
    [{ Cone: { radius: 1, height: 3 } }, 3],
    [{ Capsule: { radius: 1, length: 1 } }, Math.PI + 2],
    [{ Torus: { majorRadius: 1, minorRadius: 0.5 } }, 2 + Math.PI / 4],
  ])('%j has its outline, and shows its lit outside', async (Mesh3d, area) => {
    await tab.spawn({ Mesh3d, StandardMaterial: CHALK }, sun(9000));
    expect((await tab.look()).share(([red]) => red > 128) * 16).toSatisfy((seen) => Math.abs(seen / area - 1) < 0.04);
  });

  test.each([
    { Sphere: { radius: 2 } },
    { Cylinder: { radius: 2, height: 4 } },
    { Capsule: { radius: 1.9, length: 1 } },
  ])('a texture on %j is upright and not mirrored', async (Mesh3d) => {
    await tab.spawn({ Mesh3d, StandardMaterial: unlit('white', { baseColorTexture: 'quarters.png' }) });
    expect(await quarters()).toEqual([RED, GREEN, BLUE, near(GREY, 1)]);
  });

  test("a game's own shape is built from its value, and gets normals", async () => {
    await tab.spawn(sun(2000));
    await tab.run(({ world, meshShape, t, Mesh3d, StandardMaterial }) => {
      const type = meshShape('Wedge', { size: t.number() }, ({ size }) => ({
        positions: [0, 0, 0, size, 0, 0, 0, size, 0],
        indices: [0, 1, 2],
      }));
      world.spawn(
        Mesh3d({ Custom: { type, value: { size: 3 } } }),
        StandardMaterial({ perceptualRoughness: 1, reflectance: 0 }),
      );
    });
    expect(await quarters()).toEqual([BLACK, near(grey((2000 * EXPOSURE) / Math.PI)), BLACK, BLACK]);
  });

  test.each(['Opaque', 'Blend'])('a mirrored and stretched %s mesh is lit on its outside', async (alphaMode) => {
    const [entity] = await tab.spawn(
      { Mesh3d: { Sphere: { radius: 1 } }, StandardMaterial: { ...CHALK, alphaMode } },
      sun(2000),
    );
    await tab.settle();
    await insert(entity, { Transform: { scale: [-2, 1, 1] } });
    // On the ellipse x²/4 + z² = 1, the normal at x = 1.6 lies along (0.4, 0.6).
    expect((await look())(1.6, 0)).toEqual(near(grey((2000 * EXPOSURE * 0.6) / Math.hypot(0.4, 0.6) / Math.PI), 5));
  });

  test('alike entities are one mesh, and each follows its own changes', async () => {
    const before = await counts();
    const places = [
      [-1, 1, 0],
      [1, 1, 0],
      [-1, -1, 0],
    ];
    const [first, second, third] = await tab.spawn(...places.map((place) => box(1, place, unlit('red'))));
    expect(await quarters()).toEqual([RED, RED, RED, BLACK]);
    expect(await counts()).toMatchObject({ meshes: before.meshes + 1, materials: before.materials + 1 });

    await despawn(first);
    await insert(third, placed([1, -1, 0]));
    expect(await quarters()).toEqual([BLACK, RED, BLACK, RED]);
    await tab.run(
      ({ world, StandardMaterial, color }, id) =>
        Object.assign(world.get(id, StandardMaterial), { baseColor: color('blue') }) && null,
      second,
    );
    await insert(third, { Visibility: 'Hidden' });
    expect(await quarters()).toEqual([BLACK, BLUE, BLACK, BLACK]);
    expect(await middle()).toEqual(BLACK);
    await insert(third, { Visibility: 'Visible', ChildOf: second, ...placed([-2, 0, 0]) });
    await remove(second, 'Mesh3d');
    expect(await quarters()).toEqual([RED, BLACK, BLACK, BLACK]);
    await remove(third, 'StandardMaterial');
    await setResource('AmbientLight', { brightness: 2000 });
    expect(await quarters()).toEqual([WHITE, BLACK, BLACK, BLACK]);
  });

  test('a colour that changes in every frame never leaves a frame without its mesh', async () => {
    const [entity] = await tab.spawn(wall(unlit('red', { baseColorTexture: 'quarters.png' })));
    await tab.settle();
    const reds = await tab.run(({ app, world, StandardMaterial }, id) => {
      const context = new OffscreenCanvas(4, 4).getContext('2d', { willReadFrequently: true });
      return [0.1, 0.2, 0.3].map((red) => {
        world.get(id, StandardMaterial).baseColor.red = red;
        app.update();
        context.drawImage(document.querySelector('canvas'), 0, 0, 4, 4);
        return context.getImageData(1, 1, 1, 1).data[0];
      });
    }, entity);
    expect(reds).toEqual(near([0.1, 0.2, 0.3].map(srgb)));
  });

  test('what is no longer used is freed', async () => {
    const level = [
      {
        Mesh3d: { Gltf: 'models/Square #1.glb' },
        StandardMaterial: { baseColorTexture: 'models/Square #1.glb#Texture0' },
      },
      box(1, [0, 0, 1], { baseColorTexture: 'quarters.png', alphaMode: 'Blend' }),
      sun(1000, [0, 0, 0], { shadowsEnabled: true }),
    ];
    const load = async () => {
      const entities = await tab.spawn(...level);
      const loaded = await counts();
      await despawn(...entities);
      return [loaded, await counts()];
    };
    const [loaded, freed] = await load();
    expect(freed).toMatchObject({ meshes: 0, materials: 0, geometries: 0, lights: 0, textures: loaded.textures - 3 });
    expect(freed.uploads).toBeLessThanOrEqual(loaded.uploads - 3);
    expect(await load()).toEqual([loaded, freed]);
  });
});

describe('glTF', () => {
  test.each([
    ['glb', ['models/Square #1.glb']],
    ['gltf', ['models/Square #1.gltf', 'models/the data.bin', 'shared/four.png']],
  ])('a .%s gives its mesh and its texture with its sampler, and is fetched once', async (extension, fetched) => {
    const file = `models/Square #1.${extension}`;
    site.requests.length = 0;
    const StandardMaterial = unlit('white', { baseColorTexture: `${file}#Texture0`, uvTransform: { scale: [2, 1] } });
    await tab.spawn(
      { Mesh3d: { Gltf: `${file}#Mesh1/Primitive0` }, StandardMaterial },
      { Mesh3d: { Gltf: file }, ...placed([0, 0, -1]) },
    );
    const at = await look();
    expect([at(-1.1, 0.1), at(-0.9, 0.1), at(0.5, 0.1), at(-1.1, -0.1)]).toEqual([RED, GREEN, GREEN, BLUE]);
    expect(site.requests.filter((name) => !name.endsWith('.js')).sort()).toEqual(fetched);
  });

  test('a strip keeps its vertex colours, and gets flat normals', async () => {
    await tab.spawn({ Mesh3d: { Gltf: 'models/Square #1.glb#Mesh1/Primitive1' }, StandardMaterial: CHALK }, sun(2000));
    expect(await quarters()).toEqual(Array(4).fill(near([0, srgb((2000 * EXPOSURE) / Math.PI), 0])));
  });

  test('a running game goes on without what it cannot load, and says so while that is wanted', async () => {
    Object.assign(site.files, {
      'text.png': 'Not a picture',
      'short.glb': site.files['models/Square #1.glb'].slice(0, 99),
    });
    const entities = await tab.spawn(
      wall(unlit('red', { baseColorTexture: 'text.png' })),
      { Mesh3d: { Gltf: 'models/Square #1.glb#Mesh7/Primitive0' } },
      { Mesh3d: { Gltf: 'short.glb' }, StandardMaterial: { baseColorTexture: 'short.glb#Texture0' } },
    );
    // The placeholder's magenta check, under a red base colour.
    expect((await tab.look()).at(0.01, 0.99)).toEqual([expect.toSatisfy((red) => red > 20), 0, 0]);
    expect((await tab.page.innerText('body')).split('\n').sort()).toEqual([
      expect.stringMatching(/"models\/Square #1.glb#Mesh7\/Primitive0": The file has no Mesh7/),
      expect.stringMatching(/"short.glb": The file is cut short/),
      expect.stringMatching(/"text.png": It is not an image/),
    ]);
    await despawn(...entities);
    await tab.settle();
    expect([await tab.state(), await tab.page.innerText('body')]).toEqual(['running', '']);
  });
});

testDrawCallbacks({
  tab: () => tab,
  middle,
  node: {
    create: (kit) => {
      const scene = kit.world.getResource(kit.Scene);
      kit.white ??= Object.assign(new kit.PBRMaterial('white', scene), { unlit: true });
      return Object.assign(kit.CreateBox('tile', {}, scene), { material: kit.white });
    },
    scale: (node, size) => node.scaling.setAll(size),
    isDestroyed: (node) => node.isDisposed(),
  },
});
