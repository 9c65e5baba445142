// The values are the traits' defaults, which spares it copying any, and its change detection is off.
import { createQuery, createWorld, type Entity, trait } from 'koota';
import { type Arena, DELTA, emptyCensus, TREE_PARENTS } from './contender.ts';

const Pose = trait({ x: 1, y: 2, z: 3, qx: 0, qy: 0, qz: 0, qw: 1, sx: 1, sy: 1, sz: 1 });
const Velocity = trait({ x: 1, y: 2, z: 4 });
const Health = trait({ current: 10, max: 10 });
const Label = trait({ text: 'goblin', level: 1 });
const Parent = trait({ entity: 0 });
const [Enemy, Stunned] = [trait(), trait()];
const movers = createQuery(Pose, Velocity);
const enemies = createQuery(Health, Enemy);

export function koota(handles: unknown[]): Arena {
  const entities = handles as Entity[];
  const world = createWorld();
  const flush = (): unknown => [world.query(movers), world.query(enemies)];
  flush();
  return {
    spawn(count) {
      for (let i = 0; i < count; i++) entities[i] = world.spawn(Pose, Velocity, Health, Enemy, Label);
    },
    spawnTrees(count) {
      for (let i = 0; i < count; i++) {
        entities[0] = world.spawn(Pose, Velocity, Health, Enemy, Label);
        for (let n = 1; n < TREE_PARENTS.length; n++) {
          entities[n] = world.spawn(
            Pose,
            Velocity,
            Health,
            Enemy,
            Label,
            Parent({ entity: entities[TREE_PARENTS[n]!]! }),
          );
        }
      }
    },
    move() {
      world.query(movers).updateEach(
        ([pose, velocity]) => {
          pose.x += velocity.x * DELTA;
          pose.y += velocity.y * DELTA;
          pose.z += velocity.z * DELTA;
        },
        { changeDetection: 'never' },
      );
    },
    stun() {
      for (let i = 0; i < entities.length; i++) entities[i]!.add(Stunned);
    },
    recover() {
      for (let i = 0; i < entities.length; i++) entities[i]!.remove(Stunned);
    },
    despawn() {
      for (let i = 0; i < entities.length; i++) {
        entities[i]!.destroy();
        // Its removals take quadratic time unless a query flushes them now and then.
        if (i % 2000 === 0) flush();
      }
      flush();
    },
    census() {
      const census = emptyCensus();
      for (const entity of world.query(movers)) {
        const { x, y, z } = entity.get(Pose)!;
        census.movers++;
        census.distance += x + y + z;
        census.stunned += Number(entity.has(Stunned));
        census.children += Number(entity.has(Parent));
      }
      for (const entity of world.query(enemies)) census.health += entity.get(Health)!.current;
      return census;
    },
  };
}
