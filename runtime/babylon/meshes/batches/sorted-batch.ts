import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import { RigidBatch } from './batch.ts';

/** Gives each transparent entity its own mesh, so that Babylon can sort them back to front. */
export class SortedBatch extends RigidBatch {
  protected show(count: number): void {
    // One mesh is always kept, and with it the geometry and the shader.
    for (const spare of this.meshes.splice(Math.max(count, 1))) spare.dispose();
    this.meshes[0]?.setEnabled(count > 0);
    for (let i = 0; i < count; i++) {
      (this.meshes[i] ?? this.addSingleMesh()).freezeWorldMatrix(Matrix.FromArray(this.matrices, i * 16));
    }
  }
}
