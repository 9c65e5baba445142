import { Material } from '@babylonjs/core/Materials/material.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { World } from '../../../ecs/world.ts';
import type { Entity } from '../../../reflect/fields/field.ts';
import { Bounds } from '../../bounds.ts';
import { isMirrored } from '../../conversions.ts';
import { deformedPositions } from '../deformation/cpu-skinning.ts';
import { MorphMix, morphOnCpu } from '../deformation/morphs.ts';
import type { SkeletonPose } from '../deformation/pose.ts';
import { type BatchKey, type DrawnTriangles, type InstanceHandle, MeshBatch } from './batch.ts';

/** What bends one entity. */
export interface Deformation {
  readonly pose: (() => SkeletonPose | undefined) | undefined;
  readonly weights: readonly number[];
}

/** An entity, and what its mesh was last given. */
interface Figure {
  deformation: Deformation;
  bounds: Bounds;
  /** Of its pose. Undefined when its mesh is out of date for another reason. */
  version: number | undefined;
}

/** Gives each skinned or morphed entity a mesh of its own, over shared triangles, targets and material. */
export class DeformedBatch extends MeshBatch {
  readonly #world: World;
  /** In the order of the slots and of the meshes. */
  readonly #figures: Figure[] = [];
  readonly #morphsOnCpu: boolean;
  #hasLost = false;

  constructor(scene: Scene, style: BatchKey, world: World) {
    super(scene, style);
    this.#world = world;
    this.#morphsOnCpu = style.isMorphed && scene.getEngine().getCaps().disableMorphTargetTexture;
  }

  override *shapes(): Generator<DrawnTriangles> {
    const figures = this.#figures.values();
    for (const { entity, matrix } of super.shapes()) {
      const vertices = this.style.form.vertices.value!;
      const { deformation, bounds } = figures.next().value!;
      const pose = vertices.influenceCount > 0 ? deformation.pose?.() : undefined;
      const joints = pose?.hasJoints ? pose.matrices : undefined;
      const positions = (): Float32Array => deformedPositions(vertices, deformation.weights, joints);
      if (joints) yield { entity, matrix: Matrix.Identity(), bounds, positions };
      else yield { entity, matrix, bounds: vertices.reach.morphed(deformation.weights), positions };
    }
  }

  override add(entity: Entity): InstanceHandle {
    this.#figures.push({ deformation: { pose: undefined, weights: [] }, bounds: new Bounds(), version: undefined });
    return super.add(entity);
  }

  override remove(slot: InstanceHandle): void {
    const last = this.#figures.pop()!;
    if (slot.index < this.#figures.length) this.#figures[slot.index] = { ...last, version: undefined };
    this.#hasLost = true;
    super.remove(slot);
  }

  override place(slot: InstanceHandle, numbers: Float64Array, from: number): void {
    super.place(slot, numbers, from);
    this.#figures[slot.index]!.version = undefined;
  }

  deform({ index }: InstanceHandle, deformation: Deformation): void {
    Object.assign(this.#figures[index]!, { deformation, version: undefined });
  }

  flush(): boolean {
    const { form, rig } = this.style;
    if (!this.isDrawable || (rig && !rig.bind.value)) return false;
    let hasChanged = this.#hasLost;
    if (this.#hasLost) this.#dropSpareMeshes();
    const hasJoints = form.vertices.value!.influenceCount > 0;
    for (const [i, figure] of this.#figures.entries()) {
      const pose = hasJoints ? figure.deformation.pose?.() : undefined;
      pose?.follow(this.#world);
      if (figure.version === (pose?.version ?? 0)) continue;
      figure.version = pose?.version ?? 0;
      figure.bounds = this.#show(i, pose?.hasJoints ? pose : undefined, figure.deformation.weights);
      hasChanged = true;
    }
    if (!hasChanged) return false;
    this.bounds = new Bounds();
    for (const { bounds } of this.#figures) this.bounds.add(bounds);
    return true;
  }

  override dispose(): void {
    for (const mesh of this.meshes) mesh.morphTargetManager?.dispose();
    super.dispose();
  }

  /** Updates a mesh, and returns its bounds in the world. */
  #show(index: number, pose: SkeletonPose | undefined, weights: readonly number[]): Bounds {
    const vertices = this.style.form.vertices.value!;
    const { reach } = vertices;
    const mesh = this.meshes[index] ?? this.#addDeformedMesh();
    if (mesh.skeleton !== (pose ?? null)) mesh.skeleton = pose ?? null;
    if (this.#morphsOnCpu) morphOnCpu(mesh, vertices, weights);
    else (mesh.morphTargetManager as MorphMix | null)?.setWeights(weights);

    const matrix = pose ? Matrix.Identity() : Matrix.FromArray(this.matrices, index * 16);
    const own = pose ? reach.skinned(weights, pose.matrices) : reach.morphed(weights);
    mesh.freezeWorldMatrix(matrix);
    mesh.setEnabled(!own.isEmpty);
    mesh.getBoundingInfo().reConstruct(own.min, own.max, matrix);

    // Babylon sees only the mesh's own matrix, so it cannot tell that the joints' are mirrored.
    let mirrored = 0;
    if (pose) for (const joint of reach.joints.keys()) if (isMirrored(pose.matrices, joint * 16, 4)) mirrored++;
    const isInsideOut = mirrored > reach.joints.size / 2;
    mesh.sideOrientation = isInsideOut ? Material.ClockWiseSideOrientation : Material.CounterClockWiseSideOrientation;

    if (pose) return own;
    const placed = new Bounds();
    placed.addPlaced(own, this.matrices, 1, index);
    return placed;
  }

  #addDeformedMesh(): Mesh {
    const { form, isMorphed } = this.style;
    const mesh = this.addSingleMesh(!this.#morphsOnCpu);
    const targets = isMorphed && !this.#morphsOnCpu ? form.morphTargets() : undefined;
    if (targets) mesh.morphTargetManager = new MorphMix(mesh.getScene(), targets);
    mesh.numBoneInfluencers = form.vertices.value!.influenceCount;
    mesh.doNotSyncBoundingInfo = true;
    return mesh;
  }

  /** One mesh is always kept, and with it the geometry and the shader. */
  #dropSpareMeshes(): void {
    this.#hasLost = false;
    for (const spare of this.meshes.splice(Math.max(this.#figures.length, 1))) {
      spare.morphTargetManager?.dispose();
      spare.dispose();
    }
    if (this.#figures.length === 0) this.meshes[0]?.setEnabled(false);
  }
}
