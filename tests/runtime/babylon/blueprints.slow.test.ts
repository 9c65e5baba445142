import { createApp } from 'spawnwright';
import { beforeAll, describe, expect, test } from 'vitest';
import { gltfFormat } from '../../../runtime/importers/gltf/format.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import type { Files } from '../../support/folder.ts';
import { glb, gltf, instance } from '../../support/gltf.ts';
import { type RiggedSketch, riggedGlb, turn } from '../../support/rigged.ts';
import { COMPRESSIONS, compressed } from '../gltf/compressed.ts';
import { BLUE, GREEN, png, RED } from './pictures.ts';
import {
  BLACK,
  CHALK,
  counts,
  despawn,
  EXPOSURE,
  grey,
  insert,
  look,
  near,
  remove,
  site,
  srgb,
  sun,
  tab,
  unlit,
  useStage,
  wall,
} from './stage.ts';

useStage();

/** Checks files, serves them, and gives the game their blueprints, as a save under the dev server does. */
async function install(files: Files): Promise<void> {
  Object.assign(site.files, files);
  const read = (path: string) => Buffer.from(files[path]);
  const paths = Object.keys(files);
  const library = new Library({ registry: createApp().registry, formats: [gltfFormat], files: paths, read });
  const { bundle, diagnostics } = library.checkAll();
  expect(diagnostics).toEqual([]);
  await tab.run(
    ({ world, Assets, Prototypes }, [changed, content]) => {
      world.getResource(Assets).invalidate(changed);
      world.getResource(Prototypes).install(content);
    },
    [paths, bundle],
  );
}

/** Gives the root and its parts by name. By default the rigged arm stands from y = -1 to 1, and bends at 0. */
function spawn(blueprint = 'Rig.glb', transform = {}): Promise<Record<string, number>> {
  return tab.run(
    ({ world, Name, Transform }, [name, input]) => {
      const root = world.spawn(name, Transform({ translation: [0, -1, 0], ...input }));
      return { root, ...Object.fromEntries(world.descendantsOf(root).map((part) => [world.read(part, Name), part])) };
    },
    [blueprint, transform],
  );
}

async function spawnEdited(edit: RiggedSketch['edit']) {
  await install({ 'Edited.glb': await riggedGlb({ edit }) });
  return spawn('Edited.glb');
}

const bend = (elbow: number, degrees: number) =>
  insert(elbow, { Transform: { translation: [0, 1, 0], rotation: turn(degrees) } });

/** Which way the forearm of the arm at `x` points. */
async function pointing(x = 0, y = 0) {
  const at = await look();
  const ways = { left: at(x - 0.7, y), up: at(x, y + 0.7), right: at(x + 0.7, y) };
  return Object.keys(ways)
    .filter((way) => ways[way][0] > 100)
    .join();
}

const requestsFor = (name: RegExp) => site.requests.filter((request) => name.test(request));

beforeAll(async () => install({ 'Rig.glb': await riggedGlb() }));

describe('skins', () => {
  test('a cross-fade shows at its start, middle and end, and leaves another instance alone', async () => {
    const pass = (seconds: number) =>
      tab.run(({ app, world, Time }, delta) => {
        const time = world.getResource(Time);
        time.paused = false;
        app.update(delta);
        time.paused = true;
      }, seconds);
    await pass(0);
    const [fading, other] = [
      await spawn('Rig.glb', { translation: [0, 0, 0] }),
      await spawn('Rig.glb', { translation: [0, -2.2, 0] }),
    ];
    for (const { root } of [fading, other]) await insert(root, { AnimationPlayer: { clip: 'Left', fade: 0 } });
    await tab.settle();
    await pass(0.1);
    const both = async () => [await pointing(0, 1), await pointing(0, -1.2)];
    expect(await both()).toEqual(['left', 'left']);
    await tab.run(({ world, AnimationPlayer }, root) => {
      Object.assign(world.get(root, AnimationPlayer), { clip: 'Right', fade: 0.4 });
    }, fading.root);
    expect(await both()).toEqual(['left', 'left']);
    await pass(0.2);
    expect(await both()).toEqual(['up', 'left']);
    await pass(0.2);
    expect(await both()).toEqual(['right', 'left']);
  });

  test('instances share their triangles, materials and targets, and upload nothing while they stand still', async () => {
    const { Elbow } = await spawn();
    const one = await counts();
    await spawn();
    const two = await counts();
    expect(two).toMatchObject({
      geometries: one.geometries,
      materials: one.materials,
      skeletons: 2,
      uploads: one.uploads + 1,
    });

    await tab.run((kit) => {
      const gl = document.querySelector('canvas')!.getContext('webgl2')!;
      kit.uploaded = 0;
      for (const name of ['texImage2D', 'texSubImage2D', 'texImage3D']) {
        const upload = gl[name].bind(gl);
        gl[name] = (...args) => ++kit.uploaded && upload(...args);
      }
    });
    await tab.settle();
    expect(await tab.run((kit) => kit.uploaded)).toBe(0);
    await bend(Elbow, 90);
    expect(await pointing()).toBe('left,up');
    expect(await tab.run((kit) => kit.uploaded)).toBe(1);
  });

  test('the joints alone place a mesh, even when its entity and its rest pose are out of view', async () => {
    const { Shoulder } = await spawn('Rig.glb', { translation: [50, -1, 0] });
    expect(await pointing()).toBe('');
    await insert(Shoulder, { Transform: { translation: [-50, 0, 0] } });
    expect(await pointing()).toBe('up');
  });

  test.each([[[1, 1, 1]], [[-1, 1, 1]], [[2, 1, 0.5]]])(
    'at a scale of %j, normals turn with the joints',
    async (scale) => {
      const { Arm, Shoulder } = await spawn('Rig.glb', { scale });
      await insert(Arm, { StandardMaterial: CHALK });
      await insert(Shoulder, { Transform: { rotation: { degrees: [0, 60, 0] } } });
      await tab.spawn(sun(2000));
      const [x, z] = [Math.sin(Math.PI / 3) / scale[0], Math.cos(Math.PI / 3) / scale[2]];
      expect((await look())(0, 0.5)).toEqual(near(grey(((2000 * EXPOSURE) / Math.PI) * (z / Math.hypot(x, z))), 8));
    },
  );

  test('shadows follow joints and morph targets', async () => {
    const { Elbow, Blob } = await spawn('Rig.glb', { translation: [0.5, -1, 1] });
    // Shadows fall one metre below what casts them.
    await tab.spawn(wall(), sun(3000, [-45, 0, 0], { shadowsEnabled: true }));
    const shaded = async () => {
      const at = await look();
      return [at(1.3, -1), at(-2 + 0.1, -1.85)].map(([red]) => red < 60);
    };
    expect(await shaded()).toEqual([false, false]);
    await bend(Elbow, -90);
    await insert(Blob, { MorphWeights: { weights: [0, 1] } });
    expect(await shaded()).toEqual([true, true]);
  });

  test('a mesh can be blended, hidden and unskinned, and a lost joint leaves nothing behind', async () => {
    const { root, Arm, Elbow, Shoulder } = await spawn();
    await bend(Elbow, 90);
    await insert(Arm, { StandardMaterial: unlit('#ff000080', { alphaMode: 'Blend' }) });
    expect((await look())(-0.7, 0)).toEqual(near([srgb(0.5), 0, 0]));
    await insert(root, { Visibility: 'Hidden' });
    await bend(Elbow, -90);
    expect(await pointing()).toBe('');
    await remove(root, 'Visibility');
    expect(await pointing()).toBe('right');
    await despawn(Elbow);
    await insert(Shoulder, { Transform: { translation: [1, 0, 0] } });
    expect(await pointing(1)).toBe('up');
    await despawn(Shoulder);
    expect((await look())(0, 0.7)[0]).toBeGreaterThan(100);
    await remove(Arm, 'Skin');
    expect([await pointing(), (await counts()).skeletons]).toEqual(['up', 0]);
  });

  test('the eighth influence and the six hundredth joint count', async () => {
    const { Joint599 } = await spawnEdited((document, node) => {
      const skin = node('Arm').getSkin()!.setInverseBindMatrices(null);
      node('Elbow').setTranslation([0, 0, 0]);
      for (let i = 2; i < 600; i++) {
        const joint = document.createNode(`Joint${i}`);
        node('Shoulder').addChild(joint);
        skin.addJoint(joint);
      }
      const bar = node('Arm').getMesh()!.listPrimitives()[0];
      const like = (name: string, List, row: number[]) =>
        bar
          .getAttribute(name)!
          .clone()
          .setArray(new List(Array(8).fill(row).flat()));
      for (const [set, joints] of [
        [2, 3, 4, 5],
        [6, 7, 8, 599],
      ].entries()) {
        bar.setAttribute(`JOINTS_${set}`, like('JOINTS_0', Uint16Array, joints));
        bar.setAttribute(`WEIGHTS_${set}`, like('WEIGHTS_0', Float32Array, Array(4).fill(1 / 8)));
      }
    });
    await insert(Joint599, { Transform: { translation: [8, 0, 0] } });
    const at = await look();
    expect([at(0, 0), at(1, 0)]).toEqual([BLACK, RED]);
  });

  test('a saved file brings its new rest pose', async () => {
    const { Elbow } = await spawnEdited(undefined);
    await bend(Elbow, 90);
    const before = await counts();
    const raise: RiggedSketch['edit'] = (_, node) => {
      node('Arm').getSkin()!.getInverseBindMatrices()!.getArray()![16 + 12] = 1;
    };
    await install({ 'Edited.glb': await riggedGlb({ edit: raise }) });
    await tab.settle();
    expect([await pointing(0, 1), await counts()]).toEqual(['left', before]);
  });

  test('a mesh that uses a joint which its skin lacks is reported', async () => {
    await spawnEdited((_, node) => void node('Arm').getSkin()!.removeJoint(node('Elbow')));
    await tab.settle();
    const failures = await tab.run(({ world, Assets }) => world.getResource(Assets).failures.map(String).join());
    expect(failures).toMatch(/Edited\.glb#Skin0.*uses joint 1, but the skin has only 1/);
  });
});

describe('morph targets', () => {
  test('each instance has weights of its own, which can bring it into view', async () => {
    const [tall, wide] = [
      await spawn('Rig.glb', { translation: [1, -3, 0] }),
      await spawn('Rig.glb', { translation: [3.5, 1, 0] }),
    ];
    const seen = async () => {
      const at = await look();
      return [at(-1, -1.9), at(-1, -1), at(0.5, 1), at(1.5, 1.7)];
    };
    expect(await seen()).toEqual([BLACK, BLACK, BLACK, BLACK]);
    await insert(tall.Blob, { MorphWeights: { weights: [0.5, 0] } });
    await insert(wide.Blob, { MorphWeights: { weights: [0, 1] } });
    expect(await seen()).toEqual([BLUE, BLACK, BLUE, BLACK]);
    await remove(wide.Blob, 'MorphWeights');
    expect(await seen()).toEqual([BLUE, BLACK, BLACK, BLACK]);
  });

  test('the primitives of a mesh follow the weights of their parent', async () => {
    const { Blob } = await spawnEdited((_, node) => {
      const mesh = node('Blob').setTranslation([-1, 0, 0]).getMesh()!;
      mesh.addPrimitive(mesh.listPrimitives()[0].clone());
    });
    expect((await look())(-1, 1)).toEqual(BLACK);
    await insert(Blob, { MorphWeights: { weights: [1] } });
    expect((await look())(-1, 1)).toEqual(BLUE);
  });
});

test('no decoder is fetched until a file needs it, and compressed files look the same', async () => {
  const pictureOf = async (name: string) => {
    const { root, Elbow, Blob } = await spawn(name);
    await bend(Elbow, 90);
    await insert(Blob, { MorphWeights: { weights: [1, 0] } });
    const picture = await tab.look();
    await despawn(root);
    return picture;
  };
  const plain = await pictureOf('Rig.glb');
  expect([plain.countColours() > 3, requestsFor(/draco|meshopt/)]).toEqual([true, []]);
  for (const compression of COMPRESSIONS) {
    await install({ [`${compression}.glb`]: await compressed(await riggedGlb(), compression) });
    expect((await pictureOf(`${compression}.glb`)).difference(plain)).toBeLessThan(0.005);
  }
  expect(requestsFor(/(draco|meshopt).*\.js$/)).toHaveLength(2);
});

describe('sharing', () => {
  const painted = (name: string, index = 0) => ({
    name,
    pbrMetallicRoughness: { baseColorTexture: { index } },
    extensions: { KHR_materials_unlit: {} },
  });
  const embedded = (colour: number[]) => ({
    uri: `data:image/png;base64,${Buffer.from(png([[colour]])).toString('base64')}`,
  });
  const fifty = (make: (i: number) => [string, string | Uint8Array]): Files =>
    Object.fromEntries(Array.from({ length: 50 }, (_, i) => make(i)));
  /** Spawns a level of these blueprints, and gives how many pictures that uploaded. */
  async function uploadsOf(blueprints: Files, others: Files = {}): Promise<number> {
    const before = await counts();
    const level = glb({ nodes: Object.keys(blueprints).map((path, i) => instance(`Thing${i}`, path)) });
    await install({ ...blueprints, ...others, 'Level.glb': level });
    await spawn('Level.glb', { translation: [0, 0, 0] });
    return (await counts()).uploads - before.uploads;
  }

  test('a material library that fifty blueprints use is fetched once, and each of its textures uploaded once', async () => {
    const library = glb({
      materials: [painted('Moss'), painted('Slate', 1)],
      textures: [{ source: 0 }, { source: 1 }],
      images: [embedded(GREEN), embedded(BLUE)],
    });
    const infos = '([(name: "Moss", path: "materials/all.glb"), (name: "Slate", path: "materials/all.glb")])';
    const nodes = [{ mesh: { primitives: [{}, {}] }, extras: { MaterialInfos: infos } }];
    expect(
      await uploadsOf(
        fifty((i) => [`rocks/Rock${i}.glb`, glb({ nodes })]),
        { 'materials/all.glb': library },
      ),
    ).toBe(2);
    expect([GREEN, BLUE]).toContainEqual((await look())());
    expect(requestsFor(/^materials/)).toEqual(['materials/all.glb']);
  });

  test('so is an image that fifty files refer to', async () => {
    const nodes = [{ mesh: { primitives: [{ material: 0 }] } }];
    const file = gltf({
      nodes,
      materials: [painted('Bark')],
      textures: [{ source: 0 }],
      images: [{ uri: '../bark.png' }],
    });
    expect(
      await uploadsOf(
        fifty((i) => [`trees/Tree${i}.gltf`, file]),
        { 'bark.png': png([[GREEN]]) },
      ),
    ).toBe(1);
    expect([(await look())(), requestsFor(/^bark/)]).toEqual([GREEN, ['bark.png']]);
  });

  const twins = glb({
    nodes: [{ mesh: { primitives: [{ material: 0 }, { material: 1 }] } }],
    materials: [painted('Tiled'), painted('Clamped', 1)],
    textures: [{ source: 0 }, { source: 0, sampler: 0 }],
    samplers: [{ wrapS: 33071 }],
    images: [embedded(BLUE)],
  });

  test('two textures of one image upload it once', async () => {
    expect(await uploadsOf({ 'Twins.glb': twins })).toBe(1);
  });

  test('loading and unloading a level fifty times leaves nothing behind', async () => {
    const level = glb({ nodes: [instance('A', 'Rig.glb'), instance('B', 'Rig.glb'), instance('C', 'Twins.glb')] });
    await install({ 'Rig.glb': await riggedGlb(), 'Twins.glb': twins, 'Level.glb': level });
    const empty = await counts();
    let loaded: object | undefined;
    for (let round = 0; round < 50; round++) {
      const fetched = requestsFor(/^(Rig|Twins)\.glb/).length;
      const { root } = await spawn('Level.glb');
      const now = await counts();
      loaded ??= now;
      expect(now).toEqual(loaded);
      // A file that had stayed loaded would not be fetched again.
      expect(requestsFor(/^(Rig|Twins)\.glb/)).toHaveLength(fetched + 2);
      await despawn(root);
      expect(await counts()).toEqual(empty);
    }
    expect(loaded).toMatchObject({ meshes: 7, skeletons: 2, morphTargetManagers: 2, uploads: empty.uploads + 4 });
  });
});
