import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Entity } from '../../../reflect/fields/field.ts';
import { Bounds } from '../../bounds.ts';
import { writeMatrix } from '../../conversions.ts';
import type { Surface } from '../../materials/surfaces.ts';
import { type Progress, progressOf } from '../../pending.ts';
import { TRANSPARENT_GROUP } from '../../views/views.ts';
import type { SkinBinding } from '../deformation/skins.ts';
import type { GeometryEntry } from '../geometry/geometries.ts';

/** Everything that entities must have in common to be batched. */
export interface BatchKey {
  /** Equal for equal batch keys. */
  readonly key: string;
  readonly geometryEntry: GeometryEntry;
  readonly surface: Surface;
  readonly skinBinding: SkinBinding | undefined;
  readonly isMorphed: boolean;
  readonly castsShadows: boolean;
  readonly receivesShadows: boolean;
  readonly isMirrored: boolean;
}

/** An entity's slot in a batch. The index changes when another entity is removed. */
export interface InstanceHandle {
  readonly entity: Entity;
  readonly batch: MeshBatch;
  index: number;
}

/** The triangles of one entity as they are drawn. */
export interface DrawnTriangles {
  readonly entity: Entity;
  /** From local space, which the other fields use, to world space. It is valid until the next item is read. */
  readonly matrix: Matrix;
  readonly bounds: Bounds;
  positions(): Float32Array;
}

/** The entities of one batch key: their packed matrices, and the Babylon meshes that draw them. */
export abstract class MeshBatch {
  readonly batchKey: BatchKey;
  /** The world bounds of all its instances. */
  bounds = new Bounds();
  readonly meshes: Mesh[] = [];
  protected matrices = new Float32Array(16);
  /** Whether entities were added, removed or moved. */
  protected isDirty = false;
  readonly #scene: Scene;
  readonly #slots: InstanceHandle[] = [];
  #geometry: Geometry | undefined;

  constructor(scene: Scene, batchKey: BatchKey) {
    this.#scene = scene;
    this.batchKey = batchKey;
  }

  /** The load state of its geometry, skin and textures. */
  get progress(): Progress {
    const { geometryEntry, surface, skinBinding } = this.batchKey;
    return progressOf([geometryEntry.vertices, ...surface.images, ...(skinBinding ? [skinBinding.bind] : [])]);
  }

  /** Yields the geometry of each drawn entity, for raycasts. */
  *shapes(): Generator<DrawnTriangles> {
    if (this.meshes.length === 0) return;
    const { attributes, bounds } = this.batchKey.geometryEntry.vertices.value!;
    const positions = (): Float32Array => attributes.get(VertexBuffer.PositionKind)!.data;
    const matrix = new Matrix();
    for (const { entity, index } of this.#slots)
      yield { entity, matrix: Matrix.FromArrayToRef(this.matrices, index * 16, matrix), bounds, positions };
  }

  add(entity: Entity): InstanceHandle {
    const slot = { entity, batch: this, index: this.#slots.length };
    this.#slots.push(slot);
    if (this.matrices.length < this.#slots.length * 16) {
      const full = this.matrices;
      this.matrices = new Float32Array(full.length * 2);
      this.matrices.set(full);
    }
    return slot;
  }

  remove({ index }: InstanceHandle): void {
    const last = this.#slots.pop()!;
    this.isDirty = true;
    if (last.index === index) return;
    this.matrices.copyWithin(index * 16, last.index * 16, last.index * 16 + 16);
    last.index = index;
    this.#slots[index] = last;
  }

  /** Copies the `GlobalTransform` that starts at `from`. */
  setTransform(slot: InstanceHandle, numbers: Float64Array, from: number): void {
    writeMatrix(numbers, from, this.matrices, slot.index * 16);
    this.isDirty = true;
  }

  /** Makes the next `flush` upload everything again. */
  markDirty(): void {
    this.isDirty = true;
  }

  /** Applies changes to the Babylon meshes, once geometry and material have loaded. Returns whether there were any. */
  abstract flush(): boolean;

  dispose(): void {
    for (const mesh of this.meshes) mesh.dispose();
  }

  protected get count(): number {
    return this.#slots.length;
  }

  protected get isDrawable(): boolean {
    const { geometryEntry, surface } = this.batchKey;
    return Boolean(geometryEntry.vertices.value?.indices.length && surface.material());
  }

  /** Adds a mesh for one entity, whose matrix is given with `freezeWorldMatrix`. */
  protected addSingleMesh(sharesGeometry = true): Mesh {
    const mesh = this.addMesh(sharesGeometry);
    // Babylon corrects normals for non-uniform scale only if `scaling` had one. It does not inspect a frozen matrix.
    mesh.scaling.x = 2;
    mesh.computeWorldMatrix(true);
    return mesh;
  }

  /** Adds a mesh. Babylon disposes of a geometry with the last mesh that shares it. */
  protected addMesh(sharesGeometry = true): Mesh {
    const { geometryEntry, surface, receivesShadows } = this.batchKey;
    const vertices = geometryEntry.vertices.value!;
    const mesh = new Mesh('Mesh3d', this.#scene);
    if (!this.#geometry || !sharesGeometry) this.#geometry = vertices.upload(this.#scene, surface.needsTangents);
    this.#geometry.applyToMesh(mesh);
    mesh.sideOrientation = Material.CounterClockWiseSideOrientation;
    mesh.material = surface.material()!;
    mesh.hasVertexAlpha = vertices.hasAlpha;
    mesh.renderingGroupId = surface.isTransparent ? TRANSPARENT_GROUP : 0;
    mesh.receiveShadows = receivesShadows;
    this.meshes.push(mesh);
    return mesh;
  }
}

/** A batch without skinning or morphing. */
export abstract class RigidBatch extends MeshBatch {
  flush(): boolean {
    if (!this.isDirty || !this.isDrawable) return false;
    this.isDirty = false;
    this.bounds = new Bounds();
    this.bounds.addTransformed(this.batchKey.geometryEntry.vertices.value!.bounds, this.matrices, this.count);
    this.show(this.count);
    return true;
  }

  /** Makes the meshes show the first `count` matrices. */
  protected abstract show(count: number): void;
}
