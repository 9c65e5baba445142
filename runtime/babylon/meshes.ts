import type { Scene } from '@babylonjs/core/scene.js';
import { removed } from '../app/params.ts';
import { system } from '../app/system.ts';
import type { Assets } from '../assets/assets.ts';
import { CountedCache, type Handle, hold } from '../assets/counted-cache.ts';
import { INDEX } from '../ecs/entities.ts';
import { query } from '../ecs/query-definition.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/field.ts';
import { NotShadowCaster, NotShadowReceiver } from '../scene/lights.ts';
import { StandardMaterial } from '../scene/material.ts';
import { Mesh3d } from '../scene/mesh.ts';
import { GlobalTransform } from '../scene/transform.ts';
import { Invisible } from '../scene/visibility.ts';
import type { Batch, Slot } from './batch.ts';
import { type Casters, castersOf } from './casters.ts';
import { isMirrored } from './conversions.ts';
import { Geometries } from './geometries.ts';
import { Images } from './images.ts';
import { InstancedBatch } from './instanced-batch.ts';
import { SortedBatch } from './sorted-batch.ts';
import { Surfaces } from './surfaces.ts';
import { KeyedReader } from './values.ts';

/** Where an entity is drawn. A hidden one has no slot, but keeps its batch, so that showing it loads nothing. */
interface Member {
  readonly entity: Entity;
  readonly batch: Handle<Batch>;
  readonly slot: Slot | undefined;
}

/** Sorts the entities that have a `Mesh3d` into batches. */
export class Meshes {
  casters: Casters = castersOf([]);
  readonly #scene: Scene;
  readonly #world: World;
  readonly #geometries: Geometries;
  readonly #surfaces: Surfaces;
  readonly #shapes: KeyedReader<typeof Mesh3d>;
  readonly #materials: KeyedReader<typeof StandardMaterial>;
  readonly #batches = new CountedCache<Batch>();
  /** By the entity's index. */
  readonly #members: (Member | undefined)[] = [];
  readonly #left: Handle<Batch>[] = [];
  /** The files that were saved since the last frame. */
  readonly #changed = new Set<string>();
  /** Where entities go once the new version of their files is in. Until then, or if it is broken, they stay put. */
  readonly #successors = new Map<Entity, Handle<Batch>>();
  #hasFreed = false;

  constructor(scene: Scene, assets: Assets, world: World) {
    const files = assets.gltf;
    this.#scene = scene;
    this.#world = world;
    this.#geometries = new Geometries(scene, assets, files);
    this.#surfaces = new Surfaces(scene, new Images(scene, assets, files));
    this.#shapes = new KeyedReader(world, Mesh3d);
    this.#materials = new KeyedReader(world, StandardMaterial);
    assets.onInvalidate((paths) => {
      for (const path of paths) this.#changed.add(path);
    });
  }

  /** Starts to load what came from files that have changed, and shows it once all of it is in. */
  followFiles(): void {
    if (this.#changed.size > 0) {
      const stale = new Set(this.#changed);
      this.#changed.clear();
      this.#geometries.forget(stale);
      this.#surfaces.forget(stale);
      for (const member of this.#members) if (member) this.refresh(member.entity, true);
    }
    if (this.#successors.size === 0) return;
    const waiting = [...this.#successors];
    if (waiting.some(([, batch]) => batch.value.progress === 'pending')) return;
    for (const [entity, batch] of waiting) if (batch.value.progress === 'complete') this.refresh(entity);
  }

  /**
   * Puts an entity in the batch that its components now ask for, or in none. It may be gone. With `keepsLook`, it
   * does not leave a complete batch for one that is not.
   */
  refresh(entity: Entity, keepsLook = this.#successors.has(entity)): void {
    const world = this.#world;
    const isDrawn = world.has(entity, Mesh3d) && world.has(entity, GlobalTransform);
    const member = this.#members[entity & INDEX];
    if (!isDrawn) {
      if (member?.entity === entity) this.#leave(member);
      return;
    }
    const { column, row } = world.storage.locate(entity, GlobalTransform, 'draw');
    const wanted = this.#batchFor(entity, isMirrored(column.numbers, row * column.stride));
    const stays =
      keepsLook &&
      member?.entity === entity &&
      member.batch.value.progress === 'complete' &&
      wanted.value.progress !== 'complete';
    if (member) this.#leave(member, stays);
    if (stays) this.#successors.set(entity, wanted);
    const batch = stays ? member.batch : wanted;
    const slot = world.has(entity, Invisible) ? undefined : batch.value.add();
    if (slot) batch.value.place(slot, column.numbers, row * column.stride);
    this.#members[entity & INDEX] = { entity, batch, slot };
  }

  /** Takes the `GlobalTransform` that starts at `from`. */
  move(entity: Entity, numbers: Float64Array, from: number): void {
    const member = this.#members[entity & INDEX];
    if (member?.slot && member.batch.value.style.isMirrored === isMirrored(numbers, from)) {
      member.batch.value.place(member.slot, numbers, from);
    } else {
      this.refresh(entity);
    }
  }

  flush(): void {
    const batches = this.#batches.values();
    let hasChanged = this.#hasFreed;
    for (const batch of batches) hasChanged = batch.flush() || hasChanged;
    if (hasChanged) this.casters = castersOf(batches, this.casters);
    this.#hasFreed = false;
  }

  /** Call after drawing. By then a batch that replaces another has taken over the shaders and files that both use. */
  freeUnused(): void {
    this.#hasFreed ||= this.#left.length > 0;
    for (const batch of this.#left.splice(0)) batch.release();
  }

  #leave({ entity, batch, slot }: Member, keepsBatch = false): void {
    if (slot) batch.value.remove(slot);
    if (!keepsBatch) this.#left.push(batch);
    const successor = this.#successors.get(entity);
    if (successor) this.#left.push(successor);
    this.#successors.delete(entity);
    this.#members[entity & INDEX] = undefined;
  }

  #batchFor(entity: Entity, mirrored: boolean): Handle<Batch> {
    const [shape, material] = [this.#shapes.read(entity), this.#materials.read(entity)];
    const form = this.#geometries.acquire(shape);
    const surface = this.#surfaces.acquire(material);
    const flags = {
      castsShadows: !this.#world.has(entity, NotShadowCaster) && !surface.value.isBlended,
      receivesShadows: !this.#world.has(entity, NotShadowReceiver),
      isMirrored: mirrored,
    };
    const key = `${form.value.id} ${surface.value.id} ${Object.values(flags)}`;
    const handle = this.#batches.acquire(key, (onFree) => {
      const style = {
        ...flags,
        form: hold(this.#geometries.acquire(shape), onFree),
        surface: hold(this.#surfaces.acquire(material), onFree),
      };
      const batch = new (style.surface.isBlended ? SortedBatch : InstancedBatch)(this.#scene, style);
      onFree(() => batch.dispose());
      return batch;
    });
    form.release();
    surface.release();
    return handle;
  }
}

/** Follows what happened to meshes since the last frame. Entities that stand still cost nothing. */
export const syncMeshes = system(
  {
    meshes: Meshes,
    restyled: query().with(Mesh3d).changed(Mesh3d, StandardMaterial, NotShadowCaster, NotShadowReceiver, Invisible),
    moved: query(GlobalTransform).with(Mesh3d).without(Invisible).changed(GlobalTransform),
    gone: removed(Mesh3d),
    unplaced: removed(GlobalTransform),
    bare: removed(StandardMaterial),
    casting: removed(NotShadowCaster),
    receiving: removed(NotShadowReceiver),
    shown: removed(Invisible),
  },
  ({ meshes, restyled, moved, gone, unplaced, bare, casting, receiving, shown }) => {
    meshes.followFiles();
    for (const entities of [gone, unplaced, bare, casting, receiving, shown, restyled.entities()]) {
      for (const entity of entities) meshes.refresh(entity);
    }
    moved.columns(({ numbers, stride }, table) => {
      for (let row = 0; row < table.count; row++) {
        if (table.passes(row)) meshes.move(table.entityAt(row), numbers, row * stride);
      }
    });
    meshes.flush();
  },
);
