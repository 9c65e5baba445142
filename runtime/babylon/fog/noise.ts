// The built-in density noise: tiling gradient noise, clamped below so that there is clear air between the wisps.
import type { Voxels } from './voxels.ts';

const SIDE = 64;
/** The number of cells of the lowest octave along one tile. */
export const CELLS_PER_TILE = 4;
/** The shader multiplies a voxel by this, so that the mean is 1 and noise does not change the total density. */
export const NOISE_PEAK = 5;
const OCTAVE_WEIGHTS = [1, 0.6, 0.36];
/** The density is zero where the sum of the octaves, which is centred on zero, is below this. */
const CLEAR_BELOW = -0.22;

/** Generates the noise texture. It is deterministic. */
export function makeNoise(): Voxels {
  const field = new Float32Array(SIDE ** 3);
  for (const [octave, weight] of OCTAVE_WEIGHTS.entries()) addOctave(field, CELLS_PER_TILE << octave, weight);
  let sum = 0;
  for (let i = 0; i < field.length; i++) {
    field[i] = Math.max(0, field[i]! - CLEAR_BELOW) ** 1.5;
    sum += field[i]!;
  }
  const scale = (255 * field.length) / (sum * NOISE_PEAK);
  const values = new Uint8Array(field.length);
  for (let i = 0; i < field.length; i++) values[i] = Math.min(255, Math.round(field[i]! * scale));
  return { size: [SIDE, SIDE, SIDE], values, mean: 1 / NOISE_PEAK };
}

/** Each lattice point adds a random gradient, which fades to zero at its neighbours. */
function addOctave(field: Float32Array, cells: number, weight: number): void {
  const reach = SIDE / cells;
  const fades = Float32Array.from({ length: 2 * reach }, (_, i) => {
    const near = 1 - Math.abs(i - reach) / reach;
    return near * near * (3 - 2 * near);
  });
  let seed = cells * 7919;
  const random = (): number => {
    seed = (seed * 48271) % 0x7fffffff;
    return ((seed / 0x7fffffff) * 2 - 1) * (weight / reach);
  };
  // Gradient noise is zero at its lattice points, so offset the octaves' lattices from each other.
  const wrap = (cell: number, offset: number): number => (cell * reach + offset + (reach >> 1) + 1) & (SIDE - 1);
  for (let point = 0; point < cells ** 3; point++) {
    const [cellX, cellY, cellZ] = [point % cells, Math.floor(point / cells) % cells, Math.floor(point / cells ** 2)];
    const [slopeX, slopeY, slopeZ] = [random(), random(), random()];
    for (let z = 1 - reach; z < reach; z++)
      for (let y = 1 - reach; y < reach; y++) {
        const row = (wrap(cellZ, z) * SIDE + wrap(cellY, y)) * SIDE;
        const fade = fades[z + reach]! * fades[y + reach]!;
        for (let x = 1 - reach; x < reach; x++)
          field[row + wrap(cellX, x)]! += (slopeX * x + slopeY * y + slopeZ * z) * fade * fades[x + reach]!;
      }
  }
}
