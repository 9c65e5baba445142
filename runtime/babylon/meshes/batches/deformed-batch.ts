import { Material } from '@babylonjs/core/Materials/material.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { World } from '../../../ecs/world.ts';
import type { Entity } from '../../../reflect/fields/field.ts';
import { Bounds } from '../../bounds.ts';
import { isMirrored } from '../../conversions.ts';
import { deformedPositions } from '../deformation/cpu-skinning.ts';
import { morphOnCpu, SharedMorphManager } from '../deformation/morphs.ts';
import type { SkeletonPose } from '../deformation/pose.ts';
import { type BatchKey, type DrawnTriangles, type InstanceHandle, MeshBatch } from './batch.ts';

/** The skinning pose and morph weights of one entity. */
export interface Deformation {
  readonly pose: (() => SkeletonPose | undefined) | undefined;
  readonly weights: readonly number[];
}

/** One entity's state, as last applied to its mesh. */
interface DeformedInstance {
  deformation: Deformation;
  bounds: Bounds;
  /** The version of its pose. Undefined when the mesh is dirty for another reason. */
  version: number | undefined;
}

/**
 * Gives each skinned or morphed entity its own mesh and draw call, with shared geometry, morph targets and material.
 */
export class DeformedBatch extends MeshBatch {
  readonly #world: World;
  /** In the order of the slots and of the meshes. */
  readonly #instances: DeformedInstance[] = [];
  readonly #morphsOnCpu: boolean;
  #hasLost = false;

  constructor(scene: Scene, batchKey: BatchKey, world: World) {
    super(scene, batchKey);
    this.#world = world;
    this.#morphsOnCpu = batchKey.isMorphed && scene.getEngine().getCaps().disableMorphTargetTexture;
  }

  override *shapes(): Generator<DrawnTriangles> {
    const instances = this.#instances.values();
    for (const { entity, matrix } of super.shapes()) {
      const vertices = this.batchKey.geometryEntry.vertices.value!;
      const { deformation, bounds } = instances.next().value!;
      const pose = vertices.influenceCount > 0 ? deformation.pose?.() : undefined;
      const joints = pose?.hasJoints ? pose.matrices : undefined;
      const positions = (): Float32Array => deformedPositions(vertices, deformation.weights, joints);
      if (joints) yield { entity, matrix: Matrix.Identity(), bounds, positions };
      else yield { entity, matrix, bounds: vertices.deformedBounds.morphed(deformation.weights), positions };
    }
  }

  override add(entity: Entity): InstanceHandle {
    this.#instances.push({ deformation: { pose: undefined, weights: [] }, bounds: new Bounds(), version: undefined });
    return super.add(entity);
  }

  override remove(slot: InstanceHandle): void {
    const last = this.#instances.pop()!;
    if (slot.index < this.#instances.length) this.#instances[slot.index] = { ...last, version: undefined };
    this.#hasLost = true;
    super.remove(slot);
  }

  override setTransform(slot: InstanceHandle, numbers: Float64Array, from: number): void {
    super.setTransform(slot, numbers, from);
    this.#instances[slot.index]!.version = undefined;
  }

  deform({ index }: InstanceHandle, deformation: Deformation): void {
    Object.assign(this.#instances[index]!, { deformation, version: undefined });
  }

  flush(): boolean {
    const { geometryEntry, skinBinding } = this.batchKey;
    if (!this.isDrawable || (skinBinding && !skinBinding.bind.value)) return false;
    let hasChanged = this.#hasLost;
    if (this.#hasLost) this.#dropSpareMeshes();
    const hasJoints = geometryEntry.vertices.value!.influenceCount > 0;
    for (const [i, instance] of this.#instances.entries()) {
      const pose = hasJoints ? instance.deformation.pose?.() : undefined;
      pose?.sync(this.#world);
      if (instance.version === (pose?.version ?? 0)) continue;
      instance.version = pose?.version ?? 0;
      instance.bounds = this.#show(i, pose?.hasJoints ? pose : undefined, instance.deformation.weights);
      hasChanged = true;
    }
    if (!hasChanged) return false;
    this.bounds = new Bounds();
    for (const { bounds } of this.#instances) this.bounds.add(bounds);
    return true;
  }

  override dispose(): void {
    for (const mesh of this.meshes) mesh.morphTargetManager?.dispose();
    super.dispose();
  }

  /** Updates a mesh, and returns its bounds in the world. */
  #show(index: number, pose: SkeletonPose | undefined, weights: readonly number[]): Bounds {
    const vertices = this.batchKey.geometryEntry.vertices.value!;
    const { deformedBounds } = vertices;
    const mesh = this.meshes[index] ?? this.#addDeformedMesh();
    if (mesh.skeleton !== (pose ?? null)) mesh.skeleton = pose ?? null;
    if (this.#morphsOnCpu) morphOnCpu(mesh, vertices, weights);
    else (mesh.morphTargetManager as SharedMorphManager | null)?.setWeights(weights);

    const matrix = pose ? Matrix.Identity() : Matrix.FromArray(this.matrices, index * 16);
    const own = pose ? deformedBounds.skinned(weights, pose.matrices) : deformedBounds.morphed(weights);
    mesh.freezeWorldMatrix(matrix);
    mesh.setEnabled(!own.isEmpty);
    mesh.getBoundingInfo().reConstruct(own.min, own.max, matrix);

    // Babylon sees only the mesh's own matrix, so it cannot tell that the joints' are mirrored.
    let mirrored = 0;
    if (pose)
      for (const joint of deformedBounds.joints.keys()) if (isMirrored(pose.matrices, joint * 16, 4)) mirrored++;
    const isInsideOut = mirrored > deformedBounds.joints.size / 2;
    mesh.sideOrientation = isInsideOut ? Material.ClockWiseSideOrientation : Material.CounterClockWiseSideOrientation;

    if (pose) return own;
    const placed = new Bounds();
    placed.addTransformed(own, this.matrices, 1, index);
    return placed;
  }

  #addDeformedMesh(): Mesh {
    const { geometryEntry, isMorphed } = this.batchKey;
    const mesh = this.addSingleMesh(!this.#morphsOnCpu);
    const targets = isMorphed && !this.#morphsOnCpu ? geometryEntry.morphTargets() : undefined;
    if (targets) mesh.morphTargetManager = new SharedMorphManager(mesh.getScene(), targets);
    mesh.numBoneInfluencers = geometryEntry.vertices.value!.influenceCount;
    mesh.doNotSyncBoundingInfo = true;
    return mesh;
  }

  /** One mesh is always kept, and with it the geometry and the shader. */
  #dropSpareMeshes(): void {
    this.#hasLost = false;
    for (const spare of this.meshes.splice(Math.max(this.#instances.length, 1))) {
      spare.morphTargetManager?.dispose();
      spare.dispose();
    }
    if (this.#instances.length === 0) this.meshes[0]?.setEnabled(false);
  }
}
