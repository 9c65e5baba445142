import { query } from '../ecs/query/query-definition.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import type { Vec3 } from '../math/vectors.ts';
import { Camera2d } from '../scene/2d/camera.ts';
import { Camera3d } from '../scene/3d/camera.ts';
import { GlobalTransform } from '../scene/transform/transform.ts';
import { type Sound, SoundListener, type SoundVolume } from './components.ts';
import type { Mix } from './voice.ts';

/** The position and orientation of the audio listener. */
export interface ListenerPose {
  readonly position: Vec3;
  readonly right: Vec3;
  /** In 2D, z is only the draw order, so distances ignore it. */
  readonly is2d: boolean;
}

const listeners = query(GlobalTransform).with(SoundListener);
const CAMERAS = [query(Camera3d, GlobalTransform), query(Camera2d, GlobalTransform)] as const;

/** Returns the listener's position with the first camera's orientation, so that panning matches the screen. */
export function listenerPoseOf(world: World): ListenerPose {
  let pose: ListenerPose = { position: { x: 0, y: 0, z: 0 }, right: { x: 1, y: 0, z: 0 }, is2d: false };
  let lowest = Infinity;
  for (const cameras of CAMERAS) {
    world.query(cameras as (typeof CAMERAS)[0]).each(({ active, order }, _, entity) => {
      if (!active || order >= lowest) return;
      const { translation, xAxis } = world.read(entity, GlobalTransform);
      [pose, lowest] = [{ position: translation, right: xAxis, is2d: cameras === CAMERAS[1] }, order];
    });
  }
  const listener = world.query(listeners).first()?.[1];
  return listener === undefined ? pose : { ...pose, position: world.read(listener, GlobalTransform).translation };
}

export function mixOf(
  { volume, channel, range }: Value<typeof Sound>,
  at: Vec3 | undefined,
  pose: ListenerPose,
  levels: Value<typeof SoundVolume>,
): Mix {
  const gain = volume * levels.master * (channel === 'Music' ? levels.music : levels.effects);
  if (range === null || !at) return { gain, pan: 0 };
  const { position, right, is2d } = pose;
  const [x, y, z] = [at.x - position.x, at.y - position.y, is2d ? 0 : at.z - position.z];
  const distance = Math.hypot(x, y, z);
  const lateral = (x * right.x + y * right.y + z * right.z) / Math.hypot(right.x, right.y, right.z);
  // A sound that passes close by should pan smoothly, not jump from side to side.
  return { gain: gain * Math.max(0, 1 - distance / range) ** 2, pan: lateral / Math.hypot(distance, range / 5) };
}
