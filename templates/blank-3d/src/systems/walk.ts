import { Actions, lookAt, query, system, Transform } from 'spawnwright';
import { Walker } from '../components/index.ts';

export const walk = system({ walkers: query(Transform, Walker), actions: Actions }, ({ walkers, actions, time }) => {
  const { x, y } = actions.direction('move');
  // Up on the screen is away from the camera.
  const z = -y;
  if (x === 0 && z === 0) return;

  walkers.each((transform, { speed, range }) => {
    const place = transform.translation;
    const step = speed * time.delta;
    place.x += x * step;
    place.z += z * step;
    transform.rotation = lookAt([0, 0, 0], [x, 0, z]);

    const distance = Math.hypot(place.x, place.z);
    if (distance > range) {
      place.x *= range / distance;
      place.z *= range / distance;
    }
  });
});
