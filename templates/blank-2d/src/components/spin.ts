import { component, Transform, t } from 'spawnwright';

export const Spin = component(
  'Spin',
  { speed: t.number({ default: 45, doc: 'Degrees each second. Negative turns clockwise.' }) },
  { doc: 'Keeps turning.', requires: [Transform] },
);
