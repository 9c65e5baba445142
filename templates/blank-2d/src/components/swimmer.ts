import { component, Transform, t } from 'spawnwright';

export const Swimmer = component(
  'Swimmer',
  {
    speed: t.number({ default: 240, min: 0, doc: 'Units each second.' }),
    range: t.vec2({ default: [400, 300], doc: 'How far from the middle it can go, sideways and up or down.' }),
  },
  { doc: 'Swims where the move action points.', requires: [Transform] },
);
