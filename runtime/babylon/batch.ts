import { Material } from '@babylonjs/core/Materials/material.js';
import type { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { type Progress, progressOf } from './arrival.ts';
import { Bounds } from './bounds.ts';
import { writeMatrix } from './conversions.ts';
import type { Form } from './geometries.ts';
import type { Surface } from './surfaces.ts';

/** All that entities must have in common to be drawn together. */
export interface Style {
  readonly form: Form;
  readonly surface: Surface;
  readonly castsShadows: boolean;
  readonly receivesShadows: boolean;
  readonly isMirrored: boolean;
}

/** An entity's place in a batch. It changes when another entity leaves. */
export interface Slot {
  index: number;
}

/** The entities of one style: their matrices, packed, and the Babylon meshes that show them. */
export abstract class Batch {
  readonly style: Style;
  /** Around all that it shows. */
  bounds = new Bounds();
  readonly meshes: Mesh[] = [];
  protected matrices = new Float32Array(16);
  readonly #scene: Scene;
  readonly #slots: Slot[] = [];
  #geometry: Geometry | undefined;
  #isStale = false;

  constructor(scene: Scene, style: Style) {
    this.#scene = scene;
    this.style = style;
  }

  /** How far its triangles and pictures have come. */
  get progress(): Progress {
    return progressOf([this.style.form.vertices, ...this.style.surface.images]);
  }

  add(): Slot {
    const slot = { index: this.#slots.length };
    this.#slots.push(slot);
    if (this.matrices.length < this.#slots.length * 16) {
      const full = this.matrices;
      this.matrices = new Float32Array(full.length * 2);
      this.matrices.set(full);
    }
    return slot;
  }

  remove({ index }: Slot): void {
    const last = this.#slots.pop()!;
    this.#isStale = true;
    if (last.index === index) return;
    this.matrices.copyWithin(index * 16, last.index * 16, last.index * 16 + 16);
    last.index = index;
    this.#slots[index] = last;
  }

  /** Takes the `GlobalTransform` that starts at `from`. */
  place(slot: Slot, numbers: Float64Array, from: number): void {
    writeMatrix(numbers, from, this.matrices, slot.index * 16);
    this.#isStale = true;
  }

  /** Passes changes on to Babylon, once triangles and material are in. Returns whether there were any. */
  flush(): boolean {
    if (!this.#isStale) return false;
    const vertices = this.style.form.vertices.value;
    if (!vertices || vertices.indices.length === 0 || !this.style.surface.material()) return false;
    this.#isStale = false;
    this.bounds = new Bounds();
    this.bounds.addPlaced(vertices.bounds, this.matrices, this.#slots.length);
    this.show(this.#slots.length);
    return true;
  }

  dispose(): void {
    for (const mesh of this.meshes) mesh.dispose();
  }

  /** Makes the meshes show the first `count` matrices. */
  protected abstract show(count: number): void;

  /** Adds a mesh. All of them share one geometry, which Babylon disposes of with the last. */
  protected addMesh(): Mesh {
    const { form, surface, receivesShadows } = this.style;
    const vertices = form.vertices.value!;
    const mesh = new Mesh('Mesh3d', this.#scene);
    this.#geometry ??= vertices.upload(this.#scene);
    this.#geometry.applyToMesh(mesh);
    mesh.sideOrientation = Material.CounterClockWiseSideOrientation;
    mesh.material = surface.material()!;
    mesh.hasVertexAlpha = vertices.hasAlpha;
    mesh.receiveShadows = receivesShadows;
    this.meshes.push(mesh);
    return mesh;
  }
}
