import type { Handle } from '../assets/counted-cache.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { Vec3 } from '../math/vectors.ts';
import type { CachedAudio } from './audio-buffers.ts';
import type { Sound } from './components.ts';

/** A voice's gain, and its stereo pan from -1 (left) to 1 (right). */
export interface Mix {
  readonly gain: number;
  readonly pan: number;
}

/** The time constant, in seconds, that smooths changes, since a jump would click. */
const SMOOTHING = 0.015;

const finite = (value: number, otherwise: number): number => (Number.isFinite(value) ? value : otherwise);

/** One playback of one sound. */
export class Voice {
  settings: Value<typeof Sound>;
  position: Vec3 | undefined;
  /** How long it has been waiting to start, in real seconds. */
  waited = 0;
  isStopped = false;
  readonly audio: Handle<CachedAudio>;
  readonly #detune: number;
  #nodes: { source: AudioBufferSourceNode; gain: GainNode; panner: StereoPannerNode } | undefined;

  constructor(settings: Value<typeof Sound>, audio: Handle<CachedAudio>) {
    this.settings = settings;
    this.audio = audio;
    this.#detune = 1 + settings.variation * (2 * Math.random() - 1);
  }

  get hasStarted(): boolean {
    return this.#nodes !== undefined;
  }

  /** Starts playback, or updates its parameters. */
  play(output: AudioNode, buffer: AudioBuffer, mix: Mix): void {
    const { context } = output;
    const { repeat: loop, paused, pitch } = this.settings;
    const [gain, pan] = [paused ? 0 : Math.max(0, finite(mix.gain, 0)), finite(mix.pan, 0)];
    const playbackRate = paused ? 0 : Math.max(0, finite(pitch * this.#detune, 1));
    if (this.#nodes) {
      const { source, gain: amplifier, panner } = this.#nodes;
      source.loop = loop;
      source.playbackRate.value = playbackRate;
      amplifier.gain.setTargetAtTime(gain, context.currentTime, SMOOTHING);
      panner.pan.setTargetAtTime(pan, context.currentTime, SMOOTHING);
      return;
    }
    const source = new AudioBufferSourceNode(context, { buffer, loop, playbackRate });
    this.#nodes = { source, gain: new GainNode(context, { gain }), panner: new StereoPannerNode(context, { pan }) };
    source.connect(this.#nodes.gain).connect(this.#nodes.panner).connect(output);
    source.onended = () => {
      this.#nodes!.panner.disconnect();
      this.stop();
    };
    source.start();
  }

  stop(): void {
    if (this.isStopped) return;
    this.isStopped = true;
    this.audio.release();
    const now = this.#nodes?.source.context.currentTime ?? 0;
    this.#nodes?.gain.gain.setTargetAtTime(0, now, SMOOTHING);
    this.#nodes?.source.stop(now + 6 * SMOOTHING);
  }
}
