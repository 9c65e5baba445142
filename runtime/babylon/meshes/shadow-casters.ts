import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Bounds } from '../bounds.ts';
import type { MeshBatch } from './batches/batch.ts';

/** What shadows need to know of the meshes. */
export interface ShadowCasters {
  /** The same list for as long as it holds the same meshes. */
  readonly meshes: readonly Mesh[];
  /** Around all that casts a shadow. */
  readonly casting: Bounds;
  /** Around all that a shadow can fall on. */
  readonly receiving: Bounds;
}

/** Gathers the casters and receivers among batches. */
export function castersOf(batches: readonly MeshBatch[], previous?: ShadowCasters): ShadowCasters {
  const casting = new Bounds();
  const receiving = new Bounds();
  const meshes: Mesh[] = [];
  for (const { batchKey, bounds, meshes: own } of batches) {
    if (batchKey.receivesShadows) receiving.add(bounds);
    if (!batchKey.castsShadows) continue;
    casting.add(bounds);
    for (const mesh of own) meshes.push(mesh);
  }
  const isSame = previous?.meshes.length === meshes.length && previous.meshes.every((mesh, i) => mesh === meshes[i]);
  return { meshes: isSame ? previous.meshes : meshes, casting, receiving };
}
