import {
  type ComponentValue,
  type Entity,
  type PrototypeName,
  rotationFromDegrees,
  Sprite,
  Transform,
  type World,
} from 'spawnwright';
import { Health, Leaves, Motion, Sparks, Temporary } from './components/index.ts';
import { ahead, type Pose, poseOf } from './pose.ts';
import { Random } from './random.ts';

/** Spawns a prototype and launches it in the direction that it faces. It keeps its own z, which is its layer. */
export function spawnAt(world: World, name: PrototypeName, { x, y, angle }: Pose, ...values: ComponentValue[]): Entity {
  const entity = world.spawn(name, Temporary, ...values);
  const transform = world.get(entity, Transform);
  transform.translation = { x, y, z: transform.translation.z };
  transform.rotation = rotationFromDegrees([0, 0, angle]);
  const motion = world.find(entity, Motion);
  if (motion) motion.velocity = ahead(angle, motion.launch);
  return entity;
}

export function throwSparks(world: World, entity: Entity, moment: 'onHit' | 'onEnd'): void {
  if (!world.has(entity, Sparks)) return;
  const [sparks, pose, random] = [world.read(entity, Sparks), poseOf(world, entity), world.getResource(Random)];
  for (let i = 0; i < sparks[moment]; i++) {
    const angle = random.between(0, 360);
    const spark = spawnAt(world, sparks.spark, { ...pose, angle }, Sprite.patch({ color: sparks.color }));
    const motion = world.find(spark, Motion);
    if (motion) motion.velocity = ahead(angle, random.between(0, motion.launch));
  }
}

/** Despawns an entity, and spawns what it leaves. Parts with health of their own, such as turrets, blow up with it. */
export function destroy(world: World, entity: Entity): void {
  if (!world.isAlive(entity)) return;
  for (const part of world.descendantsOf(entity)) if (world.has(part, Health)) destroy(world, part);
  const pose = poseOf(world, entity);
  for (const { spawn, count, chance } of world.find(entity, Leaves)?.value ?? []) {
    if (world.getResource(Random).between(0, 1) >= chance) continue;
    for (let i = 0; i < count; i++) spawnAt(world, spawn, { ...pose, angle: (360 * i) / count });
  }
  throwSparks(world, entity, 'onEnd');
  world.despawn(entity);
}
