import '@babylonjs/core/Meshes/thinInstanceMesh.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { RigidBatch } from './batch.ts';

/** Draws all its entities in one draw call, with GPU instancing (Babylon's thin instances). */
export class InstancedBatch extends RigidBatch {
  #uploaded: Float32Array | undefined;

  protected show(count: number): void {
    // A mesh with no instances would be drawn once, at the origin.
    const isShown = count > 0 && !this.bounds.isEmpty;
    this.meshes[0]?.setEnabled(isShown);
    if (!isShown) return;
    const mesh = this.meshes[0] ?? this.#addInstancedMesh();
    if (this.#uploaded !== this.matrices) mesh.thinInstanceSetBuffer('matrix', this.matrices, 16, false);
    this.#uploaded = this.matrices;
    mesh.thinInstanceCount = count;
    mesh.thinInstanceBufferUpdated('matrix');
    mesh.getBoundingInfo().reConstruct(this.bounds.min, this.bounds.max);
  }

  #addInstancedMesh(): Mesh {
    const mesh = this.addMesh();
    // Babylon sees only the mesh's own matrix, so it cannot tell that the instances' are mirrored.
    if (this.batchKey.isMirrored) mesh.sideOrientation = Material.ClockWiseSideOrientation;
    mesh.freezeWorldMatrix();
    mesh.doNotSyncBoundingInfo = true;
    return mesh;
  }
}
