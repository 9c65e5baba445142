import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Sprite } from './sprite.ts';

/** Plays sprite sheet (flipbook) animations by setting the frame of the entity's `Sprite`. It needs no renderer. */
export const SpriteAnimation = component(
  builtIn('SpriteAnimation'),
  {
    clips: t.map(
      {
        frames: t.list(t.int({ min: 0 }), { doc: 'The frame indices, in order.' }),
        frameNames: t.list(t.string(), { doc: 'The frame names in an atlas, instead of indices.' }),
        frameRate: t.number({ default: 12, min: 0.001, doc: 'Frames per second.' }),
      },
      { doc: 'The animations, by name.' },
    ),
    clip: t.string({ doc: 'The name of the clip to play. Changing it starts that one. An empty one plays nothing.' }),
    repeat: t.boolean({ default: true, doc: 'Whether it loops. Otherwise it holds its last frame.' }),
    speed: t.number({ default: 1, doc: '2 is twice as fast, and -1 is backwards.' }),
    paused: t.boolean({ doc: 'Pauses on the current frame.' }),
    time: t.number({ min: 0, doc: 'Seconds into the clip. Set it to seek, or to start again.' }),
    finished: t.boolean({ doc: 'Becomes true when a clip that does not repeat has reached its end.' }),
  },
  {
    doc: "Plays sprite sheet animations on the entity's Sprite.",
    requires: [Sprite],
  },
);
