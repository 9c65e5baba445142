import { local, removed } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import { suggest } from '../../core/suggest.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { AnimationFinished } from '../animation/events.ts';
import { Sprite } from './sprite.ts';
import { SpriteAnimation } from './sprite-animation.ts';

/** Steps of 1/60 sum to slightly less than they should, which would hold a frame for one step too long. */
const EPSILON = 1e-9;

/** The values that this system last wrote, to detect the game's own writes. */
interface LastState {
  clip: string;
  time: number;
}

/** Advances each `SpriteAnimation`. It writes to a `Sprite` only when the frame changes. */
export const playSpriteClips = system(
  {
    animated: query(SpriteAnimation, Sprite),
    gone: removed(SpriteAnimation),
    lastStates: local(() => new Map<Entity, LastState>()),
  },
  ({ animated, gone, lastStates, commands, time: { delta }, world }) => {
    for (const entity of gone) lastStates.delete(entity);
    animated.each((animation, sprite, entity) => {
      const { clip: name, clips, repeat, speed } = animation;
      const last = lastStates.get(entity) ?? { clip: '', time: 0 };
      const isNew = last.clip !== name;
      if (isNew) lastStates.set(entity, last);
      last.clip = name;
      const clip = clips.get(name);
      if (!clip && isNew && name !== '') {
        const message = `The SpriteAnimation of entity ${entity} has no clip "${name}".${suggest(name, clips.keys())}`;
        world.onWarning(message);
      }
      const count = clip ? clip.frameNames.length || clip.frames.length : 0;
      if (!clip || count === 0) return;

      const duration = count / clip.frameRate;
      let { time } = animation;
      // A new clip starts over, unless a time was set along with it.
      if (isNew && time === last.time) time = speed < 0 ? duration - 2 * EPSILON : 0;
      if (!animation.paused && !isNew) time += delta * speed;
      const finished = !repeat && (speed < 0 ? time <= EPSILON : time >= duration - EPSILON);
      time = repeat
        ? Math.max(0, time - Math.floor((time + EPSILON) / duration) * duration)
        : Math.min(Math.max(time, 0), duration);
      if (finished && (isNew || !animation.finished)) {
        const ended = AnimationFinished({ entity, clip: name });
        commands.send(ended);
        commands.trigger(ended, entity);
      }
      last.time = time;
      if (animation.time !== time) animation.time = time;
      if (animation.finished !== finished) animation.finished = finished;

      const step = Math.min(count - 1, Math.floor((time + EPSILON) * clip.frameRate));
      const frameName = clip.frameNames[step] ?? '';
      if (sprite.frameName !== frameName) sprite.frameName = frameName;
      if (frameName === '' && sprite.frame !== clip.frames[step]) sprite.frame = clip.frames[step] ?? 0;
    });
  },
);
