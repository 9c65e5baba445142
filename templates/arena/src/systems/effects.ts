import { Camera2d, query, Sprite, system, Transform } from 'spawnwright';
import { Fade, Health, Lifetime, Player, Shake } from '../components/index.ts';
import { destroy } from '../spawning.ts';

export const age = system({ mortals: query(Lifetime) }, ({ mortals, world, commands, time }) => {
  mortals.each((life, entity) => {
    life.age += time.delta;
    if (life.age >= life.seconds) commands.add(() => destroy(world, entity));
  });
});

export const fade = system({ faders: query(Fade, Lifetime, Sprite, Transform) }, ({ faders }) => {
  faders.each(({ opacity, scale }, life, sprite, transform) => {
    const share = life.age / life.seconds;
    const size = scale.x + (scale.y - scale.x) * (1 - (1 - share) ** 3);
    sprite.color.alpha = Math.min(1, opacity.x + (opacity.y - opacity.x) * share);
    transform.scale = { x: size, y: size, z: 1 };
  });
});

/** Makes the player transparent while invulnerable. */
export const showSafety = system({ players: query(Health, Sprite).with(Player) }, ({ players }) => {
  players.each((health, sprite) => {
    sprite.color.alpha = health.safeFor > 0 ? 0.5 : 1;
  });
});

/** Screen shake. The camera is a child of the entity that follows the player, so its own translation is free. */
export const shake = system(
  { shakes: query(Shake, Lifetime), cameras: query(Transform).with(Camera2d) },
  ({ shakes, cameras, time }) => {
    let strength = 0;
    shakes.each(({ value }, life) => {
      strength = Math.max(strength, value * (1 - life.age / life.seconds));
    });
    cameras.each(({ translation }) => {
      translation.x = strength * Math.sin(time.elapsed * 71);
      translation.y = strength * Math.cos(time.elapsed * 89);
    });
  },
);
