import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Bounds } from '../bounds.ts';
import type { MeshBatch } from './batches/batch.ts';

/** The shadow casters, and the bounds that shadow maps are fitted to. */
export interface ShadowCasters {
  /** The array keeps its identity while its contents are unchanged. */
  readonly meshes: readonly Mesh[];
  /** The bounds of all shadow casters. */
  readonly casting: Bounds;
  /** The bounds of all shadow receivers. */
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
