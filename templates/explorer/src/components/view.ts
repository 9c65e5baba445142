import { component, resource, t } from 'spawnwright';

const amount = (doc: string) => t.number({ min: 0, doc });

export const Orbit = component(
  'Orbit',
  {
    distance: amount('Metres behind the player.'),
    height: amount("Metres above the player's feet at which it looks."),
    pitch: t.number({ doc: 'Degrees. Below zero it looks down.' }),
    pitchRange: t.vec2({ doc: 'The lowest and the highest pitch.' }),
    turnSpeed: t.vec2({ doc: 'Degrees each second for a stick or a key, around and up.' }),
    dragSpeed: amount('Degrees for each pixel that the mouse drags.'),
    lag: amount('Seconds by which it trails the player.'),
    clearance: amount('Metres that it keeps from walls.'),
    recovery: amount('Seconds that it takes to back away again after a wall.'),
    tooClose: amount('Metres within which the player is hidden.'),
    yaw: t.number({ doc: 'Degrees. It starts behind the player.' }),
    focus: t.option(t.vec3(), { doc: 'What it looks at now.' }),
    reach: amount('How far back it is now.'),
  },
  { doc: 'Circles the player, and stays out of walls.' },
);

/** The qualities to choose from, and how the game chooses by itself. */
export const Qualities = resource('Qualities', {
  levels: t.list(t.prototype(), { doc: 'From the lowest, on which the game starts.' }),
  slow: amount('Frames each second below which it steps down.'),
  fast: amount('Frames each second above which it steps up, unless it has stepped down before.'),
  trial: amount('Seconds for which it watches before each step.'),
});

export const Quality = component(
  'Quality',
  {
    label: t.string({ doc: 'What the pause menu calls it.' }),
    fogSteps: t.int({ default: 16, min: 1 }),
    fogResolution: t.number({ default: 0.5, min: 0.1, max: 1 }),
    antiAliasing: t.enum(['None', 'Fxaa', 'Msaa']),
    bloom: t.option({ intensity: t.number({ min: 0 }), threshold: t.number({ min: 0 }) }),
    occlusion: t.option({ intensity: t.number({ min: 0 }), radius: t.number({ min: 0 }) }),
  },
  { doc: 'The effects of the camera above it.' },
);

/** The pause menu's settings. They have their own save slot, which overrides the copy in a saved game. */
export const Settings = resource('Settings', {
  quality: t.int({ doc: 'A place in Qualities.levels.' }),
  automatic: t.boolean({ default: true }),
  muted: t.boolean(),
});
