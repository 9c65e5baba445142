// Plays an app's sounds through Web Audio.
import type { App } from '../app/app.ts';
import { removed } from '../app/params.ts';
import { Render } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Assets } from '../assets/assets.ts';
import { query } from '../ecs/query/query-definition.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import type { Vec3 } from '../math/vectors.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { GlobalTransform } from '../scene/transform/transform.ts';
import { AudioBufferCache } from './audio-buffers.ts';
import { PlaySound, Sound, SoundVolume } from './components.ts';
import { listenerPoseOf, mixOf } from './listener.ts';
import { Voice } from './voice.ts';

/** A one-shot that cannot start within this many seconds would no longer belong to what set it off. */
const PATIENCE = 0.5;
/** More of one file at once would only be louder. */
const VOICES_PER_FILE = 6;

class Speakers {
  readonly #recordings: AudioBufferCache;
  readonly #voices = new Set<Voice>();
  readonly #owned = new Map<Entity, Voice>();
  #context: AudioContext | undefined;
  #output: AudioNode | undefined;

  constructor(assets: Assets) {
    this.#recordings = new AudioBufferCache(assets);
    assets.onInvalidate((paths) => {
      // A copy, since a map's own iterator would meet each entry that is put back, without end.
      for (const [entity, { settings }] of [...this.#owned]) {
        if (!settings.repeat || !paths.has(settings.asset)) continue;
        this.disown(entity);
        this.follow(entity, settings);
      }
    });
    const wake = (): void => {
      // Escape and a finger's first touch are no gestures to a browser, and it complains of sound begun without one.
      if (navigator.userActivation?.hasBeenActive === false) return;
      // Safari wants the context made during the gesture itself.
      void this.#open().resume();
    };
    for (const type of ['keydown', 'pointerdown', 'pointerup']) window.addEventListener(type, wake, true);
    // No frames run in a hidden page, so nothing could stop a loop.
    document.addEventListener(
      'visibilitychange',
      () => void (document.hidden ? this.#context?.suspend() : this.#context?.resume()),
    );
  }

  start(settings: Value<typeof Sound>, position?: Vec3): Voice | undefined {
    if (settings.asset === '') return undefined;
    const alike = [...this.#voices].filter(
      (other) => other.settings.asset === settings.asset && !other.settings.repeat && !other.isOver,
    );
    if (!settings.repeat && alike.length >= VOICES_PER_FILE) alike[0]!.stop();
    const voice = new Voice(settings, this.#recordings.acquire(settings.asset));
    voice.position = position;
    this.#voices.add(voice);
    return voice;
  }

  follow(entity: Entity, settings: Value<typeof Sound>): void {
    const voice = this.#owned.get(entity);
    if (voice?.settings.asset === settings.asset && !(voice.isOver && settings.repeat)) {
      voice.settings = settings;
      return;
    }
    voice?.stop();
    const next = this.start(settings);
    if (next) this.#owned.set(entity, next);
  }

  disown(entity: Entity): void {
    const voice = this.#owned.get(entity);
    if (voice?.settings.repeat || voice?.settings.paused) voice.stop();
    this.#owned.delete(entity);
  }

  update(world: World, seconds: number): void {
    this.#recordings.age(seconds);
    if (this.#voices.size === 0) return;
    for (const [entity, voice] of this.#owned) {
      if (!voice.isOver && world.has(entity, GlobalTransform))
        voice.position = world.read(entity, GlobalTransform).translation;
    }
    const [ears, volume] = [listenerPoseOf(world), world.readResource(SoundVolume)];
    const output = this.#context?.state === 'running' ? this.#output : undefined;
    for (const voice of this.#voices) {
      const { settings, position, recording } = voice;
      const { buffer, isPending } = recording.value;
      if (!voice.hasStarted && !settings.repeat && !settings.paused) voice.waited += seconds;
      if ((!buffer && !isPending) || voice.waited > PATIENCE) voice.stop();
      if (voice.isOver) this.#voices.delete(voice);
      else if (output && buffer) voice.play(output, buffer, mixOf(settings, position, ears, volume));
    }
  }

  #open(): AudioContext {
    if (!this.#context) {
      this.#context = new AudioContext();
      // Many sounds at once are pressed down rather than clipped.
      this.#output = new DynamicsCompressorNode(this.#context, { threshold: -3, knee: 3, ratio: 20, attack: 0.002 });
      this.#output.connect(this.#context.destination);
    }
    return this.#context;
  }
}

const playSounds = system(
  { speakers: Speakers, changed: query().changed(Sound), gone: removed(Sound), shots: PlaySound },
  ({ speakers, changed, gone, shots, world, time }) => {
    for (const entity of gone) speakers.disown(entity);
    for (const entity of changed.entities()) speakers.follow(entity, world.read(entity, Sound));
    for (const { position, ...settings } of shots)
      speakers.start({ ...settings, repeat: false, paused: false }, position);
    speakers.update(world, time.realDelta);
  },
);

/** Sound begins with the player's first key press, click or touch, as browsers demand. */
export function webAudio(app: App): void {
  app.insertResource(new Speakers(app.world.getResource(Assets))).addSystems(Render, { playSounds });
}
