import { describe, expect, test } from 'vitest';
import { riggedGlb, turn } from '../../support/rigged.ts';
import {
  BLACK,
  box,
  CHALK,
  camera,
  counts,
  despawn,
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

const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];
const linear = (red, green = red, blue = red) => ({ red, green, blue, alpha: 1 });
const eye = (x, viewport, rest = {}, projection: object = { Orthographic: { height: 4 } }) => ({
  Camera3d: { projection, viewport, order: 1 },
  Tonemapping: 'None',
  ...placed([x, 0, 10]),
  ...rest,
});

describe('several cameras', () => {
  test('each draws its own view, undistorted and with its own exposure, and the rest is the clear colour', async () => {
    await setResource('ClearColor', 'blue');
    await setResource('AmbientLight', { brightness: 500 });
    await despawn(camera);
    await tab.spawn(
      box([1, 1, 1], [0, 0, 0], CHALK),
      box([1, 1, 1], [20, 0, 0], CHALK),
      eye(0, { width: 0.5 }),
      eye(20, { x: 0.5, width: 0.5, height: 0.5 }, { Exposure: { ev100: 10.7 } }, { Perspective: {} }),
    );
    const at = await look();
    expect([at(-1.4, 0.4), at(-1.6, 0), at(-1, 0.6), at(1, 1), at(1, -1)]).toEqual([
      near(grey(0.5)),
      BLUE,
      BLUE,
      near(grey(0.25)),
      BLUE,
    ]);
  });

  test('a higher order lies on top, and a camera that goes frees its pictures', async () => {
    await tab.spawn(wall(unlit('red')), box([9, 9, 1], [20, 0, 0], unlit('lime')));
    const before = await counts();
    const [inset] = await tab.spawn(
      eye(20, { x: 0.5, y: 0.5 }, { Bloom: {}, AntiAliasing: 'Fxaa', AmbientOcclusion: {} }),
    );
    expect(await quarters()).toEqual([RED, RED, RED, near(GREEN)]);
    await despawn(inset);
    expect([await quarters(), await counts()]).toEqual([[RED, RED, RED, RED], before]);
  });
});

describe('the picture', () => {
  const swatches = (...levels) => levels.map((level, i) => box([1, 4, 1], [i - 1.5, 0, 0], unlit(linear(level))));
  const levels = async () => {
    const at = await look();
    return [-1.5, -0.5, 0.5, 1.5].map((x) => at(x)[1]);
  };

  test('each tone curve rises, keeps black, and holds what is far too bright below white', async () => {
    await tab.spawn(...swatches(0, 0.18, 1, 4));
    const found = {};
    for (const curve of ['None', 'Reinhard', 'KhronosPbrNeutral', 'AcesFitted', 'AgX', 'BlenderFilmic']) {
      await insert(camera, { Tonemapping: curve });
      found[curve] = await levels();
    }
    expect(found).toEqual({
      None: near([0, 0.18, 1, 1].map(srgb), 1),
      Reinhard: near([0, 0.18 / 1.18, 0.5, 0.8].map(srgb), 1),
      KhronosPbrNeutral: near([0, 0.14, 0.869, 0.983].map(srgb), 1),
      AcesFitted: near([0, 0.106, 0.619, 0.909].map(srgb), 1),
      // Both put middle grey near the middle, and 1 near 0.8.
      AgX: near([0, 127, 202, 239], 4),
      BlenderFilmic: near([0, 128, 198, 241], 6),
    });
  });

  test('each field of ColorGrading does what it says', async () => {
    await tab.spawn(wall(unlit(linear(0.36, 0.18, 0.09))));
    const luminance = 0.2126 * 0.36 + 0.7152 * 0.18 + 0.0722 * 0.09;
    for (const [ColorGrading, expected] of [
      [{ exposure: 1 }, [0.72, 0.36, 0.18]],
      [{ gamma: 2 }, [0.6, 0.18 ** 0.5, 0.3]],
      [{ contrast: 2 }, [0.72, 0.18, 0.045]],
      [{ saturation: 0 }, [luminance, luminance, luminance]],
    ]) {
      await insert(camera, { ColorGrading });
      expect(await middle()).toEqual(near(expected.map(srgb), 2));
    }
  });

  test('bloom spreads light above its threshold, and adds none to an even picture', async () => {
    const [, backdrop] = await tab.spawn(box([0.4, 0.4, 1], [0, 0, 1], unlit(linear(20))), wall(unlit('black')));
    const glow = async (Bloom) => {
      await insert(camera, { Bloom });
      const at = await look();
      return [at(0.35)[0], at(0.7)[0], at(1.9, 1.9)[0]];
    };
    const [close, further, corner] = await glow({});
    expect([close > further + 20, further > corner + 5]).toEqual([true, true]);
    expect(await glow({ threshold: 25 })).toEqual([0, 0, 0]);
    await insert(backdrop, { StandardMaterial: unlit(linear(0.3)), ...placed([0, 0, 3]) });
    expect(await glow({ intensity: 0.8 })).toEqual(near(grey(0.3), 1));
  });

  test('both kinds of anti-aliasing soften a slanted edge', async () => {
    await tab.spawn({ ...box([2, 2, 1], [0, 0, 0], unlit('white')), Transform: { rotation: { degrees: [0, 0, 20] } } });
    const soft = async (AntiAliasing) => {
      await insert(camera, { AntiAliasing });
      return (await tab.look()).share(([red]) => red > 20 && red < 235) > 0.005;
    };
    expect([await soft('None'), await soft('Msaa'), await soft('Fxaa')]).toEqual([false, true, true]);
  });

  test.each(['Msaa', 'None'])(
    'ambient occlusion darkens a crease, but no open surface and no glass (%s)',
    async (AntiAliasing) => {
      await setResource('AmbientLight', { brightness: 500 });
      const face = (x, degrees) => ({
        ...wall(),
        Transform: { translation: [x, 0, 0], rotation: { degrees: [0, degrees, 0] }, scale: [2, 1, 0.001] },
      });
      await tab.spawn(face(0, 45), face(0, -45), box([4, 1, 0.1], [0, 1.5, 5], unlit('white', { alphaMode: 'Blend' })));
      await insert(camera, { AntiAliasing, AmbientOcclusion: { radius: 1 } });
      const at = await look();
      expect([at(1.5), at(-1.5, -1.9), at(0, 1.5)]).toEqual([near(grey(0.5)), near(grey(0.5)), WHITE]);
      expect(at(0.05)[0]).toBeLessThan(srgb(0.4));
      await insert(camera, { DistanceFog: { color: 'white', falloff: { Linear: { start: 1, end: 2 } } } });
      expect((await look())(0.05)).toEqual(near(WHITE, 1));
      await remove(camera, 'DistanceFog');
      await remove(camera, 'AmbientOcclusion');
      expect((await look())(0.05)).toEqual(near(grey(0.5)));
    },
  );
});

describe('picking', () => {
  const pixel = (x, y) => ({ x: 80 + 40 * x, y: 80 - 40 * y });
  const hitAt = async (x, y) => {
    await tab.settle();
    return tab.run(({ world, Picking }, at) => world.getResource(Picking).hitAt(at), pixel(x, y));
  };
  const close = (x, y, z) => ({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1), z: expect.closeTo(z, 1) });

  test('it finds the nearest triangle, through a ring, and past what is hidden or not pickable', async () => {
    const ring = {
      Mesh3d: { Torus: {} },
      ...placed([0, 0, 2], { rotation: { degrees: [90, 0, 0] }, scale: [-1, 1, 1] }),
    };
    const [front, back] = await tab.spawn(ring, wall());
    expect(await hitAt(0.75, 0)).toEqual({
      entity: front,
      position: close(0.75, 0, 2.25),
      normal: { x: expect.closeTo(0, 0), y: expect.closeTo(0, 0), z: expect.closeTo(1, 1) },
    });
    expect(await hitAt(0.1, 0.2)).toEqual({ entity: back, position: close(0.1, 0.2, 0), normal: close(0, 0, 1) });
    const [parent] = await tab.spawn({ NotPickable: {}, Transform: {} });
    await insert(front, { ChildOf: parent });
    expect((await hitAt(0.75, 0)).entity).toBe(back);
    await insert(back, { Visibility: 'Hidden' });
    expect(await hitAt(0.75, 0)).toBeUndefined();
  });

  test('it looks through the camera that draws there, in perspective too', async () => {
    const [far] = await tab.spawn(
      box([1, 1, 1], [22, 0, -0.5], CHALK),
      eye(20, { x: 0.5, width: 0.5, height: 0.5 }, {}, { Perspective: { fov: 90 } }),
    );
    expect(await hitAt(1.2, 1)).toMatchObject({ entity: far, position: close(22, 0, 0) });
    const ray = await tab.run(({ world, Picking }, at) => world.getResource(Picking).rayAt(at), pixel(-1, -1));
    expect(ray).toEqual({ origin: close(-1, -1, 10), direction: close(0, 0, -1) });
  });

  test('it follows a skin', async () => {
    site.files['Rig.glb'] = await riggedGlb();
    const joints = await tab.spawn({ Transform: {} }, placed([0, 1, 0], { rotation: turn(90) }));
    const [arm] = await tab.spawn({ Mesh3d: { Gltf: 'Rig.glb#Mesh0' }, Skin: { asset: 'Rig.glb#Skin0', joints } });
    expect([(await hitAt(-0.8, 1))?.entity, await hitAt(0, 1.8)]).toEqual([arm, undefined]);
  });

  test('a real mouse sets off observers: of the entity, of all once, and of its ancestors', async () => {
    const [root] = await tab.spawn({ Name: 'Root', Transform: {} });
    await tab.spawn(
      { ...box([1, 1, 1], [-1, 0, 0], CHALK), Name: 'A', ChildOf: root },
      { ...box([1, 1, 1], [1, 0, 0], CHALK), Name: 'B' },
    );
    await tab.run((kit, parent) => {
      kit.heard = [];
      const note =
        (who) =>
        ({ entity, button = '' }) =>
          kit.heard.push(`${who} ${kit.world.read(entity, kit.Name)} ${button}`.trim());
      kit.stops = ['Over', 'Out', 'Down', 'Up', 'Click'].map((name) =>
        kit.world.observe(kit[`Pointer${name}`], note(name)),
      );
      kit.world.observe(kit.PointerClick, note('Root hears'), parent);
    }, root);
    const { mouse } = tab.page;
    for (const act of [
      () => mouse.move(40, 80),
      () => mouse.click(40, 80),
      () => mouse.down({ button: 'right' }),
      () => mouse.move(120, 80),
      () => mouse.up({ button: 'right' }),
      () => mouse.move(80, 10),
    ]) {
      await tab.settle();
      await act();
    }
    await tab.settle();
    expect(await tab.run((kit) => kit.stops.map((stop) => stop()) && kit.heard)).toEqual([
      'Over A',
      'Down A Left',
      'Up A Left',
      'Click A Left',
      'Root hears A Left',
      'Down A Right',
      'Out A',
      'Over B',
      'Up B Right',
      'Out B',
    ]);
  });
});

test("a game's own component is drawn with Babylon, and follows its entity, its value and its end", async () => {
  await tab.run((kit) => {
    kit.Block = kit.component('Block', { size: kit.t.number() });
    const material = Object.assign(new kit.PBRMaterial('white', kit.world.getResource(kit.Scene)), { unlit: true });
    kit.app.addPlugins(
      kit.drawWith(kit.Block, ({ size }, scene) =>
        Object.assign(kit.CreateBox('block', { size }, scene), { material }),
      ),
    );
  });
  const [parent] = await tab.spawn(placed([-1, 1, 0]));
  const [block] = await tab.spawn({ Block: { size: 1 }, Transform: {}, ChildOf: parent });
  expect(await quarters()).toEqual([WHITE, BLACK, BLACK, BLACK]);
  await insert(parent, placed([1, 1, 0]));
  expect(await quarters()).toEqual([BLACK, WHITE, BLACK, BLACK]);
  await insert(block, { Block: { size: 5 } });
  expect(await quarters()).toEqual([WHITE, WHITE, WHITE, WHITE]);
  await insert(parent, { Visibility: 'Hidden' });
  expect(await middle()).toEqual(BLACK);
  await remove(parent, 'Visibility');
  expect(await middle()).toEqual(WHITE);
  await despawn(parent);
  expect([await middle(), (await counts()).meshes]).toEqual([BLACK, 0]);
});

test('after a lost context the picture comes back, with what happened meanwhile', async () => {
  site.files['Rig.glb'] = await riggedGlb();
  await setResource('EnvironmentLight', {});
  const joints = await tab.spawn({ Transform: {} }, placed([0, 1, 0], { rotation: turn(90) }));
  const [, mover] = await tab.spawn(
    wall({ ...CHALK, baseColorTexture: 'quarters.png' }),
    box([0.6, 0.6, 0.6], [1, -1, 1], { metallic: 1 }),
    { Mesh3d: { Gltf: 'Rig.glb#Mesh0' }, Skin: { asset: 'Rig.glb#Skin0', joints }, MorphWeights: {} },
    { Mesh3d: { Gltf: 'Rig.glb#Mesh2' }, MorphWeights: { weights: [1, 0] }, ...placed([1, 0, 1]) },
    { FogVolume: { densityNoise: {} }, ...placed([0, -1, 2], { scale: 2 }) },
    { ...sun(2000, [-20, 20, 0], { shadowsEnabled: true }), VolumetricLight: {} },
  );
  await insert(joints[0], placed([0, 0, 1]));
  await insert(camera, { Bloom: {}, VolumetricFog: {} });
  const late = {
    Mesh3d: { Sphere: {} },
    StandardMaterial: { baseColorTexture: 'models/Square #1.glb#Texture0' },
    ...placed([-1, -1, 1]),
  };
  // A shadow map keeps the size that it has needed, so the first picture gets the same past as the second.
  await insert(mover, placed([0, 0, 3]));
  await tab.settle();
  await insert(mover, placed([1, -1, 1]));
  const [first] = await tab.spawn(late);
  const before = await tab.look();
  await despawn(first);
  await insert(mover, placed([0, 0, 3]));
  await tab.settle();

  await tab.run((kit) => {
    kit.loser = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context');
    kit.loser.loseContext();
  });
  const message = tab.page.getByText('The graphics card was reset');
  await message.waitFor();
  await tab.spawn(late);
  await insert(mover, placed([1, -1, 1]));
  await tab.run(async ({ world, Assets }) => {
    await new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame));
    await world.getResource(Assets).ready();
  });
  await tab.run(({ loser }) => loser.restoreContext());
  await message.waitFor({ state: 'hidden' });
  // Pictures are decoded again, which nothing waits for.
  await expect.poll(async () => (await tab.look()).difference(before)).toBeLessThan(0.002);
  await tab.run((kit) => kit.world.removeResource(kit.EnvironmentLight));
  expect(tab.errors.splice(0).filter((text) => !/context (lost|successfully restored)/.test(text))).toEqual([]);
});
