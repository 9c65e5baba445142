import type { Material } from '@babylonjs/core/Materials/material.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { CountedCache, type Handle, hold, type OnFree } from '../../assets/counted-cache.ts';
import { splitReference } from '../../assets/paths.ts';
import type { Keyed } from '../keyed-reader.ts';
import type { Pending } from '../pending.ts';
import {
  areAlike,
  isBlended,
  type MaterialValue,
  refracts,
  TEXTURE_FIELDS,
  type Textures,
  textureFieldsOf,
} from './fields.ts';
import { type Image, type Images, textureOf } from './images.ts';
import { SurfaceMaterial } from './pbr.ts';
import { placeholder } from './placeholder.ts';
import { Samplers } from './samplers.ts';
import type { ViewUniforms } from './view-uniforms.ts';

/** The cached material of one `StandardMaterial` value. */
export interface Surface {
  readonly id: number;
  readonly isBlended: boolean;
  /** Whether it is blended or refractive, and so drawn in the transparent pass. */
  readonly isTransparent: boolean;
  /** Anisotropic highlights would show seams if tangents were derived per triangle. */
  readonly needsTangents: boolean;
  readonly images: readonly Pending<Image>[];
  /** Returns undefined until its textures have loaded. */
  material(): Material | undefined;
  /**
   * Updates the material in place, so that a flash or a fade allocates nothing. It has no effect unless the new value
   * differs only in numbers, is not cached yet, and this surface has a single user.
   */
  updateValues(next: Keyed<MaterialValue>): void;
}

/** A reference-counted cache of materials. Equal values share one. */
export class Surfaces {
  readonly #scene: Scene;
  readonly #images: Images;
  readonly #viewUniforms: ViewUniforms;
  readonly #warnings = new Set<string>();
  readonly #surfaces = new CountedCache<Surface>();

  constructor(scene: Scene, images: Images, viewUniforms: ViewUniforms) {
    this.#viewUniforms = viewUniforms;
    this.#scene = scene;
    this.#images = images;
  }

  acquire({ key, value }: Keyed<MaterialValue>): Handle<Surface> {
    return this.#surfaces.acquire(
      key,
      (onFree) => this.#create(key, value, onFree),
      () => filesOf(value),
    );
  }

  /** Invalidates the materials with textures from these files, so that the next `acquire` rebuilds them. */
  forget(files: ReadonlySet<string>): void {
    this.#surfaces.forget(files);
    this.#images.forget(files);
  }

  #create(key: string, value: MaterialValue, onFree: OnFree): Surface {
    const [scene, viewUniforms] = [this.#scene, this.#viewUniforms];
    // Load even unused textures, so that a missing one is reported and a fade through zero loads nothing.
    const images = new Map(
      textureFieldsOf(value).map((field) => [
        field,
        hold(this.#images.acquire(value[field]!, TEXTURE_FIELDS[field]), onFree),
      ]),
    );
    const build = (): SurfaceMaterial => {
      const samplers = new Samplers(value, this.#warnOnce);
      const textures: Textures = {};
      for (const field of samplers.fields) {
        const image = images.get(field)!.value;
        // The neutral fallback for a data texture is no texture.
        if (image) textures[field] = textureOf(image, scene);
        else if (TEXTURE_FIELDS[field] === 'color') textures[field] = placeholder(scene);
      }
      const built = new SurfaceMaterial({ value, textures, samplers, viewUniforms }, scene);
      if (refracts(value)) viewUniforms.refracting.add(built);
      onFree(() => {
        viewUniforms.refracting.delete(built);
        // Dispose of textures separately. The material would also dispose of the BRDF lookup table, which is shared.
        built.dispose();
        for (const texture of Object.values(textures)) texture.dispose();
      });
      return built;
    };
    const loads = [...images.values()];
    let material: SurfaceMaterial | undefined;
    const surface: Surface = {
      id: scene.getUniqueId(),
      isBlended: isBlended(value),
      isTransparent: isBlended(value) || refracts(value),
      needsTangents: value.anisotropyStrength > 0,
      images: loads,
      material() {
        if (!material && !loads.some(({ isPending }) => isPending)) material = build();
        return material;
      },
      updateValues: (next) => {
        if (!areAlike(value, next.value) || !this.#surfaces.rekey(surface, key, next.key)) return;
        ({ key, value } = next);
        material?.updateValues(value);
      },
    };
    return surface;
  }

  readonly #warnOnce = (message: string): void => {
    if (!this.#warnings.has(message)) console.warn(message);
    this.#warnings.add(message);
  };
}

function filesOf(value: MaterialValue): string[] {
  return textureFieldsOf(value).map((field) => splitReference(value[field]!).path);
}
