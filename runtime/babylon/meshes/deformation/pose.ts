import { Skeleton } from '@babylonjs/core/Bones/skeleton.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { World } from '../../../ecs/world.ts';
import type { BindPose } from '../../../gltf/skins.ts';
import type { Entity } from '../../../reflect/fields/field.ts';
import { GlobalTransform } from '../../../scene/transform/transform.ts';

/** A matrix takes four texels, and WebGL2 guarantees a texture width of 2048. */
const JOINTS_PER_ROW = 512;

/** A skeleton without Babylon bones. Its skinning matrices come from joint entities, and transform to world space. */
export class SkeletonPose extends Skeleton {
  /** Sixteen numbers for each joint. */
  readonly matrices: Float32Array;
  /** Incremented whenever the matrices change. */
  version = 0;
  readonly #bind: BindPose;
  readonly #joints: readonly (Entity | null)[];
  /** Each joint's `GlobalTransform` at the last sync. */
  readonly #transforms: Float64Array;
  readonly #isPresent: boolean[];
  readonly #texture: RawTexture;
  #frame = -1;

  constructor(scene: Scene, bind: BindPose, joints: readonly (Entity | null)[]) {
    super('Skin', '', scene);
    const count = bind.parents.length;
    const width = 4 * Math.max(1, Math.min(count, JOINTS_PER_ROW));
    const height = Math.max(1, Math.ceil(count / JOINTS_PER_ROW));
    this.#bind = bind;
    this.#joints = joints;
    this.#transforms = new Float64Array(count * 12).fill(Number.NaN);
    this.#isPresent = bind.parents.map(() => false);
    this.matrices = new Float32Array(width * height * 4);
    // Internal to Babylon, whose materials read the size of the bones' texture from here.
    this._textureWidth = width;
    this._textureHeight = height;
    const { TEXTURE_NEAREST_SAMPLINGMODE: nearest, TEXTURETYPE_FLOAT: float } = Constants;
    this.#texture = RawTexture.CreateRGBATexture(this.matrices, width, height, scene, false, false, nearest, float);
  }

  /** Whether any of its joints exists. */
  get hasJoints(): boolean {
    return this.#isPresent.includes(true);
  }

  /** Reads the joints' transforms, once per frame, and uploads the matrices if any joint has moved. */
  sync(world: World): void {
    const frame = this.getScene().getFrameId();
    if (frame === this.#frame) return;
    this.#frame = frame;
    const matrix = world.access.rawRow(GlobalTransform);
    let hasChanged = false;
    for (let joint = 0; joint < this.#isPresent.length; joint++) {
      const isPresent = matrix.seek(this.#joints[joint] ?? null);
      const cameOrWent = this.#isPresent[joint] !== isPresent;
      this.#isPresent[joint] = isPresent;
      const moved = isPresent && this.#storeTransform(joint, matrix.numbers, matrix.start);
      if (isPresent && (moved || cameOrWent)) this.#computeMatrix(joint);
      if (moved || cameOrWent) hasChanged = true;
    }
    if (!hasChanged) return;
    this.#fillMissingJoints();
    this.#texture.update(this.matrices);
    this.version++;
  }

  override prepare(): void {}

  override getTransformMatrices(): Float32Array {
    return this.matrices;
  }

  override getTransformMatrixTexture(): RawTexture {
    return this.#texture;
  }

  override dispose(): void {
    this.#texture.dispose();
    super.dispose();
  }

  /** Returns whether the transform differs from the last. */
  #storeTransform(joint: number, numbers: Float64Array, from: number): boolean {
    let differs = false;
    for (let i = 0; i < 12; i++) {
      if (this.#transforms[joint * 12 + i] !== numbers[from + i]) differs = true;
      this.#transforms[joint * 12 + i] = numbers[from + i]!;
    }
    return differs;
  }

  /** The joint's transform times its inverse bind matrix. */
  #computeMatrix(joint: number): void {
    const [transforms, inverse, out] = [this.#transforms, this.#bind.inverseMatrices, this.matrices];
    for (let at = joint * 16; at < joint * 16 + 16; at += 4) {
      for (let row = 0, from = joint * 12; row < 3; row++, from++) {
        out[at + row] =
          transforms[from]! * inverse[at]! +
          transforms[from + 3]! * inverse[at + 1]! +
          transforms[from + 6]! * inverse[at + 2]! +
          transforms[from + 9]! * inverse[at + 3]!;
      }
      out[at + 3] = inverse[at + 3]!;
    }
  }

  /** A despawned joint takes the matrix of its nearest ancestor, so that its vertices are not left behind. */
  #fillMissingJoints(): void {
    const isPresent = this.#isPresent;
    const { parents } = this.#bind;
    const first = isPresent.indexOf(true);
    if (first < 0) return;
    for (let joint = isPresent.indexOf(false); joint >= 0; joint = isPresent.indexOf(false, joint + 1)) {
      let ancestor = joint;
      for (let left = parents.length; ancestor >= 0 && !isPresent[ancestor] && left > 0; left--)
        ancestor = parents[ancestor]!;
      if (!isPresent[ancestor]) ancestor = first;
      this.matrices.copyWithin(joint * 16, ancestor * 16, ancestor * 16 + 16);
    }
  }
}
