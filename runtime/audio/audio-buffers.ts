import type { Assets } from '../assets/assets.ts';
import { CountedCache, type Handle, hold } from '../assets/counted-cache.ts';

/** A decoded sound file. `buffer` is undefined until it is decoded, and after a failure, which `Assets` reports. */
export interface CachedAudio {
  buffer: AudioBuffer | undefined;
  isPending: boolean;
}

/** Effects such as shots and footsteps play often, and should not be fetched and decoded each time. */
const CACHE_SECONDS = 60;

/** The sounds in use, each decoded once. */
export class AudioBufferCache {
  readonly #assets: Assets;
  readonly #cache = new CountedCache<CachedAudio>();
  readonly #recent = new Map<string, { handle: Handle<CachedAudio>; idle: number }>();
  /** Unlike an `AudioContext`, this can be created before the first user gesture. */
  #decoder: OfflineAudioContext | undefined;

  constructor(assets: Assets) {
    this.#assets = assets;
    assets.onInvalidate((paths) => {
      this.#cache.forget(paths);
      for (const path of paths) this.#drop(path);
    });
  }

  acquire(path: string): Handle<CachedAudio> {
    const acquire = (): Handle<CachedAudio> =>
      this.#cache.acquire(
        path,
        (onFree) => {
          const audio: CachedAudio = { buffer: undefined, isPending: true };
          const bytes = hold(this.#assets.load(path), onFree);
          const decode = async (): Promise<void> => {
            try {
              audio.buffer = await this.#decode(await bytes);
            } finally {
              audio.isPending = false;
            }
          };
          void this.#assets.track(path, decode, onFree);
          return audio;
        },
        () => [path],
      );
    this.#recent.set(path, { handle: this.#recent.get(path)?.handle ?? acquire(), idle: 0 });
    return acquire();
  }

  /** Releases the buffers that have not been played for `CACHE_SECONDS`. */
  evictIdle(seconds: number): void {
    for (const [path, recent] of this.#recent) {
      recent.idle += seconds;
      if (recent.idle > CACHE_SECONDS) this.#drop(path);
    }
  }

  #drop(path: string): void {
    this.#recent.get(path)?.handle.release();
    this.#recent.delete(path);
  }

  #decode(bytes: Uint8Array): Promise<AudioBuffer> {
    this.#decoder ??= new OfflineAudioContext(1, 1, 48_000);
    // `decodeAudioData` detaches its input, and the file's bytes are shared, so pass a copy.
    return this.#decoder.decodeAudioData(bytes.slice().buffer).catch(() => {
      throw new Error('It is not a sound that this browser can decode. All browsers support WAV and MP3.');
    });
  }
}
