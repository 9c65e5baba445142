import { AnimationMarkerReached, ChildOf, query, rotationFromDegrees, system, Transform, type Vec3 } from 'spawnwright';
import { Burst, Footsteps, Hover, Lifetime, Spark } from '../components/index.ts';
import { add, ease, forwardOf, UP, ZERO } from '../vectors.ts';

/** Sets the position of something being spawned, and keeps the rest of its own `Transform`. */
export const at = (translation: Vec3) => Transform.patch({ translation });

export const step = system({ markers: AnimationMarkerReached }, ({ markers, world }) => {
  for (const { entity, marker } of markers) {
    if (marker !== 'step' || entity === null || !world.has(entity, Footsteps)) continue;
    world.spawn(world.read(entity, Footsteps), at(world.get(entity, Transform).translation));
  }
});

export const hover = system({ hovering: query(Hover, Transform) }, ({ hovering, time }) => {
  hovering.each(({ spin, bob, period }, transform) => {
    transform.translation.y = bob * Math.sin((2 * Math.PI * time.elapsed) / period);
    transform.rotation = rotationFromDegrees([0, spin * time.elapsed, 0]);
  });
});

export const burst = system({ bursts: query(Burst).added(Burst) }, ({ bursts, commands }) => {
  bursts.each(({ spark, count }, entity) => {
    for (let i = 0; i < count; i++) {
      const degrees = [180 * Math.random() - 90, 360 * Math.random(), 0] as const;
      commands.spawn(spark, Transform.patch({ rotation: { degrees } }), ChildOf(entity));
    }
  });
});

export const fly = system({ sparks: query(Spark, Transform) }, ({ sparks, time }) => {
  sparks.each((spark, transform) => {
    const left = 1 - ease(time.delta, spark.fade);
    const moved = add(transform.translation, forwardOf(transform.rotation), spark.speed * time.delta);
    transform.translation = add(moved, UP, spark.lift * time.delta);
    transform.scale = add(ZERO, transform.scale, left);
    spark.speed *= left;
  });
});

export const expire = system({ mortals: query(Lifetime) }, ({ mortals, commands, time }) => {
  mortals.each((lifetime, entity) => {
    if (lifetime.tick(Math.min(time.realDelta, time.maxDelta)).finished) commands.despawn(entity);
  });
});
