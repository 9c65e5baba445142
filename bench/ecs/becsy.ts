// Its unchecked build, sized for the job, with the values as the fields' defaults. All work happens inside a frame.
import type * as Becsy from '@lastolivegames/becsy';
import { type Arena, DELTA, emptyCensus, TREE_PARENTS } from './contender.ts';

// The unchecked build comes without types, but offers the same as the checked one.
const UNCHECKED_BUILD = '@lastolivegames/becsy/lib/perf.js';
const { System, Type, World }: typeof Becsy = await import(UNCHECKED_BUILD);

const numbers = (defaults: Record<string, number>): Record<string, { type: Becsy.Type<number>; default: number }> =>
  Object.fromEntries(Object.entries(defaults).map(([name, value]) => [name, { type: Type.float64, default: value }]));

class Pose {
  static schema = numbers({ x: 1, y: 2, z: 3, qx: 0, qy: 0, qz: 0, qw: 1, sx: 1, sy: 1, sz: 1 });
  declare x: number;
  declare y: number;
  declare z: number;
}
class Velocity {
  static schema = numbers({ x: 1, y: 2, z: 4 });
  declare x: number;
  declare y: number;
  declare z: number;
}
class Health {
  static schema = numbers({ current: 10, max: 10 });
  declare current: number;
}
class Label {
  static schema = { text: { type: Type.staticString(['goblin']), default: 'goblin' }, ...numbers({ level: 1 }) };
  declare text: string;
}
class Parent {
  static schema = { entity: Type.int32 };
  declare entity: number;
}
class Enemy {}
class Stunned {}

export async function becsy(handles: unknown[]): Promise<Arena> {
  let job: ((system: Work) => void) | undefined;
  class Work extends System {
    readonly movers = this.query((q) => q.current.with(Pose, Velocity).usingAll.write);
    readonly enemies = this.query((q) => q.current.with(Health, Enemy));
    override execute(): void {
      job?.(this);
    }
  }
  const { length } = handles;
  const world = await World.create({
    defs: [Pose, Velocity, Health, Label, Parent, Enemy, Stunned, Work],
    maxEntities: length + 1,
    maxLimboComponents: length * 7,
    maxShapeChangesPerFrame: length * 7,
  });
  /** A second frame brings the queries up to date, and frees what was deleted. */
  const run = async (work: (system: Work) => void, frames = 2): Promise<void> => {
    for (let frame = 0; frame < frames; frame++) {
      job = frame === 0 ? work : undefined;
      await world.execute();
    }
  };
  // Its handles last a frame unless held at a price, so it finds its entities through a query instead.
  const forAll = (act: (entity: Becsy.Entity) => void, frames?: number): Promise<void> =>
    run(({ movers }) => {
      for (const entity of movers.current) act(entity);
    }, frames);
  return {
    spawn: (count) =>
      run((system) => {
        for (let i = 0; i < count; i++) system.createEntity(Pose, Velocity, Health, Enemy, Label);
      }),
    spawnTrees: (count) =>
      run((system) => {
        for (let i = 0; i < count; i++) {
          system.createEntity(Pose, Velocity, Health, Enemy, Label);
          for (let n = 1; n < TREE_PARENTS.length; n++) {
            system.createEntity(Pose, Velocity, Health, Enemy, Label, Parent, {
              entity: i * TREE_PARENTS.length + TREE_PARENTS[n]!,
            });
          }
        }
      }),
    move: () =>
      run(({ movers }) => {
        for (const entity of movers.current) {
          const velocity = entity.read(Velocity);
          const pose = entity.write(Pose);
          pose.x += velocity.x * DELTA;
          pose.y += velocity.y * DELTA;
          pose.z += velocity.z * DELTA;
        }
      }, 1),
    stun: () => forAll((entity) => entity.add(Stunned)),
    recover: () => forAll((entity) => entity.remove(Stunned)),
    despawn: () => forAll((entity) => entity.delete(), 3),
    async census() {
      const census = emptyCensus();
      await run(({ movers, enemies }) => {
        for (const entity of movers.current) {
          const { x, y, z } = entity.read(Pose);
          census.movers++;
          census.distance += x + y + z;
          census.stunned += Number(entity.has(Stunned));
          census.children += Number(entity.has(Parent));
        }
        for (const entity of enemies.current) census.health += entity.read(Health).current;
      }, 1);
      return census;
    },
  };
}
