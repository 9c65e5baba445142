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

/** A one-shot that cannot start within this many seconds is dropped, since it would be out of sync with its cause. */
const MAX_START_DELAY = 0.5;
/** More simultaneous voices of one file would only be louder. */
const VOICES_PER_FILE = 6;

class WebAudioPlayer {
  readonly #buffers: AudioBufferCache;
  readonly #voices = new Set<Voice>();
  readonly #byEntity = new Map<Entity, Voice>();
  #context: AudioContext | undefined;
  #output: AudioNode | undefined;

  constructor(assets: Assets) {
    this.#buffers = new AudioBufferCache(assets);
    assets.onInvalidate((paths) => {
      // Iterate over a copy: the map's iterator would visit each reinserted entry, forever.
      for (const [entity, { settings }] of [...this.#byEntity]) {
        if (!settings.repeat || !paths.has(settings.asset)) continue;
        this.detach(entity);
        this.sync(entity, settings);
      }
    });
    const unlock = (): void => {
      // Escape and a touch's `pointerdown` are not user activation, and browsers warn about audio started without it.
      if (navigator.userActivation?.hasBeenActive === false) return;
      // Safari requires the context to be created during the gesture.
      void this.#open().resume();
    };
    for (const type of ['keydown', 'pointerdown', 'pointerup']) window.addEventListener(type, unlock, true);
    // No frames run in a hidden page, so nothing else could stop a looping sound.
    document.addEventListener(
      'visibilitychange',
      () => void (document.hidden ? this.#context?.suspend() : this.#context?.resume()),
    );
  }

  start(settings: Value<typeof Sound>, position?: Vec3): Voice | undefined {
    if (settings.asset === '') return undefined;
    const sameFile = [...this.#voices].filter(
      (other) => other.settings.asset === settings.asset && !other.settings.repeat && !other.isStopped,
    );
    if (!settings.repeat && sameFile.length >= VOICES_PER_FILE) sameFile[0]!.stop();
    const voice = new Voice(settings, this.#buffers.acquire(settings.asset));
    voice.position = position;
    this.#voices.add(voice);
    return voice;
  }

  sync(entity: Entity, settings: Value<typeof Sound>): void {
    const voice = this.#byEntity.get(entity);
    if (voice?.settings.asset === settings.asset && !(voice.isStopped && settings.repeat)) {
      voice.settings = settings;
      return;
    }
    voice?.stop();
    const next = this.start(settings);
    if (next) this.#byEntity.set(entity, next);
  }

  detach(entity: Entity): void {
    const voice = this.#byEntity.get(entity);
    if (voice?.settings.repeat || voice?.settings.paused) voice.stop();
    this.#byEntity.delete(entity);
  }

  update(world: World, seconds: number): void {
    this.#buffers.evictIdle(seconds);
    if (this.#voices.size === 0) return;
    for (const [entity, voice] of this.#byEntity) {
      if (!voice.isStopped && world.has(entity, GlobalTransform))
        voice.position = world.read(entity, GlobalTransform).translation;
    }
    const [pose, volume] = [listenerPoseOf(world), world.readResource(SoundVolume)];
    const output = this.#context?.state === 'running' ? this.#output : undefined;
    for (const voice of this.#voices) {
      const { settings, position, audio } = voice;
      const { buffer, isPending } = audio.value;
      if (!voice.hasStarted && !settings.repeat && !settings.paused) voice.waited += seconds;
      if ((!buffer && !isPending) || voice.waited > MAX_START_DELAY) voice.stop();
      if (voice.isStopped) this.#voices.delete(voice);
      else if (output && buffer) voice.play(output, buffer, mixOf(settings, position, pose, volume));
    }
  }

  #open(): AudioContext {
    if (!this.#context) {
      this.#context = new AudioContext();
      // A compressor keeps many simultaneous sounds from clipping.
      this.#output = new DynamicsCompressorNode(this.#context, { threshold: -3, knee: 3, ratio: 20, attack: 0.002 });
      this.#output.connect(this.#context.destination);
    }
    return this.#context;
  }
}

const playSounds = system(
  { player: WebAudioPlayer, changed: query().changed(Sound), gone: removed(Sound), oneShots: PlaySound },
  ({ player, changed, gone, oneShots, world, time }) => {
    for (const entity of gone) player.detach(entity);
    for (const entity of changed.entities()) player.sync(entity, world.read(entity, Sound));
    for (const { position, ...settings } of oneShots)
      player.start({ ...settings, repeat: false, paused: false }, position);
    player.update(world, time.realDelta);
  },
);

/** The plugin that plays sounds. Audio starts at the first key press, click or touch, as browsers require. */
export function webAudio(app: App): void {
  app.insertResource(new WebAudioPlayer(app.world.getResource(Assets))).addSystems(Render, { playSounds });
}
