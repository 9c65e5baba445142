import { resource, states, t } from 'spawnwright';

export const Mode = states('Mode', ['Loading', 'Title', 'Playing', 'Paused', 'Won', 'Lost']);

export const Rules = resource('Rules', {
  radius: t.number({ default: 560, min: 1, doc: 'From the middle of the arena to its rim.' }),
  safeDistance: t.number({ default: 280, min: 0, doc: 'Enemies come in no nearer to the player than this.' }),
  crowding: t.number({ default: 40, min: 0, doc: 'How hard enemies that overlap push each other apart.' }),
  streakStep: t.int({
    default: 10,
    min: 1,
    doc: 'Each time this many fall without a hit taken, the multiplier rises.',
  }),
  rest: t.number({ default: 1.5, min: 0, doc: 'Seconds of quiet after a wave, and before the result.' }),
  banner: t.prototype({ doc: 'What announces a wave.' }),
});

export const Waves = resource(
  'Waves',
  t.list({
    title: t.string({ doc: 'What the banner says.' }),
    groups: t.list({
      spawn: t.prototype({ doc: 'An enemy or a pick-up.' }),
      count: t.int({ default: 1, min: 1, doc: 'How many.' }),
      after: t.number({ min: 0, doc: 'Seconds from the start of the wave to the first.' }),
      every: t.number({ min: 0, doc: 'Seconds between them.' }),
      warning: t.prototype({ default: 'Warning', doc: 'What marks the place, and then leaves it there.' }),
    }),
  }),
  { doc: 'The waves, in order. Clearing the last one wins.' },
);

/** One attempt at the arena. */
export const Run = resource('Run', {
  score: t.int(),
  streak: t.int(),
  multiplier: t.int({ default: 1 }),
  wave: t.int({ doc: 'From 1. It is 0 before the first.' }),
  clock: t.number({ doc: 'Seconds into the wave.' }),
  quiet: t.number({ doc: 'Seconds since the wave was cleared, or the player fell.' }),
  record: t.int({ doc: 'Its score, once that has beaten the best.' }),
  isBest: t.boolean({ doc: 'Its record is the one that is stored.' }),
  isUnsaved: t.boolean({ doc: 'Its record could not be stored.' }),
});

/** The data that is saved between visits. */
export const Profile = resource('Profile', { best: t.int(), muted: t.boolean() });

/** The sync state between this tab's `Profile` and the stored one. */
export const ProfileSync = resource('ProfileSync', {
  storedBest: t.int(),
  isReading: t.boolean({ doc: 'Saving waits until the stored one has been merged in.' }),
  hasFailed: t.boolean(),
  hasChosenSound: t.boolean({ doc: 'The player has set the sound in this tab, which wins over what is stored.' }),
});

/** What the screens show, besides `Run` and `Profile`. Bars run from 0 to 1. */
export const Hud = resource('Hud', {
  loaded: t.number(),
  health: t.number(),
  dash: t.number(),
  boss: t.number(),
  title: t.string(),
  waves: t.int(),
  soundOn: t.boolean(),
  keyboard: t.boolean(),
  gamepad: t.boolean(),
  touch: t.boolean(),
});
