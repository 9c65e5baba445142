import { query, rotationFromDegrees, system, Transform } from 'spawnwright';
import { Aim, Body, Hunt, Motion, Player, Rules, Shot, Spin } from '../components/index.ts';
import { ahead, angleOf, angleTo, distance, ORIGIN, poseOf, turnTowards } from '../pose.ts';
import { destroy } from '../spawning.ts';

const players = query(Transform).with(Player);

export const hunt = system({ hunters: query(Hunt, Transform, Motion), players }, ({ hunters, players }) => {
  const target = players.first()?.[0].translation ?? ORIGIN;
  hunters.each((hunter, { translation }, motion) => {
    const [towards, veer] = [angleTo(translation, target), hunter.circle * 90];
    const isNear = distance(translation, target) < hunter.distance;
    motion.throttle = ahead(isNear ? towards + 180 - veer : towards + veer, 1);
  });
});

export const aim = system({ aimers: query(Aim, Transform), players }, ({ aimers, players, world, time }) => {
  const target = players.first()?.[0].translation ?? ORIGIN;
  aimers.each((aimer, transform, entity) => {
    const pose = poseOf(world, entity);
    const turn = turnTowards(pose.angle, angleTo(pose, target), aimer.turn * time.delta);
    transform.rotation = rotationFromDegrees([0, 0, angleOf(transform.rotation) + turn]);
  });
});

export const spin = system({ spinners: query(Spin, Transform) }, ({ spinners, time }) => {
  spinners.each(({ speed }, transform) => {
    transform.rotation = rotationFromDegrees([0, 0, angleOf(transform.rotation) + speed * time.delta]);
  });
});

/** Separation: pushes overlapping enemies apart. */
export const jostle = system(
  { crowd: query(Transform, Body, Motion).with(Hunt), rules: Rules },
  ({ crowd, rules, time }) => {
    const others: { x: number; y: number; radius: number; mass: number }[] = [];
    crowd.each(({ translation: { x, y } }, { radius, mass }) => others.push({ x, y, radius, mass }));
    crowd.each(({ translation: { x, y } }, { radius, mass }, motion) => {
      for (const other of others) {
        const gap = distance({ x, y }, other);
        if (gap === 0 || gap > radius + other.radius) continue;
        const push = ((radius + other.radius - gap) * rules.crowding * time.delta * other.mass) / (mass + other.mass);
        motion.velocity = ahead(angleTo(other, { x, y }), push, motion.velocity);
      }
    });
  },
);

export const move = system({ movers: query(Transform, Motion) }, ({ movers, time }) => {
  movers.each(({ translation }, { velocity, throttle, speed, grip }) => {
    const ease = 1 - Math.exp(-grip * time.delta);
    velocity.x += (throttle.x * speed - velocity.x) * ease;
    velocity.y += (throttle.y * speed - velocity.y) * ease;
    translation.x += velocity.x * time.delta;
    translation.y += velocity.y * time.delta;
  });
});

/** Keeps bodies inside the arena, and ends shots that reach its rim. */
export const confine = system(
  { bodies: query(Transform, Body).with(Motion), rules: Rules },
  ({ bodies, rules, world, commands }) => {
    bodies.each(({ translation }, { radius }, entity) => {
      const share = Math.max(0, rules.radius - radius) / distance(translation, ORIGIN);
      if (!(share < 1)) return;
      translation.x *= share;
      translation.y *= share;
      if (world.has(entity, Shot)) commands.add(() => destroy(world, entity));
    });
  },
);
