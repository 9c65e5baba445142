import { hashText } from '../../../core/hash.ts';

/**
 * Returns a fraction from 0 up to 1 that depends only on the text. Levels are laid out by it, so it must never change.
 * FNV alone gives similar numbers for similar texts, so MurmurHash3's finalizer mixes its bits.
 */
export function fractionFor(seed: string): number {
  let bits = Number.parseInt(hashText(seed), 36);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}
