import { ChildOf, type Entity, query, Sprite, system, Transform, type World } from 'spawnwright';
import { Body, Damage, Enemy, Gun, Health, Motion, Pickup, Player, Rules, Run, Shot } from '../components/index.ts';
import { ahead, angleTo, distance, ORIGIN, poseOf } from '../pose.ts';
import { destroy, spawnAt, throwSparks } from '../spawning.ts';

export const fire = system({ guns: query(Gun) }, ({ guns, world, commands, time }) => {
  guns.each((gun, entity) => {
    gun.loaded += time.delta;
    if (!gun.firing || gun.loaded < gun.every) return;
    gun.loaded = 0;
    const { shot, count, spread, muzzle, onFire } = gun;
    const pose = poseOf(world, entity);
    commands.add(() => {
      for (let i = 0; i < count; i++) {
        const angle = pose.angle + spread * (i - (count - 1) / 2);
        spawnAt(world, shot, { ...ahead(angle, muzzle, pose), angle });
      }
      if (onFire) spawnAt(world, onFire, { ...pose, ...ahead(pose.angle, muzzle, pose) });
    });
  });
});

/** Detects collisions between entities on opposing sides. */
export const collide = system(
  { dangers: query(Body).with(Damage), targets: query(Body, Health) },
  ({ dangers, targets, world, commands, time }) => {
    const circle = (entity: Entity, radius: number) => {
      const { x, y } = poseOf(world, entity);
      return { entity, x, y, radius, isEnemy: world.has(entity, Enemy) };
    };
    const open: ReturnType<typeof circle>[] = [];
    targets.each(({ radius }, health, entity) => {
      if (health.safeFor > 0) health.safeFor = Math.max(0, health.safeFor - time.delta);
      else open.push(circle(entity, radius));
    });
    dangers.each(({ radius }, entity) => {
      const danger = circle(entity, radius);
      const hit = open.find((each) => each.isEnemy !== danger.isEnemy && distance(each, danger) < each.radius + radius);
      if (hit) commands.add(() => strike(world, entity, hit.entity));
    });
  },
);

function strike(world: World, danger: Entity, target: Entity): void {
  const health = world.find(target, Health);
  // An earlier hit in the same step may already have resolved this one.
  if (!health || health.safeFor > 0 || !world.isAlive(danger)) return;
  const { amount, push } = world.read(danger, Damage);
  health.lost += amount;
  health.safeFor = health.grace;

  const motion = world.find(target, Motion);
  const away = angleTo(poseOf(world, danger), poseOf(world, target));
  if (motion) motion.velocity = ahead(away, push / world.get(target, Body).mass, motion.velocity);
  const flash = world.find(spawnAt(world, health.onHit, { ...ORIGIN, angle: 0 }, ChildOf(target)), Sprite);
  if (flash) flash.image ??= world.find(target, Sprite)?.image ?? null;
  throwSparks(world, target, 'onHit');
  if (world.has(danger, Shot)) destroy(world, danger);

  const run = world.getResource(Run);
  if (world.has(target, Player)) run.streak = 0;
  if (health.lost >= health.max) {
    run.score += health.points * run.multiplier;
    if (world.has(target, Enemy)) run.streak++;
    destroy(world, target);
  }
  run.multiplier = 1 + Math.floor(run.streak / world.getResource(Rules).streakStep);
}

export const collect = system(
  { pickups: query(Pickup, Transform, Body, Motion), players: query(Transform, Body, Health).with(Player) },
  ({ pickups, players, world, commands }) => {
    players.each(({ translation: place }, { radius }, health, player) => {
      pickups.each(({ heals, gives, range, onTake }, { translation }, body, motion, entity) => {
        const gap = distance(translation, place);
        motion.throttle = gap < range ? ahead(angleTo(translation, place), 1) : ORIGIN;
        if (gap > radius + body.radius) return;
        health.lost = Math.max(0, health.lost - heals);
        if (gives) commands.spawn(gives, ChildOf(player));
        commands.add(() => spawnAt(world, onTake, poseOf(world, player)));
        commands.despawn(entity);
      });
    });
  },
);
