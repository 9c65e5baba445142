// The audio components. A headless app has them too, but plays nothing.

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
  volume: level('The linear volume. 1 is as recorded.'),
  pitch: t.number({ default: 1, min: 0.01, doc: '2 is an octave higher, and twice as fast.' }),
  variation: t.number({ min: 0, max: 0.9, doc: 'The fraction by which the pitch varies at random each time.' }),
  range: t.option(t.number({ min: 0 }), {
    doc: 'Makes the sound spatial: it fades to silence at this distance from the listener.',
  }),
  channel: t.enum(['Effects', 'Music'], { doc: 'Which of the SoundVolume levels applies.' }),
};

/**
 * An audio source, which starts playing when it is added. Without `repeat`, it plays to its end even if its entity is
 * despawned.
 */
export const Sound = component(
  builtIn('Sound'),
  {
    ...voice,
    repeat: t.boolean({ doc: 'Loops for as long as the entity has the component.' }),
    paused: t.boolean({ doc: 'Pauses playback.' }),
  },
  { doc: 'Plays when it is added. Without repeat, it plays to its end even if its entity is despawned.' },
);

/**
 * The event that plays a one-shot sound without an entity. `position` is used only with a `range`.
 *
 * @example
 * ```ts
 * commands.send(PlaySound({ asset: 'sounds/click.wav', variation: 0.1 }));
 * commands.send(PlaySound({ asset: 'sounds/boom.wav', range: 30, position: [4, 0, -2] }));
 * ```
 */
export const PlaySound = event(builtIn('PlaySound'), { ...voice, position: t.position() });

/**
 * Marks the entity as the audio listener. Without one, the camera is. Panning always follows the camera's orientation.
 */
export const SoundListener = component(
  builtIn('SoundListener'),
  {},
  {
    doc: 'Marks the audio listener. Without one, the camera is the listener. Left and right always match the screen.',
    requires: [Transform],
  },
);

/** The resource with the `master`, `effects` and `music` volumes. Each is a linear factor, 1 by default. */
export const SoundVolume = resource(
  builtIn('SoundVolume'),
  {
    master: level('Multiplies all sound.'),
    effects: level('Multiplies the Effects channel.'),
    music: level('Multiplies the Music channel.'),
  },
  { doc: 'The master, effects and music volumes.' },
);

export function soundPlugin(app: App): void {
  app.register(Sound, SoundListener, SoundVolume).insertResource(SoundVolume);
}
