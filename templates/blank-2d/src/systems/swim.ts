import { Actions, query, rotationFromDegrees, system, Transform } from 'spawnwright';
import { Swimmer } from '../components/index.ts';

const within = (limit: number, value: number) => Math.max(-limit, Math.min(limit, value));

export const swim = system({ swimmers: query(Transform, Swimmer), actions: Actions }, ({ swimmers, actions, time }) => {
  const { x, y } = actions.direction('move');
  if (x === 0 && y === 0) return;

  swimmers.each((transform, { speed, range }) => {
    const place = transform.translation;
    place.x = within(range.x, place.x + x * speed * time.delta);
    place.y = within(range.y, place.y + y * speed * time.delta);
    transform.rotation = rotationFromDegrees([0, 0, (Math.atan2(y, x) * 180) / Math.PI]);
  });
});
