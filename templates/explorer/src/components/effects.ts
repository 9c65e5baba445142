import { component, Transform, t } from 'spawnwright';

export const Footsteps = component(
  'Footsteps',
  t.prototype({ doc: 'What appears at its feet at each marker "step" of its clips.' }),
);

export const Hover = component(
  'Hover',
  {
    spin: t.number({ doc: 'Degrees each second.' }),
    bob: t.number({ doc: 'Metres up and down.' }),
    period: t.number({ default: 2, min: 0.01, doc: 'Seconds for each bob.' }),
  },
  { requires: [Transform] },
);

export const Burst = component(
  'Burst',
  { spark: t.prototype(), count: t.int({ min: 0 }) },
  { doc: 'Throws sparks all around as it appears.', requires: [Transform] },
);

export const Spark = component('Spark', {
  speed: t.number({ doc: 'Metres each second, along -Z.' }),
  lift: t.number({ doc: 'Metres each second upwards.' }),
  fade: t.number({ default: 0.3, min: 0.01, doc: 'Seconds in which it slows and shrinks to about a third.' }),
});

export const Lifetime = component(
  'Lifetime',
  t.timer({ doc: 'Seconds until it is despawned. They pass in a pause too.' }),
);
