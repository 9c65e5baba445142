import { component, Transform, t } from 'spawnwright';
import { Body, Motion } from './movement.ts';

export const Enemy = component(
  'Enemy',
  {},
  { doc: "Is on the enemies' side. A wave lasts while there is one, shots aside." },
);
export const Boss = component('Boss', {}, { doc: 'Counts towards the bar at the top of the screen.' });
export const Shot = component('Shot', {}, { doc: 'Ends on what it hits, or at the rim.', requires: [Motion] });

export const Health = component(
  'Health',
  {
    max: t.number({ default: 1, min: 0.01, doc: 'The damage that ends it.' }),
    grace: t.number({ min: 0, doc: 'Seconds for which it is safe after a hit.' }),
    points: t.int({ min: 0, doc: 'What destroying it scores.' }),
    onHit: t.prototype({ doc: 'What appears on it when it is hit. A Sprite without an image takes its picture.' }),
    lost: t.number({ min: 0, doc: 'Damage taken so far.' }),
    safeFor: t.number({ min: 0, doc: 'Seconds of safety left.' }),
  },
  { doc: 'Can be destroyed.', requires: [Body] },
);

export const Damage = component(
  'Damage',
  {
    amount: t.number({ default: 1, min: 0, doc: 'Health that it takes.' }),
    push: t.number({ default: 150, doc: 'The speed at which it knocks back a mass of 1.' }),
  },
  { doc: 'Hurts what it touches on the other side.', requires: [Body] },
);

export const Gun = component(
  'Gun',
  {
    shot: t.prototype({ doc: 'What it fires: a shot, or even an enemy.' }),
    every: t.number({ default: 1, min: 0.01, doc: 'Seconds between volleys.' }),
    count: t.int({ default: 1, min: 1, doc: 'Shots in a volley.' }),
    spread: t.number({ doc: 'Degrees between them.' }),
    muzzle: t.number({ default: 28, doc: 'How far ahead they start.' }),
    onFire: t.option(t.prototype(), { doc: 'What appears at the muzzle, once for each volley.' }),
    firing: t.boolean({ default: true, doc: 'Whether the trigger is pulled.' }),
    loaded: t.number({ min: 0, doc: 'Seconds since the last volley.' }),
  },
  { doc: 'Fires the way that it faces.', requires: [Transform] },
);

export const Pickup = component(
  'Pickup',
  {
    heals: t.number({ min: 0, doc: 'Health that it gives back.' }),
    gives: t.option(t.prototype(), { doc: 'What it attaches to the player.' }),
    range: t.number({ default: 170, min: 0, doc: 'From how far it flies to the player.' }),
    onTake: t.prototype({ doc: 'What appears when it is taken.' }),
  },
  { doc: 'Is taken by touching it.', requires: [Body, Motion] },
);

export const Leaves = component(
  'Leaves',
  t.list({
    spawn: t.prototype({ doc: 'What appears.' }),
    count: t.int({ default: 1, min: 1, doc: 'How many. They are launched in a ring.' }),
    chance: t.number({ default: 1, min: 0, max: 1, doc: '1 is always.' }),
  }),
  { doc: 'What takes its place when it is destroyed, or its Lifetime ends.' },
);
