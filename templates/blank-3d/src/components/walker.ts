import { component, Transform, t } from 'spawnwright';

export const Walker = component(
  'Walker',
  {
    speed: t.number({ default: 4, min: 0, doc: 'Metres each second.' }),
    range: t.number({ default: 10, min: 0, doc: 'How many metres from the middle it can go.' }),
  },
  { doc: 'Walks where the move action points.', requires: [Transform] },
);
