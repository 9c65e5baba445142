import type { Value } from '../ecs/values/stored-type.ts';
import type { AnimationClips } from '../scene/animation/components.ts';

/** One entry of `AnimationClips`. */
export type Clip = Value<typeof AnimationClips> extends Map<string, infer Entry> ? Entry : never;

/** A named time in a clip. */
export interface Marker {
  readonly name: string;
  readonly time: number;
  readonly frame: number;
}

/**
 * Times this close count as equal. Sixty steps of 1/60 add up to less than 1, and a file's 32-bit times are less exact
 * still.
 */
const EPSILON = 1e-6;
/** Markers are reported for at most this many loops in one step, so that an absurd speed cannot hang the game. */
const MAX_LOOPS = 1000;

/** Returns a clip's markers, sorted by time. Those outside the clip are clamped to its ends. */
export function markersOf({ markers, duration, frameRate, startFrame }: Clip): Marker[] {
  return [...markers]
    .flatMap(([name, { frames, seconds }]) => [
      ...frames.map((frame) => ({ name, frame, time: (frame - startFrame) / frameRate })),
      ...seconds.map((time) => ({ name, time, frame: startFrame + time * frameRate })),
    ])
    .map((marker) => ({ ...marker, time: Math.min(Math.max(marker.time || 0, 0), duration) }))
    .sort((a, b) => a.time - b.time);
}

/** A position in a clip, from 0 to its duration inclusive. It wraps only when it moves past an end. */
export class Playhead {
  time = 0;
  duration = 0;
  speed = 1;
  repeat = true;
  markers: readonly Marker[] = [];
  /** Whether markers at exactly the current time have yet to fire, as after a start or a seek. */
  includesStart = false;

  /** Whether a clip that does not repeat has reached its end, in the direction of playback. */
  get isAtEnd(): boolean {
    return !this.repeat && this.time === (this.speed < 0 ? 0 : this.duration);
  }

  /** Jumps to a time without firing the markers in between. When playing backwards, 0 means the end. */
  seek(time: number): void {
    const { duration } = this;
    const wraps = this.repeat && duration > 0 && (time < 0 || time > duration);
    const wrapped = wraps ? time - Math.floor(time / duration) * duration : time;
    this.time = time === 0 && this.speed < 0 ? duration : Math.min(Math.max(wrapped || 0, 0), duration);
    this.includesStart = true;
  }

  /** Advances by `delta` seconds, and appends each marker that it reaches to `reached`. */
  advance({ delta }: { readonly delta: number }, reached?: Marker[]): void {
    const { duration } = this;
    const isForward = this.speed > 0;
    let left = Math.abs(delta * this.speed);
    if (!(left > 0)) return;
    for (let loops = 0; ; loops++) {
      const from = this.time;
      const untilEnd = isForward ? duration - from : from;
      if (left < untilEnd - EPSILON) this.time = isForward ? from + left : from - left;
      else this.time = isForward ? duration : 0;
      if (reached && this.markers.length > 0) this.#collect(from, isForward, reached);
      this.includesStart = false;
      left -= untilEnd;
      if (left <= EPSILON || !this.repeat || duration === 0) return;
      if (loops >= MAX_LOOPS || this.markers.length === 0)
        left = left % duration > EPSILON ? left % duration : duration;
      this.time = isForward ? 0 : duration;
      this.includesStart = true;
    }
  }

  #collect(from: number, isForward: boolean, reached: Marker[]): void {
    const { markers } = this;
    const sign = isForward ? 1 : -1;
    // One step's end is exactly the next one's start, so no marker is missed or fires twice.
    const start = from * sign + (this.includesStart ? -EPSILON : EPSILON);
    const end = this.time * sign + EPSILON;
    for (let i = 0; i < markers.length; i++) {
      const marker = markers[isForward ? i : markers.length - 1 - i]!;
      if (marker.time * sign > start && marker.time * sign <= end) reached.push(marker);
    }
  }
}
