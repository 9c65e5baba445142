// Flat object literals, looped over as its manual teaches.
import { World } from 'miniplex';
import { type Arena, DELTA, emptyCensus, TREE_PARENTS } from './contender.ts';

interface Goblin {
  pose: Record<'x' | 'y' | 'z' | 'qx' | 'qy' | 'qz' | 'qw' | 'sx' | 'sy' | 'sz', number>;
  velocity: Record<'x' | 'y' | 'z', number>;
  health: { current: number; max: number };
  enemy: true;
  label: { text: string; level: number };
  parent?: Goblin;
  stunned?: true;
}

const goblin = (parent?: Goblin): Goblin => ({
  pose: { x: 1, y: 2, z: 3, qx: 0, qy: 0, qz: 0, qw: 1, sx: 1, sy: 1, sz: 1 },
  velocity: { x: 1, y: 2, z: 4 },
  health: { current: 10, max: 10 },
  enemy: true,
  label: { text: 'goblin', level: 1 },
  parent,
});

export function miniplex(handles: unknown[]): Arena {
  const entities = handles as Goblin[];
  const world = new World<Goblin>();
  const movers = world.with('pose', 'velocity').connect();
  const enemies = world.with('health', 'enemy').connect();
  return {
    spawn(count) {
      for (let i = 0; i < count; i++) entities[i] = world.add(goblin());
    },
    spawnTrees(count) {
      for (let i = 0; i < count; i++) {
        for (let n = 0; n < TREE_PARENTS.length; n++)
          entities[n] = world.add(goblin(n === 0 ? undefined : entities[TREE_PARENTS[n]!]));
      }
    },
    move() {
      for (const { pose, velocity } of movers) {
        pose.x += velocity.x * DELTA;
        pose.y += velocity.y * DELTA;
        pose.z += velocity.z * DELTA;
      }
    },
    stun() {
      for (let i = 0; i < entities.length; i++) world.addComponent(entities[i]!, 'stunned', true);
    },
    recover() {
      for (let i = 0; i < entities.length; i++) world.removeComponent(entities[i]!, 'stunned');
    },
    despawn() {
      for (let i = 0; i < entities.length; i++) world.remove(entities[i]!);
    },
    census() {
      const census = emptyCensus();
      for (const { pose, stunned, parent } of movers) {
        census.movers++;
        census.distance += pose.x + pose.y + pose.z;
        census.stunned += Number(stunned === true);
        census.children += Number(parent !== undefined);
      }
      for (const { health } of enemies) census.health += health.current;
      return census;
    },
  };
}
