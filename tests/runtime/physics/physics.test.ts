import { ChildOf, FixedUpdate, Mesh3d, meshShape, Name, system, Transform } from 'spawnwright';
import {
  BodySettings,
  CharacterController,
  Collider,
  CollisionLayers,
  Gravity,
  PhysicsMaterial,
  RigidBody,
  Sensor,
  Velocity,
} from 'spawnwright/physics';
import { describe, expect, test } from 'vitest';
import { glb } from '../../support/gltf.ts';
import { at, BALL, box, start } from './stage.ts';

describe('bodies', () => {
  test('a ball falls by the laws, comes to rest, and then is written no more', async () => {
    const { world, run, place, floor } = await start();
    floor();
    const ball = world.spawn(...BALL, Velocity({ linear: [0, 1, 0] }), at(0, 10));
    run(1);
    expect(world.get(ball, Velocity).linear.y).toBeCloseTo(1 - 9.81, 3);
    expect(place(ball).y).toBeCloseTo(11 - 9.81 / 2, 0);
    run(6);
    expect(place(ball).y).toBeCloseTo(0.5, 1);
    world.tracksAuthors = true;
    run(0.1);
    expect(world.changedBy(ball, Transform)).toBeUndefined();
  });

  test('between steps a body moves evenly, and fixed systems see it where the step left it', async () => {
    const { app, world, run, place } = await start();
    const ball = world.spawn(...BALL, BodySettings({ gravityScale: 0 }), Velocity({ linear: [6, 0, 0] }));
    const stepped = [];
    app.addSystems(FixedUpdate, { note: system(() => void stepped.push(world.get(ball, Transform).translation.x)) });
    run(0.1);
    const shown = Array.from({ length: 9 }, () => app.update(1 / 144) ?? place(ball).x);
    for (let i = 1; i < shown.length; i++) expect(shown[i] - shown[i - 1]).toBeCloseTo(6 / 144, 4);
    expect(stepped).toEqual(stepped.map((_, i) => expect.closeTo(0.1 * (i + 1), 4)));
  });

  test('writing Transform or Velocity, an impulse, and Gravity all take effect', async () => {
    const { world, run, place, physics } = await start();
    world.insertResource(Gravity([0, 0, 0]));
    const crate = world.spawn(RigidBody, box(1, 0.5, 0.5), PhysicsMaterial({ density: 2 }), Velocity);
    physics.applyImpulse(crate, [8, 0, 0]);
    run(0.5);
    expect(world.get(crate, Velocity).linear.x).toBeCloseTo(2);
    world.get(crate, Transform).translation = { x: 0, y: 7, z: 0 };
    world.get(crate, Velocity).linear = { x: 0, y: 0, z: 0 };
    run(0.5);
    expect(place(crate)).toEqual({ x: 0, y: 7, z: 0 });
    world.get(crate, Transform).translation.x = Number.NaN;
    world.get(crate, Velocity).linear.x = Number.NaN;
    run(0.1);
    expect(physics.castRay([0, 9, 0], [0, -1, 0]).entity).toBe(crate);
  });

  test('colliders below a body are one thing, under a parent that is moved, turned and scaled', async () => {
    const { world, run, place, floor, heard } = await start();
    floor();
    const level = world.spawn(at(5, 1, 0, { rotation: { degrees: [0, 90, 0] }, scale: 2 }));
    const table = world.spawn(Name('Table'), RigidBody, at(1, 2), ChildOf(level));
    for (const x of [-1, 1]) world.spawn(box(0.25, 0.5, 0.25), at(x, -0.5), ChildOf(table));
    run(3);
    expect(place(table)).toEqual({ x: expect.closeTo(5, 1), y: expect.closeTo(2, 1), z: expect.closeTo(-2, 1) });
    expect(heard).toContain('Table meets Floor');
  });

  test('a kinematic platform lifts a crate, and a body changes its kind', async () => {
    const { app, world, run, place } = await start();
    const lift = world.spawn(RigidBody('KinematicPositionBased'), box(2, 0.5, 2));
    const crate = world.spawn(RigidBody, box(0.5, 0.5, 0.5), at(0, 1));
    app.addSystems(FixedUpdate, {
      rise: system(({ time }) => {
        world.get(lift, Transform).translation.y += time.delta;
      }),
    });
    run(2);
    expect(place(crate).y).toBeCloseTo(3, 1);
    world.insert(crate, RigidBody('KinematicVelocityBased'), Velocity({ linear: [3, 0, 0] }));
    run(1);
    expect([place(crate).x, place(crate).y]).toEqual([expect.closeTo(3, 0), expect.closeTo(3, 1)]);
  });
});

describe('meetings', () => {
  test('a sensor stops nothing, and tells each side once, also when it is edited or despawned', async () => {
    const { world, run, place, floor, heard } = await start();
    floor();
    const gate = world.spawn(Name('Gate'), Sensor, box(2, 2, 2), CollisionLayers({ hits: ['Balls'] }));
    const ball = world.spawn(Name('Ball'), ...BALL, CollisionLayers({ layer: 'Balls' }), at(0, 4));
    run(3);
    world.insert(gate, box(3, 2, 2));
    run(0.2);
    world.despawn(gate);
    run(0.2);
    expect(heard.filter((line) => line.includes('Gate')).sort()).toEqual([
      'Ball leaves Gate',
      'Ball meets Gate',
      'Gate meets Ball',
    ]);
    expect(place(ball).y).toBeCloseTo(0.5, 1);
  });

  test('layers let things through each other, and there are sixteen', async () => {
    const { world, run, place, floor, physics } = await start();
    floor();
    const ghost = world.spawn(...BALL, CollisionLayers({ layer: 'Ghosts', hits: ['Ghosts'] }), at(0, 1));
    run(1);
    expect(place(ghost).y).toBeLessThan(-2);
    expect(() => physics.castRay([0, 0, 0], [1, 0, 0], { layers: [...'abcdefghijklmno'] })).toThrow(
      '"o" is past the limit of 16',
    );
  });

  test('rays and balls find the nearest collider that counts', async () => {
    const { world, run, physics } = await start();
    const [, near, far] = [
      world.spawn(Sensor, box(0.5, 1, 1), at(2, 0)),
      world.spawn(box(0.5, 1, 1), at(4, 0, 0, { rotation: { degrees: [90, 0, 0] } })),
      world.spawn(box(0.5, 1, 1), at(8, 0), CollisionLayers({ layer: 'Walls' })),
    ];
    run(0.05);
    const cast = (options, y = 0) => physics.castRay([0, y, 0], [9, 0, 0], options);
    const face = {
      entity: near,
      position: { x: expect.closeTo(3.5), y: expect.closeTo(0), z: expect.closeTo(0) },
      normal: { x: expect.closeTo(-1) },
    };
    expect(cast({})).toMatchObject({ ...face, distance: expect.closeTo(3.5) });
    expect(cast({ radius: 0.5 })).toMatchObject({ ...face, distance: expect.closeTo(3) });
    expect([
      cast({ ignore: near }).entity,
      cast({ layers: ['Walls'] }).entity,
      cast({ sensors: true }).distance,
    ]).toEqual([far, far, 1.5]);
    expect([cast({ maxDistance: 3 }), cast({}, 1.2), cast({ radius: 0.3 }, 1.2).entity]).toEqual([
      undefined,
      undefined,
      near,
    ]);
    world.get(near, Transform).scale.x = 3;
    world.get(far, Transform).translation.y = 5;
    run(0.05);
    expect([cast({}).distance, cast({ ignore: near })]).toEqual([expect.closeTo(2.5), undefined]);
  });
});

describe('a character', () => {
  const walker = async () => {
    const made = await start();
    made.floor();
    const hero = made.world.spawn(
      Name('Hero'),
      CharacterController,
      Collider({ Capsule: [[0, 0.4, 0], [0, 1.4, 0], 0.4] }),
      at(0, 0.1),
    );
    made.run(0.5);
    return { ...made, hero, controller: made.world.get(hero, CharacterController) };
  };

  test('walks at its speed, climbs a step, stops at a wall and slides along it, and sets off sensors', async () => {
    const { world, run, place, hero, controller, heard } = await walker();
    world.spawn(box(10, 0.15, 20), at(14, 0.15));
    world.spawn(Name('Wall'), box(0.5, 3, 20), at(8.5, 3));
    world.spawn(Name('Coin'), Sensor, Collider({ Ball: 0.3 }), at(2, 1));
    controller.velocity.x = 3;
    run(1);
    expect([place(hero).x, controller.isGrounded]).toEqual([expect.closeTo(2.95, 1), true]);
    run(3);
    controller.velocity.z = 2;
    run(1);
    expect(place(hero)).toEqual({ x: expect.closeTo(7.6, 1), y: expect.closeTo(0.3, 1), z: expect.closeTo(2, 0) });
    expect(heard.filter((line) => /^Hero \w+ (Coin|Wall)/.test(line))).toEqual([
      'Hero meets Coin',
      'Hero leaves Coin',
      'Hero meets Wall',
    ]);
  });

  test.each([0, -0.05])('put at a height of %d, it stands on the floor and runs without a stumble', async (height) => {
    const { app, world, run, place, hero, controller } = await walker();
    world.get(hero, Transform).translation.y = height;
    run(0.2);
    for (let frame = 0; frame < 400; frame++) {
      const [angle, before] = [2.4 * Math.floor(frame / 40), place(hero)];
      controller.velocity = { x: 6 * Math.cos(angle), y: 0, z: 6 * Math.sin(angle) };
      app.update();
      const { x, y, z } = place(hero);
      if (frame > 0)
        expect([Math.hypot(x - before.x, z - before.z), y]).toEqual([expect.closeTo(0.1, 2), expect.closeTo(0.02, 2)]);
    }
  });

  test.each([1, 6])(
    'at %d m/s it takes stairs up and down without leaving them, but not a higher step',
    async (speed) => {
      const { app, world, place, hero, controller } = await walker();
      for (let step = 0; step < 4; step++) world.spawn(box(5, 0.15, 5), at(6 + step / 2, 0.15 + 0.3 * step));
      world.spawn(box(1, 0.225, 5), at(5, 1.425));
      const go = (velocity) => {
        controller.velocity.x = velocity;
        for (let frame = 0; frame < 300 / speed; frame++) expect(app.update() ?? controller.isGrounded).toBe(true);
        return place(hero);
      };
      expect(go(speed)).toMatchObject({ x: expect.closeTo(3.6, 1), y: expect.closeTo(1.2, 1) });
      expect(go(-speed).y).toBeCloseTo(0, 1);
    },
  );

  test('jumps as high as its speed says, unless there is a ceiling', async () => {
    const { app, world, place, hero, controller } = await walker();
    const jump = () => {
      controller.velocity.y = 6;
      const heights = Array.from({ length: 90 }, () => app.update() ?? place(hero).y);
      expect(controller.isGrounded).toBe(true);
      return [Math.max(...heights), heights.filter((y) => y > 0.1).length];
    };
    expect(jump()[0]).toBeCloseTo(36 / (2 * 9.81), 1);
    world.spawn(box(2, 0.5, 2), at(0, 2.8));
    app.update(0);
    expect(jump()).toEqual([expect.closeTo(0.5, 1), expect.toSatisfy((frames) => frames < 30)]);
  });

  test.each([
    [30, true],
    [65, false],
  ])('on a slope of %d degrees, standing still is %s', async (degrees, stands) => {
    const { world, run, place, hero, controller } = await walker();
    world.spawn(box(20, 0.1, 5), at(0, 20, 0, { rotation: { degrees: [0, 0, degrees] } }));
    world.get(hero, Transform).translation.y = 21;
    run(0.6);
    const before = place(hero).y;
    run(0.5);
    expect([Math.abs(place(hero).y - before) < 0.02, controller.isGrounded]).toEqual([stands, stands]);
  });

  test('rides a platform, and pushes a crate', async () => {
    const { world, run, place, hero, controller } = await walker();
    const crate = world.spawn(RigidBody, box(0.4, 0.4, 0.4), at(2, 0.4));
    controller.velocity.x = 2;
    run(2);
    expect(place(crate).x).toBeGreaterThan(3);
    world.spawn(RigidBody('KinematicVelocityBased'), Velocity({ linear: [0, 0, 1] }), box(2, 0.5, 2), at(0, 10));
    controller.velocity.x = 0;
    world.get(hero, Transform).translation = { x: 0, y: 10.55, z: 0 };
    run(3);
    expect([place(hero).y, place(hero).z]).toEqual([expect.closeTo(10.5, 1), expect.closeTo(3, 0)]);
  });
});

describe('from files', () => {
  const ground = (y) =>
    glb({
      nodes: [
        {
          name: 'Ground',
          extras: { Collider: 'Mesh', RigidBodyProxy: 'Fixed' },
          children: [
            { mesh: {}, translation: [0, y, 0], rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2], scale: [9, 9, 9] },
          ],
        },
      ],
    });

  test('nothing falls until the mesh of the floor is in, and a new export takes its place', async () => {
    const { world, run, settle, place, load, physics } = await start({ 'Level.glb': ground(2) });
    world.spawn('Level.glb');
    const ball = world.spawn(...BALL, at(0, 3));
    run(1);
    expect([place(ball).y, physics.isReady]).toEqual([3, false]);
    await settle();
    run(2);
    expect(place(ball).y).toBeCloseTo(2.5, 1);
    load({ 'Level.glb': ground(1) });
    await settle();
    run(2);
    expect(place(ball).y).toBeCloseTo(1.5, 1);
  });

  test.each([
    ['Ball(0.3)', { Ball: 0.3 }],
    ['Cuboid((x: 2.5, y:2.5, z:2.5))', { Cuboid: { x: 2.5, y: 2.5, z: 2.5 } }],
    [
      'Capsule( (x:0.0, y:-1.1, z:0.0) , Vec3(x: 0.0, y:1.1, z:0.0),  0.5 )',
      { Capsule: [{ x: 0, y: -1.1, z: 0 }, { x: 0, y: 1.1, z: 0 }, 0.5] },
    ],
  ])("Blenvy's %s is read", async (written, expected) => {
    const { world, at } = await start({
      'a.glb': glb({ nodes: [{ name: 'A', extras: { Collider: written, RigidBody: 'Dynamic', Sensor: '' } }] }),
    });
    const entity = at(world.spawn('a.glb'), 'A');
    expect([world.read(entity, Collider), world.read(entity, RigidBody), world.has(entity, Sensor)]).toEqual([
      expected,
      'Dynamic',
      true,
    ]);
  });

  test.each([
    ['Collider: Mesh', 'there is no Mesh3d on or below it'],
    ['Collider: { Ball: 0 }', 'has a size that is not above zero'],
    ['Collider: { Cuboid: [1, 0, 1] }', 'has a size that is not above zero'],
    ['Collider: { Ball: 1 }, Transform: { scale: 0 }', 'has a scale of zero'],
  ])('%s is a diagnostic that names the prototype', async (components, why) => {
    const { report } = (await start()).check(
      `name: Cart\nchildren:\n  - name: Wheel\n    components: { ${components} }`,
    );
    expect(report).toMatch(/a\.yaml:4:\d+: error \[empty-collider\]: The Collider of "Wheel" in "Cart"/);
    expect(report).toContain(why);
  });

  test('a mesh with a stray vertex, of which Rapier makes no hull, collides as its triangles', async () => {
    const { app, world, load, run, physics } = await start();
    const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1e6, 0, 1];
    app.register(meshShape('Sliver', {}, () => ({ positions, indices: [0, 3, 1, 1, 2, 4] })));
    load('name: A\ncomponents: { Mesh3d: { Custom: { Sliver: {} } }, Collider: Hull }');
    const sliver = world.spawn('A');
    run(0.1);
    expect(physics.castRay([0.2, -1, 0.2], [0, 1, 0])).toMatchObject({ entity: sliver });
  });

  test('one made empty in code is a warning, and mends when its mesh comes', async () => {
    const { world, run, warnings, physics } = await start({ 'a.yaml': 'name: Rock' });
    const rock = world.spawn('Rock', Collider('Mesh'));
    run(0.1);
    expect(warnings).toEqual([
      expect.stringContaining('The Collider of "Rock" in "Rock" is Mesh, but there is no Mesh3d'),
    ]);
    world.spawn(Mesh3d({ Cuboid: { size: 2 } }), at(0, 1), ChildOf(rock));
    run(0.1);
    expect(physics.castRay([0, 5, 0], [0, -1, 0])).toMatchObject({ entity: rock, distance: expect.closeTo(3) });
  });
});
