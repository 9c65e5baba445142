// Sound as data. A headless app has these types too, and plays nothing.

import type { App } from '../app/app.ts';
import { SOUND_EXTENSIONS } from '../assets/extensions.ts';
import { component } from '../ecs/component.ts';
import { event } from '../ecs/events/event.ts';
import { resource } from '../ecs/resource.ts';
import { t } from '../reflect/fields/t.ts';
import { builtIn } from '../reflect/registry/built-in.ts';
import { Transform } from '../scene/transform/transform.ts';

const level = (doc: string) => t.number({ default: 1, min: 0, doc });

const voice = {
  asset: t.asset({
    extensions: SOUND_EXTENSIONS,
    doc: 'The file to play.',
  }),
  volume: level('1 is as recorded.'),
  pitch: t.number({ default: 1, min: 0.01, doc: '2 is an octave higher, and twice as fast.' }),
  variation: t.number({ min: 0, max: 0.9, doc: 'The share by which the pitch differs at random each time.' }),
  range: t.option(t.number({ min: 0 }), {
    doc: 'Makes it come from its place, and fade to nothing this far from the listener.',
  }),
  channel: t.enum(['Effects', 'Music'], { doc: 'Which of the SoundVolume levels applies.' }),
};

/** Plays when it is added. One that does not repeat plays to its end, even if its entity goes. */
export const Sound = component(
  builtIn('Sound'),
  {
    ...voice,
    repeat: t.boolean({ doc: 'Repeats for as long as the entity has it.' }),
    paused: t.boolean({ doc: 'Holds it where it is.' }),
  },
  { doc: 'Plays when it is added. One that does not repeat plays to its end, even if its entity goes.' },
);

/** Send it to play a sound once, without an entity. `position` counts when there is a `range`. */
export const PlaySound = event(builtIn('PlaySound'), { ...voice, position: t.position() });

/** Where sounds are heard from. Without one, that is the camera. */
export const SoundListener = component(
  builtIn('SoundListener'),
  {},
  {
    doc: 'Where sounds are heard from. Without one, that is the camera. Left and right are always as on screen.',
    requires: [Transform],
  },
);

/** How loud the game is. */
export const SoundVolume = resource(
  builtIn('SoundVolume'),
  {
    master: level('Multiplies all sound.'),
    effects: level('Multiplies the Effects channel.'),
    music: level('Multiplies the Music channel.'),
  },
  { doc: 'How loud the game is.' },
);

export function soundPlugin(app: App): void {
  app.register(Sound, SoundListener, SoundVolume).insertResource(SoundVolume);
}
