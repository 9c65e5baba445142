// Typed arrays made at their final size, and a plain column for parents: its relations are seven times slower.
import {
  addComponent,
  addComponents,
  addEntity,
  asBuffer,
  commitRemovals,
  createWorld,
  query,
  removeComponent,
  removeEntity,
} from 'bitecs';
import { type Arena, DELTA, emptyCensus, TREE_PARENTS } from './contender.ts';

export function bitecs(handles: unknown[]): Arena {
  const entities = handles as number[];
  const columns = <Key extends string>(...keys: Key[]): Record<Key, Float64Array> =>
    Object.fromEntries(keys.map((key) => [key, new Float64Array(handles.length + 1)])) as Record<Key, Float64Array>;
  const Pose = columns('x', 'y', 'z', 'qx', 'qy', 'qz', 'qw', 'sx', 'sy', 'sz');
  const Velocity = columns('x', 'y', 'z');
  const Health = columns('current', 'max');
  const Label = { ...columns('level'), text: new Array<string>(handles.length + 1).fill('') };
  const Parent = { entity: new Uint32Array(0) };
  const [Enemy, Stunned] = [{}, {}];
  const goblin = [Pose, Velocity, Health, Enemy, Label];
  const world = createWorld();
  const movers = (): Readonly<Uint32Array> => query(world, [Pose, Velocity], asBuffer) as Uint32Array;
  const enemies = (): Iterable<number> => query(world, [Health, Enemy]);
  movers();
  enemies();

  const spawnOne = (): number => {
    const id = addEntity(world);
    addComponents(world, id, goblin);
    Pose.x[id] = 1;
    Pose.y[id] = 2;
    Pose.z[id] = 3;
    Pose.qx[id] = Pose.qy[id] = Pose.qz[id] = 0;
    Pose.qw[id] = Pose.sx[id] = Pose.sy[id] = Pose.sz[id] = 1;
    Velocity.x[id] = 1;
    Velocity.y[id] = 2;
    Velocity.z[id] = 4;
    Health.current[id] = Health.max[id] = 10;
    Label.text[id] = 'goblin';
    Label.level[id] = 1;
    return id;
  };
  return {
    spawn(count) {
      for (let i = 0; i < count; i++) entities[i] = spawnOne();
    },
    spawnTrees(count) {
      Parent.entity = new Uint32Array(handles.length + 1);
      for (let i = 0; i < count; i++) {
        for (let n = 0; n < TREE_PARENTS.length; n++) {
          entities[n] = spawnOne();
          if (n === 0) continue;
          addComponent(world, entities[n]!, Parent);
          Parent.entity[entities[n]!] = entities[TREE_PARENTS[n]!]!;
        }
      }
    },
    moveRaw() {
      const ids = movers();
      const { x, y, z } = Pose;
      const { x: vx, y: vy, z: vz } = Velocity;
      for (let i = 0; i < ids.length; i++) {
        const id = ids[i]!;
        x[id]! += vx[id]! * DELTA;
        y[id]! += vy[id]! * DELTA;
        z[id]! += vz[id]! * DELTA;
      }
    },
    stun() {
      for (let i = 0; i < entities.length; i++) addComponent(world, entities[i]!, Stunned);
    },
    recover() {
      for (let i = 0; i < entities.length; i++) removeComponent(world, entities[i]!, Stunned);
      commitRemovals(world);
    },
    despawn() {
      for (let i = 0; i < entities.length; i++) removeEntity(world, entities[i]!);
      commitRemovals(world);
    },
    census() {
      const census = {
        ...emptyCensus(),
        stunned: query(world, [Stunned]).length,
        children: query(world, [Parent]).length,
      };
      for (const id of movers()) {
        census.movers++;
        census.distance += Pose.x[id]! + Pose.y[id]! + Pose.z[id]!;
      }
      for (const id of enemies()) census.health += Health.current[id]!;
      return census;
    },
  };
}
