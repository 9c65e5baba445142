import { SpawnwrightError } from '../../core/error.ts';

const [MAX_LAYERS, ALL] = [16, 0xffff];

/** Assigns each layer name one of Rapier's 16 group bits, on first use. */
export class Layers {
  readonly #bits = new Map<string, number>();

  /** Returns Rapier's interaction groups: membership and filter. Null means all layers. */
  groupsOf(layer: string | null, hits: readonly string[] | null): number {
    const filter = hits?.reduce((mask, name) => mask | this.#bitOf(name), 0) ?? ALL;
    return (((layer === null ? ALL : this.#bitOf(layer)) << 16) | filter) >>> 0;
  }

  #bitOf(name: string): number {
    if (!this.#bits.has(name) && this.#bits.size === MAX_LAYERS) {
      const known = [...this.#bits.keys()].join(', ');
      throw new SpawnwrightError(
        'limit',
        `The collision layer "${name}" is past the limit of ${MAX_LAYERS}. The others are ${known}.`,
      );
    }
    if (!this.#bits.has(name)) this.#bits.set(name, 1 << this.#bits.size);
    return this.#bits.get(name)!;
  }
}
