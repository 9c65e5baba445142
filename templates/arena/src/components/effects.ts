import { component, Sprite, Transform, t } from 'spawnwright';

export const Temporary = component('Temporary', {}, { doc: 'Goes when a level starts.', requires: [Transform] });

export const Lifetime = component(
  'Lifetime',
  {
    seconds: t.number({ default: 1, min: 0.001, doc: 'How long it lasts.' }),
    age: t.number({ min: 0, doc: 'How long it has lasted.' }),
  },
  { doc: 'Ends by itself.' },
);

export const Fade = component(
  'Fade',
  {
    opacity: t.vec2({ default: [1, 0], doc: 'At the start, and at the end. Above 1 it waits before it fades.' }),
    scale: t.vec2({ default: [1, 1], doc: 'At the start, and at the end.' }),
  },
  { doc: 'Changes over its Lifetime.', requires: [Lifetime, Sprite] },
);

export const Sparks = component(
  'Sparks',
  {
    spark: t.prototype({ doc: 'What it throws.' }),
    color: t.color({ doc: 'Their tint.' }),
    onHit: t.int({ default: 4, min: 0, doc: 'How many, when it is hit.' }),
    onEnd: t.int({ default: 18, min: 0, doc: 'How many, when it is destroyed.' }),
  },
  { doc: 'Throws sparks.' },
);

export const Shake = component('Shake', t.number({ min: 0 }), {
  doc: 'Shakes the view by this many units, and less as its Lifetime runs out.',
  requires: [Lifetime],
});
