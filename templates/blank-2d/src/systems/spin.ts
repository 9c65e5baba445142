import { combineRotations, query, rotationFromDegrees, system, Transform } from 'spawnwright';
import { Spin } from '../components/index.ts';

export const spin = system({ spinners: query(Transform, Spin) }, ({ spinners, time }) => {
  spinners.each((transform, { speed }) => {
    transform.rotation = combineRotations(transform.rotation, rotationFromDegrees([0, 0, speed * time.delta]));
  });
});
