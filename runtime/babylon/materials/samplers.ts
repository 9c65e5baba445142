import type { MaterialDefines } from '@babylonjs/core/Materials/materialDefines.js';
import { MAX_LIGHTS } from '../lights/max-lights.ts';
import { hasEffect, type MaterialValue, refracts, type TextureField, textureFieldsOf } from './fields.ts';

/**
 * The texture units that WebGL2 guarantees. GPUs with more get the same limit, so that a game looks the same on all.
 */
const SAMPLERS = 16;

/** Allocates one material's samplers: one for a shadow map, then its textures, then further shadow maps. */
export class Samplers {
  /** The textures that are drawn. */
  readonly fields: readonly TextureField[];
  readonly #shadows: number;
  readonly #name: string;
  readonly #warn: (message: string) => void;

  constructor(value: MaterialValue, warn: (message: string) => void) {
    const wanted = textureFieldsOf(value).filter((field) => hasEffect(field, value));
    // Babylon's BRDF lookup table, the environment map and the refraction backdrop take one each.
    const free = SAMPLERS - 2 - Number(refracts(value));
    this.fields = wanted.slice(0, free - 1);
    this.#shadows = free - this.fields.length;
    this.#name = `The material with "${wanted[0] && value[wanted[0]]}"`;
    this.#warn = warn;
    const dropped = wanted.slice(this.fields.length);
    if (dropped.length === 0) return;
    warn(
      `${this.#name} has more textures than WebGL2 can draw at once, so it is drawn without ${dropped.join(' and ')}.`,
    );
  }

  /** Turns off the shadows for which no sampler is left. */
  limitShadows(defines: MaterialDefines): void {
    const shadows = Array.from({ length: MAX_LIGHTS }, (_, i) => `SHADOW${i}`).filter((name) => defines[name]);
    if (shadows.length <= this.#shadows) return;
    for (const name of shadows.slice(this.#shadows)) defines[name] = false;
    this.#warn(
      `${this.#name} has so many textures that WebGL2 lets it receive shadows from only ${this.#shadows} of the lights.`,
    );
  }
}
