import {
  type App,
  ChildOf,
  component,
  createApp,
  type Entity,
  Name,
  offsetOf,
  params,
  query,
  system,
  Transform,
  t,
  Update,
} from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { type Arena, type Census, DELTA, emptyCensus } from './contender.ts';

/** `Transform` without the `GlobalTransform` that it brings, which the other libraries have no counterpart of. */
const Pose = component('Pose', { translation: t.vec3(), rotation: t.rotation(), scale: t.scale() });
const Velocity = component('Velocity', t.vec3());
const Health = component('Health', { current: t.number(), max: t.number() });
const Enemy = component('Enemy');
const Label = component('Label', { text: t.string(), level: t.int() });
const Stunned = component('Stunned', {}, { storage: 'sparse' });

const PROTOTYPES = `
- name: Goblin
  components:
    Pose: { translation: [1, 2, 3] }
    Velocity: [1, 2, 4]
    Health: { current: 10, max: 10 }
    Enemy:
    Label: { text: goblin, level: 1 }
- name: Pair
  template: Goblin
  children: [Goblin]
- name: Band
  template: Goblin
  children: [Pair, Pair]
- name: Ranked Goblin
  template: Goblin
  params: { level: 1 }
  components:
    Label: { level: = level }
- name: Placed Goblin
  template: Goblin
  remove: [Pose]
  components:
    Transform:
`;

function makeApp(): App {
  const app = createApp().register(Pose, Velocity, Health, Enemy, Label);
  const { ok, report } = loadPrototypes(app, { 'goblins.yaml': PROTOTYPES });
  if (!ok) throw new Error(report);
  return app;
}

function censusOf({ world }: App, Place: typeof Pose | typeof Transform): () => Census {
  const movers = world.query(query(Place, Velocity));
  const enemies = world.query(query(Health).with(Enemy));
  return () => {
    const census = {
      ...emptyCensus(),
      stunned: world.query(query(Stunned)).count,
      children: world.query(query(ChildOf)).count,
    };
    for (const entity of movers.entities()) {
      const { x, y, z } = world.get(entity, Place).translation;
      census.movers++;
      census.distance += x + y + z;
    }
    for (const entity of enemies.entities()) census.health += world.get(entity, Health).current;
    return census;
  };
}

/** From YAML, by name. */
export function fromData(handles: unknown[]): Arena {
  const app = makeApp();
  const { world } = app;
  let entities = handles as Entity[];
  const movers = world.query(query(Pose, Velocity));
  return {
    spawn(count) {
      for (let i = 0; i < count; i++) entities[i] = world.spawn('Goblin');
    },
    spawnBatch(count) {
      entities = world.spawnBatch(count, 'Goblin');
    },
    spawnTrees(count) {
      for (let i = 0; i < count; i++) world.spawn('Band');
    },
    moveRaw() {
      const x = offsetOf(Pose, 'translation.x');
      movers.columns((pose, velocity, { count }) => {
        const [places, speeds] = [pose.numbers, velocity.numbers];
        const [placeStride, speedStride] = [pose.stride, velocity.stride];
        for (let row = 0, p = x, v = 0; row < count; row++, p += placeStride, v += speedStride) {
          places[p]! += speeds[v]! * DELTA;
          places[p + 1]! += speeds[v + 1]! * DELTA;
          places[p + 2]! += speeds[v + 2]! * DELTA;
        }
      });
    },
    move() {
      movers.each((pose, velocity) => {
        pose.translation.x += velocity.x * DELTA;
        pose.translation.y += velocity.y * DELTA;
        pose.translation.z += velocity.z * DELTA;
      });
    },
    stun() {
      for (let i = 0; i < entities.length; i++) world.insert(entities[i]!, Stunned);
    },
    recover() {
      for (let i = 0; i < entities.length; i++) world.remove(entities[i]!, Stunned);
    },
    despawn() {
      for (let i = 0; i < entities.length; i++) world.despawn(entities[i]!);
    },
    census: censusOf(app, Pose),
  };
}

/** The same entity from code, in the fastest way to write it: the values are made once, outside the loop. */
export function fromCode(handles: unknown[]): Pick<Arena, 'spawn' | 'census'> {
  const app = makeApp();
  return {
    spawn(count) {
      const [name, pose, velocity] = [Name('Goblin'), Pose({ translation: [1, 2, 3] }), Velocity([1, 2, 4])];
      const [health, label] = [Health({ current: 10, max: 10 }), Label({ text: 'goblin', level: 1 })];
      for (let i = 0; i < count; i++) handles[i] = app.world.spawn(name, pose, velocity, health, Enemy, label);
    },
    census: censusOf(app, Pose),
  };
}

/** A prototype with a parameter: with its default, or with ten values in turn, each made at its spawn. */
export const ranked =
  (usesParams: boolean) =>
  (handles: unknown[]): Pick<Arena, 'spawn' | 'census'> => {
    const app = makeApp();
    const { world } = app;
    return {
      spawn(count) {
        if (usesParams)
          for (let i = 0; i < count; i++) handles[i] = world.spawn('Ranked Goblin', params({ level: i % 10 }));
        else for (let i = 0; i < count; i++) handles[i] = world.spawn('Ranked Goblin');
      },
      census: censusOf(app, Pose),
    };
  };

/** As a game does it: from a system, through commands, each at its own place, and to the end of the frame. */
export function inGame(handles: unknown[]): Pick<Arena, 'spawn' | 'census'> {
  const app = makeApp();
  let wanted = 0;
  const spawnWave = system(({ commands }) => {
    for (let i = 0; i < wanted; i++)
      handles[i] = commands.spawn('Placed Goblin', Transform.patch({ translation: [1 + i, 2 - i, 3] }));
  });
  app.addSystems(Update, { spawnWave }).update();
  return {
    spawn(count) {
      wanted = count;
      app.update();
    },
    census: censusOf(app, Transform),
  };
}
