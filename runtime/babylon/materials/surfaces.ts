import type { Material } from '@babylonjs/core/Materials/material.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { CountedCache, type Handle, hold, type OnFree } from '../../assets/counted-cache.ts';
import { splitReference } from '../../assets/paths.ts';
import type { Arrival } from '../arrival.ts';
import type { Keyed } from '../values.ts';
import { type Image, type Images, textureOf } from './images.ts';
import { createMaterial, isBlended, type MaterialValue, TEXTURE_FIELDS, type Textures } from './pbr.ts';

/** The look of one `StandardMaterial` value. */
export interface Surface {
  readonly id: number;
  readonly isBlended: boolean;
  readonly images: readonly Arrival<Image>[];
  /** Undefined until its pictures have arrived. */
  material(): Material | undefined;
}

const FIELDS = Object.keys(TEXTURE_FIELDS) as (keyof Textures)[];

/** The materials in use. Equal values share one. */
export class Surfaces {
  readonly #scene: Scene;
  readonly #images: Images;
  readonly #surfaces = new CountedCache<Surface>();

  constructor(scene: Scene, images: Images) {
    this.#scene = scene;
    this.#images = images;
  }

  acquire({ key, value }: Keyed<MaterialValue>): Handle<Surface> {
    return this.#surfaces.acquire(
      key,
      (onFree) => this.#create(value, onFree),
      () => filesOf(value),
    );
  }

  /** Materials with pictures from these files are made again when next acquired. */
  forget(files: ReadonlySet<string>): void {
    this.#surfaces.forget(files);
    this.#images.forget(files);
  }

  #create(value: MaterialValue, onFree: OnFree): Surface {
    const scene = this.#scene;
    const wanted = FIELDS.flatMap((field) => {
      const reference = value[field];
      return reference ? [{ field, image: hold(this.#images.acquire(reference, TEXTURE_FIELDS[field]), onFree) }] : [];
    });
    const build = (): Material => {
      const textures: Textures = {};
      for (const { field, image } of wanted) if (image.value) textures[field] = textureOf(image.value, scene);
      const built = createMaterial(value, textures, scene);
      onFree(() => {
        // Not through the material, which would take the lookup table that all materials share along.
        built.dispose();
        for (const texture of Object.values(textures)) texture.dispose();
      });
      return built;
    };
    let material: Material | undefined;
    return {
      id: scene.getUniqueId(),
      isBlended: isBlended(value),
      images: wanted.map(({ image }) => image),
      material() {
        if (!material && !wanted.some(({ image }) => image.isPending)) material = build();
        return material;
      },
    };
  }
}

function filesOf(value: MaterialValue): string[] {
  return FIELDS.flatMap((field) => value[field] || []).map((reference) => splitReference(reference).path);
}
