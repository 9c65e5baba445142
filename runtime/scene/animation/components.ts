import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';

/**
 * The duration and markers of each clip, without its keyframes, so that playback need not wait for the file to load.
 */
export const AnimationClips = component(
  builtIn('AnimationClips'),
  t.map({
    asset: t.asset({ extensions: ['glb', 'gltf'], doc: 'Its keyframes: models/Fox.glb#Animation0.' }),
    duration: t.number({ min: 0, doc: 'In seconds.' }),
    frameRate: t.number({ default: 24, min: 0.001, doc: 'Frames per second, for markers that give frames.' }),
    startFrame: t.number({ doc: 'The number of the frame at time 0.' }),
    markers: t.map(
      {
        frames: t.list(t.number(), { doc: "The marker's positions, in frames." }),
        seconds: t.list(t.number({ min: 0 }), { doc: "The marker's positions, in seconds." }),
      },
      { doc: 'Moments at which AnimationMarkerReached is sent, by name.' },
    ),
  }),
  { doc: 'The animations of a blueprint, by name. It is set on the root; a prototype can add markers to it.' },
);

/**
 * Plays a clip on this entity and its descendants. The clip is one of the `AnimationClips` of this entity or an
 * ancestor. Setting `clip` cross-fades, but inserting a whole `AnimationPlayer` also resets `time`.
 *
 * @example
 * ```ts
 * const gait = system({ foxes: query(AnimationPlayer, Speed) }, ({ foxes }) => {
 *   foxes.each((animation, speed) => {
 *     animation.clip = speed.value > 3 ? 'Run' : 'Walk';
 *   });
 * });
 * ```
 */
export const AnimationPlayer = component(
  builtIn('AnimationPlayer'),
  {
    clip: t.string({ doc: 'The name of the clip. Changing it cross-fades, and an empty one fades to the rest pose.' }),
    repeat: t.boolean({ default: true, doc: 'Whether it loops. Otherwise it holds its last pose.' }),
    speed: t.number({ default: 1, doc: '2 is twice as fast, and -1 is backwards.' }),
    paused: t.boolean({ doc: 'Pauses on the current pose.' }),
    fade: t.number({ default: 0.2, min: 0, doc: 'The cross-fade time between clips, in seconds. 0 cuts.' }),
    time: t.number({ min: 0, doc: 'Seconds into the clip. Set it to seek, or to start again.' }),
    finished: t.boolean({ doc: 'Becomes true when a clip that does not repeat has reached its end.' }),
  },
  {
    doc: "Plays one of a blueprint's clips on this entity and its descendants.",
    aliases: ['bevy_animation::AnimationPlayer'],
  },
);

/** Makes an entity the animation target for a glTF node, even if a prototype renames or moves it. */
export const AnimatedNode = component(builtIn('AnimatedNode'), t.string(), {
  doc: 'Which node of a glTF file the entity is, for the clips that move it: models/Fox.glb#Node3. Blueprints set it.',
});

/** The value of `AnimatedNode` for a node of a file. */
export const nodeReference = (path: string, node: number): string => `${path}#Node${node}`;
