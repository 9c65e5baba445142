import { component, t } from 'spawnwright';

const amount = (doc: string) => t.number({ min: 0, doc });

export const Walker = component(
  'Walker',
  {
    acceleration: amount('Metres each second that it gains or loses in a second, on the ground.'),
    airAcceleration: amount('The same in the air.'),
    turnSpeed: amount('Degrees each second.'),
    wish: t.vec3({ doc: 'The velocity that it works up to. The game sets it.' }),
  },
  { doc: 'Speeds up and turns towards where it wants to go.' },
);

export const Player = component('Player', {
  speed: amount('Metres each second.'),
  grace: amount('Seconds after a hit in which no guardian can hurt it.'),
  onHurt: t.prototype({ doc: 'What appears when it loses a heart.' }),
  safeFor: amount('Seconds of grace left.'),
  checkpoint: t.vec3({ doc: 'Where a fall puts it back.' }),
  needsCheckpoint: t.boolean({ default: true, doc: 'Makes the next ground that it stands on the checkpoint.' }),
});

export const Jumper = component('Jumper', {
  height: amount('Metres, with the button held.'),
  coyoteTime: amount('Seconds after leaving a ledge in which a jump still works.'),
  buffer: amount('Seconds before landing in which a press still counts.'),
  releaseGravity: amount('Multiplies gravity on the way up, once the button is let go.'),
  fallGravity: amount('Multiplies gravity on the way down.'),
  onJump: t.prototype({ doc: 'What appears at its feet.' }),
  canFor: amount('Seconds of coyote time left.'),
  wantsFor: amount('Seconds left in the buffer.'),
});

export const Guardian = component(
  'Guardian',
  {
    walkSpeed: amount('Metres each second on patrol.'),
    chaseSpeed: amount('Metres each second after the player.'),
    sight: amount('Metres that it sees.'),
    fieldOfView: amount('Degrees that it sees, from side to side.'),
    eyeHeight: amount('Metres above its feet.'),
    patience: amount('Seconds that it chases a player whom it cannot see.'),
    territory: amount('Metres from its post within which it minds the player.'),
    reach: amount('Metres within which it hurts.'),
    aimHeight: amount("Metres above the player's feet at which it looks."),
    closeEnough: amount('Metres from its goal at which it has arrived.'),
    maxDrop: amount('Metres that it dares to step down in a chase.'),
    knockback: t.vec2({ doc: 'Metres each second at which it throws the player away, and up.' }),
    onAlert: t.prototype({ doc: 'What appears when it sees the player.' }),
    post: t.option({ translation: t.vec3(), rotation: t.rotation() }, { doc: 'Where it began.' }),
    waypoint: t.int({ doc: 'How many it has reached.' }),
    chasesFor: amount('Seconds of patience left.'),
  },
  { doc: 'Walks round its children Waypoint1, Waypoint2 and so on, and chases the player on sight.' },
);

export const Relic = component(
  'Relic',
  { onCollect: t.prototype({ doc: 'What appears in its place.' }) },
  { doc: 'The portal opens when the player has touched them all.' },
);

export const Portal = component('Portal', {
  veil: t.entity({ doc: 'What shows, and sounds, once it is open.' }),
});
