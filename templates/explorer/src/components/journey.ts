import { resource, states, t } from 'spawnwright';

/** The modes that confirm replacing a save: with a new game, with a restarted level, or over another tab's. */
export const QUESTIONS = ['Confirming', 'Restarting', 'Conflict'] as const;
export const MODES = ['Loading', 'Title', 'Playing', 'Paused', 'Won', 'Lost', ...QUESTIONS] as const;
export const Mode = states('Mode', MODES);

export const Rules = resource('Rules', {
  firstLevel: t.prototype(),
  hearts: t.int({ default: 3, min: 1, doc: 'With which the player begins each level.' }),
});

/** Each level sets this. */
export const Chapter = resource('Chapter', {
  title: t.string(),
  next: t.option(t.prototype(), { doc: 'Where the portal leads. Without one, it wins the game.' }),
  abyss: t.number({ default: -100, doc: 'The height below which the player has fallen.' }),
});

/** What is saved, beside the level's `Dynamic` entities. */
export const Progress = resource('Progress', { hearts: t.int(), found: t.int({ doc: 'Relics, in this level.' }) });

/** The state of this visit to the page. */
export const Session = resource('Session', {
  slot: t.int({ default: 1, doc: 'Where it saves.' }),
  save: t.enum(['None', 'Loaded', 'Damaged'], { doc: 'What it found on opening.' }),
  hasBegun: t.boolean({ doc: 'Whether the player has started or continued a game.' }),
  menu: t.enum(['Title', 'Paused'], { doc: 'Where a question goes back to.' }),
});

/** What the screens show, besides the resources above. */
export const Hud = resource('Hud', {
  loaded: t.number(),
  hearts: t.string(),
  relics: t.int(),
  isOpen: t.boolean(),
  quality: t.string(),
  soundOn: t.boolean(),
  keyboard: t.boolean(),
  gamepad: t.boolean(),
  touch: t.boolean(),
});
