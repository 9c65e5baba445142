import { component, Transform, t } from 'spawnwright';

export const Motion = component(
  'Motion',
  {
    speed: t.number({ min: 0, doc: 'Units in a second, at full throttle.' }),
    grip: t.number({ min: 0, doc: 'How quickly it changes course and slows down. At 0 it coasts for ever.' }),
    launch: t.number({ doc: 'The speed at which it is fired or thrown.' }),
    throttle: t.vec2({ doc: 'Where it wants to go.' }),
    velocity: t.vec2({ doc: 'Where it is going.' }),
  },
  { doc: 'Moves.', requires: [Transform] },
);

export const Body = component(
  'Body',
  {
    radius: t.number({ default: 18, min: 0, doc: 'Of the circle in which it hits and is hit.' }),
    mass: t.number({ default: 1, min: 0.01, doc: 'Heavy things are knocked back less.' }),
  },
  { doc: 'Takes up room.', requires: [Transform] },
);

export const Player = component(
  'Player',
  {
    turn: t.number({ default: 1000, min: 0, doc: 'Degrees in a second.' }),
    dashSpeed: t.number({ default: 1200, min: 0, doc: 'The speed at which a dash starts.' }),
    dashGrace: t.number({ default: 0.3, min: 0, doc: 'Seconds for which a dash is safe.' }),
    recharge: t.timer({ default: 1, doc: 'Seconds between dashes.' }),
    onDash: t.prototype({ doc: 'What a dash leaves behind.' }),
  },
  { doc: 'Follows the controls, and fires the guns among its children.', requires: [Motion] },
);

export const Hunt = component(
  'Hunt',
  {
    distance: t.number({ min: 0, doc: 'How far from the player it wants to be.' }),
    circle: t.number({ min: -1, max: 1, doc: 'How much it veers to the side.' }),
  },
  { doc: 'Goes after the player, or the middle when there is none.', requires: [Motion] },
);

export const Aim = component(
  'Aim',
  { turn: t.number({ default: 240, min: 0, doc: 'Degrees in a second.' }) },
  { doc: 'Turns to face the player.', requires: [Transform] },
);

export const Spin = component(
  'Spin',
  { speed: t.number({ default: 90, doc: 'Degrees in a second. Negative turns clockwise.' }) },
  { doc: 'Keeps turning.', requires: [Transform] },
);
