import {
  AddToGameWorld,
  AfterSpawn,
  Assets,
  AssetsLoaded,
  Bounds,
  ChildOf,
  component,
  GameWorldTag,
  GlobalTransform,
  HideUntilReady,
  InBlueprint,
  InstanceFailed,
  InstanceReady,
  Invisible,
  Mesh3d,
  NoInBlueprint,
  PostUpdate,
  Prototypes,
  query,
  Readiness,
  StandardMaterial,
  system,
  Transform,
  t,
  Update,
  Visibility,
} from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { glb, gltf, instance } from '../../support/gltf.ts';
import { game } from './fixtures.ts';

const FILES = {
  'blueprints/Lamp.glb': glb({ nodes: [{ name: 'Shade', mesh: {}, children: [{ name: 'Bulb' }] }] }),
  'levels/Room.glb': glb({ nodes: [{ name: 'Floor', mesh: {} }, instance('Lamp', 'blueprints/Lamp.glb')] }),
  'a.yaml': `
    - { name: Ball, components: { Mesh3d: { Sphere: { radius: 1 } } } }
    - name: Tall Lamp
      template: blueprints/Lamp.glb
      children: [{ name: Cord, components: { Visibility: Visible } }]
      overrides: { Shade: { components: { StandardMaterial: { baseColorTexture: silk.png } } } }
  `.replace(/^ {4}/gm, ''),
};

/** A game whose files arrive only when the test sends them. */
function streaming(...types) {
  const made = game(...types);
  const { app, world } = made;
  const assets = world.getResource(Assets);
  const asked = new Map();
  const requests = [];
  assets.source = (path) =>
    new Promise((resolve, reject) => asked.set(path, { resolve, reject }) && requests.push(path));
  made.load(FILES);
  const frames = async (count = 2) => {
    for (let i = 0; i < count; i++) {
      await new Promise(setImmediate);
      app.update();
    }
  };
  const send = async (...paths) => {
    await frames(1);
    for (const path of paths) asked.get(path).resolve(FILES[path] ?? new Uint8Array(1));
    await frames(3);
  };
  const refuse = async (path) => {
    await frames(1);
    asked.get(path).reject(new Error('It answered 404.'));
    await frames();
  };
  const heard = [];
  const listen = () => {
    for (const type of [AssetsLoaded, InstanceReady, InstanceFailed])
      world.observe(type, ({ prototype, message }) => heard.push(`${type.name} ${message ?? prototype}`));
  };
  return { ...made, assets, readiness: world.getResource(Readiness), requests, frames, send, refuse, heard, listen };
}

describe('readiness', () => {
  test('nested instances are ready before the outer, each once, and progress rises to 1', async () => {
    const { world, readiness, send, frames, heard, listen } = streaming();
    listen();
    const room = world.spawn('levels/Room.glb');
    const ready = readiness.whenReady(room);
    expect(readiness.progressOf(room)).toBe(0);
    await send('levels/Room.glb');
    expect([heard, readiness.progressOf(room)]).toEqual([[], 0.5]);
    await send('blueprints/Lamp.glb');
    await ready;
    await frames();
    expect(readiness.progressOf(room)).toBe(1);
    expect(heard).toEqual([
      'AssetsLoaded blueprints/Lamp.glb',
      'InstanceReady blueprints/Lamp.glb',
      'AssetsLoaded levels/Room.glb',
      'InstanceReady levels/Room.glb',
    ]);
    await expect(Promise.all([readiness.whenReady(room), frames()])).resolves.toBeDefined();
    expect(heard).toHaveLength(4);
  });

  test('systems read the events, of an instance without files too', async () => {
    const { app, frames, readiness } = streaming();
    const seen = [];
    let ball: number;
    const watch = system({ ready: InstanceReady }, ({ ready, commands }) => {
      seen.push(...ready);
      if (ball) return;
      ball = commands.spawn('Ball');
      readiness.whenReady(ball).then(() => seen.push('promise'));
    });
    app.addSystems(Update, { watch });
    await frames(3);
    expect(seen).toEqual(['promise', { entity: ball, prototype: 'Ball' }]);
  });

  test('an instance waits for what is being made from its files, and for nothing else', async () => {
    const { world, assets, send, frames, heard, listen } = streaming();
    listen();
    let finish: () => void;
    world.spawn('Lamp');
    assets.track('blueprints/Lamp.glb#Mesh0', () => new Promise((resolve) => (finish = resolve)));
    assets.track('other.glb', () => new Promise(() => {}));
    await send('blueprints/Lamp.glb');
    expect(heard).toEqual(['AssetsLoaded blueprints/Lamp.glb']);
    finish();
    await frames();
    expect(heard[1]).toBe('InstanceReady blueprints/Lamp.glb');
  });

  test('a failed download names the file and who wants it, and leaves the instance whole and shown', async () => {
    const { world, assets, readiness, refuse, frames, heard, listen } = streaming();
    listen();
    const lamp = world.spawn('Tall Lamp', HideUntilReady);
    const outcome = readiness.whenReady(lamp).catch(({ message }) => message);
    await refuse('silk.png');
    const message = 'Cannot load "silk.png": It answered 404. It is used by "Shade" of "Tall Lamp".';
    expect([await outcome, heard, assets.failures.length]).toEqual([message, [`InstanceFailed ${message}`], 1]);
    expect([world.descendantsOf(lamp).length, world.has(lamp, Invisible)]).toEqual([3, false]);
    world.despawn(lamp);
    await frames();
    expect([assets.failures, assets.pending]).toEqual([[], 0]);
  });

  test('a failed preload names its prototype', async () => {
    const { world, refuse } = streaming();
    const { value } = world.getResource(Prototypes).preload('Tall Lamp');
    await refuse('silk.png');
    await expect(value).rejects.toThrow('It is used by "Tall Lamp".');
  });

  test('waiting for what is despawned ends', async () => {
    const { world, readiness, frames } = streaming();
    const lamp = world.spawn('Lamp');
    const outcomes = [readiness.whenReady(lamp).catch(({ code }) => code)];
    await frames();
    world.despawn(lamp);
    await frames();
    outcomes.push(readiness.whenReady(lamp).catch(({ code }) => code));
    await frames();
    expect(await Promise.all(outcomes)).toEqual(['despawned', 'despawned']);
  });

  test('files are read once while any instance lives, or while they are kept on purpose', async () => {
    const { world, send, frames, requests } = streaming();
    const lamps = world.spawnBatch(200, 'Lamp');
    await send('blueprints/Lamp.glb');
    for (const lamp of lamps) world.despawn(lamp);
    const next = world.spawn('Lamp');
    await frames();
    const kept = world.getResource(Prototypes).preload('Lamp');
    world.despawn(next);
    await frames();
    world.despawn(world.spawn('Lamp'));
    await frames();
    expect(requests).toHaveLength(1);
    kept.release();
    world.spawn('Lamp');
    await frames();
    expect(requests).toHaveLength(2);
  });

  test('HideUntilReady hides even what is Visible, waits for overrides too, and leaves Visibility alone', async () => {
    const { world, at, send } = streaming();
    const lamp = world.spawn('Tall Lamp', HideUntilReady, StandardMaterial({ baseColorTexture: 'own.png' }));
    const hidden = world.spawn('Lamp', HideUntilReady, Visibility('Hidden'));
    const hides = () =>
      [lamp, at(lamp, 'Shade/Bulb'), at(lamp, 'Cord'), hidden].map((each) => world.has(each, Invisible));
    await send('blueprints/Lamp.glb', 'silk.png');
    expect(hides()).toEqual([true, true, true, true]);
    await send('own.png');
    expect(hides()).toEqual([false, false, false, true]);
  });
});

test('nodes are tagged with the file that they were written in, unless an ancestor opts out', () => {
  const { app, world, at, load } = streaming();
  const tags = (root) => [root, ...world.descendantsOf(root)].map((each) => world.find(each, InBlueprint)?.value);
  const [room, lamp] = ['levels/Room.glb', 'blueprints/Lamp.glb'];
  expect(tags(world.spawn(room))).toEqual([undefined, room, room, lamp, lamp]);
  expect(tags(world.spawn('Tall Lamp'))).toEqual([undefined, lamp, lamp, undefined]);
  const bare = world.spawn(room, NoInBlueprint);
  expect(new Set(tags(bare))).toEqual(new Set([undefined]));
  load({ [lamp]: glb({ nodes: [{ name: 'Shade' }, { name: 'Switch' }] }) });
  app.update();
  expect([at(bare, 'Lamp/Switch') > 0, new Set(tags(bare))]).toEqual([true, new Set([undefined])]);
});

test('AddToGameWorld waits for one world, says so once, and leaves children where they are', () => {
  const { app, world } = streaming();
  const warnings = [];
  world.onWarning = (message) => warnings.push(message);
  const ball = world.spawn('Ball', AddToGameWorld);
  const child = world.spawn(AddToGameWorld, ChildOf(ball));
  app.update();
  app.update();
  expect(warnings).toEqual([expect.stringMatching(/"Ball": 0 entities have GameWorldTag/)]);
  const home = world.spawn(GameWorldTag, AddToGameWorld, Transform({ translation: [5, 0, 0] }));
  app.update();
  expect([world.descendantsOf(home), world.get(ball, GlobalTransform).translation.x]).toEqual([[ball, child], 5]);
});

test('a stand-in is replaced in the frame of its spawn, and the instance waits for what replaces it', async () => {
  const Painted = component('Painted', t.string());
  const { app, world, requests, frames } = streaming(Painted);
  const replace = system({ standIns: query(Painted) }, ({ standIns, commands }) =>
    standIns.each(({ value }, entity) => {
      commands.insert(entity, StandardMaterial({ baseColorTexture: value }), Transform({ translation: [0, 2, 0] }));
      commands.remove(entity, Painted);
    }),
  );
  app.addSystems(PostUpdate, { replace }, { in: AfterSpawn });
  const ball = world.spawn('Ball', Painted('dots.png'));
  await frames(1);
  expect([requests, world.get(ball, GlobalTransform).translation.y]).toEqual([['dots.png'], 2]);
});

test('Bounds holds all meshes in its own space when the instance is ready, and follows its parts', async () => {
  const { app, world, at, send } = streaming();
  const room = world.spawn('levels/Room.glb', Bounds, Transform({ translation: [100, 0, 0], scale: 3 }));
  const corners = () =>
    Object.values(world.read(room, Bounds)).flatMap(({ x, y, z }) => [x, y, z].map((n) => +n.toFixed(6) + 0));
  const lamp = at(room, 'Lamp');
  world.insert(lamp, Transform({ translation: [0, 5, 0], rotation: { degrees: [0, 90, 0] }, scale: 2 }));
  let whenReady: number[];
  world.observe(InstanceReady, () => (whenReady = corners()), room);
  await send('levels/Room.glb', 'blueprints/Lamp.glb');
  expect(whenReady).toEqual([-1, -1, -2, 1, 7, 2]);
  const after = (change) => {
    change();
    app.update();
    return corners();
  };
  expect(after(() => (world.get(at(lamp, 'Shade'), Transform).translation.y = 1))).toEqual([-1, -1, -2, 1, 9, 2]);
  expect(after(() => world.despawn(lamp))).toEqual([-1, -1, 0, 1, 1, 0]);
  const ball = world.spawn('Ball', ChildOf(room));
  expect(after(() => world.insert(ball, Mesh3d({ Sphere: { radius: 4 } })))).toEqual([-4, -4, -4, 4, 4, 4]);
  expect(after(() => world.insert(ball, ChildOf(world.spawn())))).toEqual([-1, -1, 0, 1, 1, 0]);
});

test('an instance takes its blueprint from a library folder of its own, in a file and in code', () => {
  const { world, load, at } = streaming();
  const extras = { BlueprintName: '"Lamp"', Library: '("themes\\\\ice")' };
  load({
    'themes/ice/Lamp.gltf': gltf({ nodes: [{ name: 'Icicle' }] }),
    'b.glb': glb({ nodes: [{ name: 'L', extras }] }),
  });
  const prototypes = world.getResource(Prototypes);
  expect(world.prototypeOf(at(world.spawn('b.glb'), 'L'))).toBe('themes/ice/Lamp.gltf');
  expect(prototypes.get('Lamp', 'themes/ice')).toBe('themes/ice/Lamp.gltf');
  expect(() => prototypes.get('Lamp', 'themes/fire')).toThrow('There is no blueprint "themes/fire/Lamp.glb"');
});

test("a mod's files refer to each other, and to the game's, and are read from its source", async () => {
  const { world, assets, load, check, at, frames, requests } = streaming();
  const fromMod = [];
  assets.addSource('mods', async (path) => Uint8Array.of(fromMod.push(path)));
  load({
    'mods://blueprints/Crate.glb': glb({ nodes: [{ name: 'Box', mesh: {} }] }),
    'mods://levels/Yard.glb': glb({
      nodes: [instance('Crate', 'blueprints/Crate.glb'), instance('Lamp', 'blueprints/Lamp.glb')],
    }),
    'mods://things/sign.yaml':
      'name: Sign\nchildren: [Crate, ../levels/Yard.glb]\ncomponents:\n  StandardMaterial: { baseColorTexture: ./sign.png }',
  });
  const sign = world.spawn('Sign');
  await frames();
  expect(world.prototypeOf(at(sign, 'Yard/Crate'))).toBe('mods://blueprints/Crate.glb');
  expect([fromMod.sort(), requests]).toEqual([['blueprints/Crate.glb', 'things/sign.png'], ['blueprints/Lamp.glb']]);
  const refusal = (path) => check(`components: { StandardMaterial: { baseColorTexture: "${path}" } }`).report;
  expect(refusal('mod://a.png')).toContain('no asset source named "mod". Did you mean "mods"?');
  expect(refusal('mods://../a.png')).toContain('leaves the assets root');
  await expect(assets.load('mods://../a.png').value).rejects.toThrow('may not contain');
  await expect(assets.load('dlc://a.png').value).rejects.toThrow('There is no source "dlc"');
});
