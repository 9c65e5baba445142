// Binds the tracks of a clip to the entities of one instance, and writes their poses.

import { offsetOf } from '../ecs/query/raw-column.ts';
import type { RawRow } from '../ecs/storage-access.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { MorphWeights } from '../scene/3d/deformation.ts';
import { Transform } from '../scene/transform/transform.ts';
import { Playhead } from './playhead.ts';
import { blend, type Property, Sampler, type Track } from './track.ts';

const OFFSETS = {
  translation: offsetOf(Transform, 'translation.x'),
  rotation: offsetOf(Transform, 'rotation.x'),
  scale: offsetOf(Transform, 'scale.x'),
  weights: 0,
};
const WEIGHTS = MorphWeights.layout.leaves.find(({ label }) => label.endsWith('.weights'))!.offset;

/** One property of one entity. */
interface AnimationTarget {
  readonly entity: Entity;
  readonly property: Property;
}

export interface PosedTarget extends AnimationTarget {
  readonly isFadingOut: boolean;
}

/** A property that the current clip animates, or that the previous one did. */
interface BoundChannel extends AnimationTarget {
  readonly offset: number;
  readonly rest: Float64Array;
  /** Without a sampler, the channel returns to the rest pose. */
  sampler: Sampler | undefined;
  /** The previous clip's sampler. Without one, the fade starts from the fixed value in `from`. */
  outgoing: Sampler | undefined;
  readonly from: Float64Array;
  /** Scratch space for a value that is not written directly into a column. */
  readonly value: Float64Array;
}

export class Rig {
  /** The progress of the cross-fade, from 0 to 1. It is 1 when there is no fade. */
  progress = 1;
  readonly #world: World;
  readonly #transforms: RawRow;
  readonly #weights: RawRow;
  /** The playhead of the previous clip, which keeps playing while it fades out. */
  readonly #outgoing = new Playhead();
  #fadeSeconds = 0;
  #channels: BoundChannel[] = [];
  /** Whether some channels remain only to return to the rest pose. */
  #hasUnusedChannels = false;

  constructor(world: World) {
    this.#world = world;
    this.#transforms = world.access.rawRow(Transform);
    this.#weights = world.access.rawRow(MorphWeights);
  }

  /** Returns every animated property. With `hasClipChanged`, all of them count as fading out. */
  targets(hasClipChanged: boolean): PosedTarget[] {
    return this.#channels.map(({ entity, property, sampler }) => ({
      entity,
      property,
      isFadingOut: hasClipChanged || !sampler,
    }));
  }

  /** Starts fading out the clip at `playhead`. An unfinished fade is frozen at its current pose, so nothing jumps. */
  fadeOut(playhead: Playhead, seconds: number): void {
    for (const channel of this.#channels) {
      if (this.progress < 1 || !channel.sampler) {
        this.#evaluate(channel, playhead, channel.value, 0);
        channel.from.set(channel.value);
      }
      channel.outgoing = this.progress < 1 ? undefined : channel.sampler;
      channel.sampler = undefined;
    }
    const { time, duration, speed, repeat } = playhead;
    Object.assign(this.#outgoing, { time, duration, speed, repeat });
    this.#hasUnusedChannels = true;
    this.#fadeSeconds = seconds;
    this.progress = seconds > 0 ? 0 : 1;
  }

  /** Binds these tracks to their nodes. Tracks whose node is not in `nodes` are skipped. */
  bind(tracks: readonly Track[], nodes: ReadonlyMap<string, Entity>): void {
    const byEntity = new Map<Entity, BoundChannel[]>();
    const listOf = (entity: Entity): BoundChannel[] => byEntity.get(entity) ?? byEntity.set(entity, []).get(entity)!;
    for (const channel of this.#channels) {
      channel.sampler = undefined;
      listOf(channel.entity).push(channel);
    }
    for (const track of tracks) {
      const { property, size } = track;
      const entity = nodes.get(track.node);
      if (entity === undefined) continue;
      const known = listOf(entity).find((other) => other.property === property && other.rest.length === size);
      const channel = known ?? newChannel(entity, track);
      channel.sampler = new Sampler(track);
      this.#readRest(channel);
      if (known) continue;
      channel.from.set(channel.rest);
      listOf(entity).push(channel);
      this.#channels.push(channel);
    }
    this.#hasUnusedChannels = true;
  }

  advance(time: { readonly delta: number }): void {
    if (this.progress === 1) return;
    const progress = this.progress + time.delta / this.#fadeSeconds;
    this.progress = progress < 1 - 1e-9 ? progress : 1;
    this.#outgoing.advance(time);
  }

  /** Writes the pose into the world. */
  apply(playhead: Playhead): void {
    const channels = this.#channels;
    for (let i = 0; i < channels.length; i++) {
      const channel = channels[i]!;
      const isWeights = channel.property === 'weights';
      const row = isWeights ? this.#weights : this.#transforms;
      if (!row.seek(channel.entity)) continue;
      if (isWeights) {
        const { value } = channel;
        const weights = row.refs[row.refStart + WEIGHTS] as number[];
        this.#evaluate(channel, playhead, value, 0);
        for (let k = 0; k < value.length; k++) weights[k] = value[k]!;
      } else this.#evaluate(channel, playhead, row.numbers, row.start + channel.offset);
      row.markChanged();
    }
    if (this.#hasUnusedChannels && this.progress === 1) {
      this.#channels = channels.filter(({ sampler }) => sampler);
      this.#hasUnusedChannels = false;
    }
  }

  #evaluate(channel: BoundChannel, playhead: Playhead, out: Float64Array, to: number): void {
    if (channel.sampler) channel.sampler.sample(playhead, out, to);
    else out.set(channel.rest, to);
    if (this.progress === 1) return;
    channel.outgoing?.sample(this.#outgoing, channel.from, 0);
    blend(channel.from, channel.property === 'rotation', this, out, to);
  }

  /** Reads the rest pose from the prototype. The entity's own value may be a pose from a save or an earlier player. */
  #readRest({ entity, property, offset, rest }: BoundChannel): void {
    const type = property === 'weights' ? MorphWeights : Transform;
    const { node } = this.#world.access.originOf(entity);
    const packed = node?.values.find((value) => value.type === type) ?? type.defaults;
    const numbers = property === 'weights' ? (packed.refs[WEIGHTS] as number[]) : packed.numbers;
    for (let i = 0; i < rest.length; i++) rest[i] = numbers[offset + i] ?? 0;
  }
}

function newChannel(entity: Entity, { property, size }: Track): BoundChannel {
  return {
    entity,
    property,
    offset: OFFSETS[property],
    rest: new Float64Array(size),
    sampler: undefined,
    outgoing: undefined,
    from: new Float64Array(size),
    value: new Float64Array(size),
  };
}
