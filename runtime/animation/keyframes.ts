import type { Assets } from '../assets/assets.ts';
import { CountedCache, type Handle, hold, type OnFree } from '../assets/counted-cache.ts';
import { splitReference } from '../assets/paths.ts';
import { type Attribute, readAccessor } from '../gltf/accessors.ts';
import { type GltfFile, itemAt, openGltf } from '../gltf/file.ts';
import { nodeReference } from '../scene/animation/components.ts';
import type { Property, Track } from './track.ts';

/** The tracks of one clip. They are undefined until they have loaded, and stay so if loading fails. */
export interface Keyframes {
  tracks: readonly Track[] | undefined;
}

interface GltfAnimation {
  readonly channels?: readonly { sampler: number; target?: { node?: number; path?: string } }[];
  readonly samplers?: readonly { input: number; output: number; interpolation?: string }[];
}

/** How many numbers each element of a sampler's output has. */
const ELEMENT_SIZES = new Map(Object.entries({ translation: 3, rotation: 4, scale: 3, weights: 1 }));

/** A reference-counted cache of keyframes. */
export class KeyframeCache {
  readonly #assets: Assets;
  readonly #cache = new CountedCache<Keyframes>();

  constructor(assets: Assets) {
    this.#assets = assets;
  }

  /** Acquires the keyframes of an asset reference such as `Fox.glb#Animation0`. */
  acquire(asset: string): Handle<Keyframes> {
    return this.#cache.acquire(
      asset,
      (onFree) => this.#load(asset, onFree),
      () => [splitReference(asset).path],
    );
  }

  forget(changed: ReadonlySet<string>): void {
    this.#cache.forget(changed);
  }

  #load(asset: string, onFree: OnFree): Keyframes {
    const { path, part } = splitReference(asset);
    const keyframes: Keyframes = { tracks: undefined };
    const file = hold(openGltf(this.#assets, path), onFree);
    const read = async (): Promise<void> => {
      const index = /^Animation(\d+)$/.exec(part ?? '')?.[1];
      if (index === undefined) throw new Error(`A clip reference must look like ${path}#Animation0.`);
      keyframes.tracks = await readTracks(file, Number(index));
    };
    this.#assets.track(asset, read, onFree);
    return keyframes;
  }
}

async function readTracks(file: GltfFile, index: number): Promise<Track[]> {
  const { animations } = (await file.container).json as { animations?: readonly GltfAnimation[] };
  const { channels = [], samplers } = itemAt(animations, index, 'animation');
  // The channels of a clip usually share one accessor for their times.
  const accessors = new Map<number, Attribute>();
  const numbersOf = async (accessor: number): Promise<Attribute> => {
    const numbers = accessors.get(accessor) ?? (await readAccessor(file, accessor));
    if (!numbers.data.every(Number.isFinite)) throw new Error(`Accessor ${accessor} holds NaN or an infinite value.`);
    accessors.set(accessor, numbers);
    return numbers;
  };

  const tracks: Track[] = [];
  for (const [i, { sampler, target }] of channels.entries()) {
    const elementSize = ELEMENT_SIZES.get(target?.path ?? '');
    // Extensions animate other things, such as materials.
    if (elementSize === undefined || typeof target?.node !== 'number') continue;
    const property = target.path as Property;
    const { input, output, interpolation: written } = itemAt(samplers, sampler, 'animation sampler');
    const interpolation = written ?? 'LINEAR';
    if (interpolation !== 'STEP' && interpolation !== 'LINEAR' && interpolation !== 'CUBICSPLINE') {
      throw new Error(`Channel ${i} has the unknown interpolation ${JSON.stringify(interpolation)}.`);
    }
    const [{ data: times, size: timeSize }, values] = [await numbersOf(input), await numbersOf(output)];
    if (timeSize !== 1 || times.length === 0 || times.some((time, key) => time < times[key - 1]!)) {
      throw new Error(`Channel ${i} needs one or more times, in order.`);
    }
    const size = values.data.length / times.length / (interpolation === 'CUBICSPLINE' ? 3 : 1);
    const fits = property === 'weights' ? Number.isInteger(size) && size > 0 : size === elementSize;
    if (!fits || values.size !== elementSize) {
      throw new Error(
        `Channel ${i} has ${values.data.length} numbers, which do not make ${times.length} keys of ${property}.`,
      );
    }
    tracks.push({
      node: nodeReference(file.path, target.node),
      property,
      interpolation,
      times,
      values: values.data,
      size,
    });
  }
  return tracks;
}
