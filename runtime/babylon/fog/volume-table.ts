// Passes the visible volumes to the shader as rows of a data texture, so that their count needs no recompile.
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import type { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { color3, vector3 } from '../conversions.ts';
import { finiteFactor } from '../hdr-range.ts';
import type { DensityTextures } from './density-textures.ts';
import { CELLS_PER_TILE } from './noise.ts';
import type { Volume } from './volume.ts';
import type { VoxelTexture } from './voxels.ts';

/** WebGL2 cannot index samplers dynamically, so each texture costs a branch at every sample. */
export const MAX_TEXTURES = 4;
const TEXELS_PER_ROW = 9;
/** At 1 the phase function is a spike of zero width. */
const MAX_ASYMMETRY = 0.99;
/** A clamping margin that never clamps, so the texture repeats. */
const NO_MARGIN = -2;

/** The volumes of the view that is being drawn. `load` in media-shader.ts reads a row. */
export class VolumeTable {
  readonly #scene: Scene;
  readonly #textures: DensityTextures;
  #numbers = new Float32Array();
  #texture: RawTexture | undefined;
  #count = 0;
  #densities: readonly ThinTexture[] = [];
  #hasWarned = false;

  constructor(scene: Scene, textures: DensityTextures) {
    this.#scene = scene;
    this.#textures = textures;
  }

  /** Expects the volumes nearest first. Positions are camera-relative, so they stay precise far from the origin. */
  write(volumes: readonly Volume[], eye: Vector3, seconds: number): void {
    const { blank } = this.#textures;
    const files = this.#chooseTextures(volumes);
    const noise = volumes.some(({ value }) => value.densityNoise) ? this.#textures.noise : blank;
    const densities = [noise, ...Array.from({ length: MAX_TEXTURES }, (_, i) => files[i] ?? blank)];
    this.#densities = densities.map((density) => density.upload(this.#scene));
    this.#count = Math.min(volumes.length, this.#scene.getEngine().getCaps().maxTextureSize);
    const texture = this.#fit(this.#count);
    for (let i = 0; i < this.#count; i++)
      this.#numbers.set(rowOf(volumes[i]!, files, eye, seconds), i * TEXELS_PER_ROW * 4);
    texture.update(this.#numbers);
  }

  bind(effect: Effect): void {
    effect.setInt('volumeCount', this.#count).setTexture('volumes', this.#texture!);
    for (const [i, texture] of this.#densities.entries()) effect.setTexture(i ? `density${i - 1}` : 'noise', texture);
  }

  release(): void {
    this.#texture?.dispose();
    this.#texture = undefined;
  }

  #chooseTextures(volumes: readonly Volume[]): VoxelTexture[] {
    const all = [...new Set(volumes.flatMap(({ slot }) => slot.texture ?? []))];
    if (all.length > MAX_TEXTURES && !this.#hasWarned) {
      this.#hasWarned = true;
      const path = volumes.find(({ slot }) => slot.texture === all[MAX_TEXTURES])!.value.densityTexture;
      console.warn(
        `${all.length} different density textures are on screen, and fog can draw ${MAX_TEXTURES} at once. The furthest, such as ${path}, are drawn as even fog.`,
      );
    }
    return all.slice(0, MAX_TEXTURES);
  }

  #fit(count: number): RawTexture {
    if (this.#texture && this.#texture.getSize().height >= count) return this.#texture;
    this.release();
    const rows = 2 ** Math.ceil(Math.log2(Math.max(count, 16)));
    const { TEXTURE_NEAREST_SAMPLINGMODE: nearest, TEXTURETYPE_FLOAT: float } = Constants;
    this.#numbers = new Float32Array(rows * TEXELS_PER_ROW * 4);
    this.#texture = RawTexture.CreateRGBATexture(
      this.#numbers,
      TEXELS_PER_ROW,
      rows,
      this.#scene,
      false,
      false,
      nearest,
      float,
    );
    return this.#texture;
  }
}

function rowOf({ value, box, slot }: Volume, files: readonly VoxelTexture[], eye: Vector3, seconds: number): number[] {
  const { texture } = slot;
  const file = texture ? files.indexOf(texture) : -1;
  const density = finiteFactor(value.densityFactor) * (texture && file < 0 ? texture.voxels.mean : 1);
  const scattered = color3(value.fogColor).scale(finiteFactor(density * value.scattering));
  const lit = scattered.multiply(color3(value.lightTint)).scale(finiteFactor(value.lightIntensity));
  const asymmetry = Math.min(Math.max(value.scatteringAsymmetry, -MAX_ASYMMETRY), MAX_ASYMMETRY);
  const fromCentre = eye.subtract(box.centre);

  const scroll = vector3(value.densityTextureScroll);
  const offset = vector3(value.densityTextureOffset);
  const shift = offset.add(scroll.scale(seconds)).asArray();
  const margins = (['x', 'y', 'z'] as const).map((axis, i) =>
    texture && offset[axis] === 0 && scroll[axis] === 0 ? 0.5 / texture.voxels.size[i]! : NO_MARGIN,
  );
  // Stretch the noise halfway towards the box's proportions, so that a low layer has flat wisps instead of sheets.
  const { frequency = 0, strength = 0 } = value.densityNoise ?? {};
  const tiles = box.size.map((side) => (frequency / CELLS_PER_TILE) * Math.sqrt(side / Math.max(...box.size)));
  const isHeterogeneous = file >= 0 || strength > 0 || value.edgeFade > 0;
  return [
    ...box.inverse.map((row) => [...row.asArray(), row.dot(fromCentre)]),
    [...scattered.asArray(), finiteFactor(density * (value.absorption + value.scattering))],
    [...lit.asArray(), asymmetry],
    [...shift.map((along) => 0.5 + (along % 1)), file],
    [...margins, value.edgeFade],
    [...tiles, strength],
    [...shift.map((along, i) => (along * tiles[i]!) % 1), Number(isHeterogeneous)],
  ].flat();
}
