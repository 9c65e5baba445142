import type { Scene } from '@babylonjs/core/scene.js';
import { removed } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import type { Assets } from '../../assets/assets.ts';
import { CountedCache, type Handle, hold } from '../../assets/counted-cache.ts';
import { Name } from '../../ecs/component.ts';
import { EntityMap } from '../../ecs/entity-map.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { RawRow } from '../../ecs/storage-access.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { MorphWeights, Skin } from '../../scene/3d/deformation.ts';
import { NotShadowCaster, NotShadowReceiver } from '../../scene/3d/lights.ts';
import { StandardMaterial } from '../../scene/3d/material.ts';
import { Mesh3d } from '../../scene/3d/mesh.ts';
import { GlobalTransform } from '../../scene/transform/transform.ts';
import { Invisible } from '../../scene/transform/visibility.ts';
import { isMirrored } from '../conversions.ts';
import { KeyedReader } from '../keyed-reader.ts';
import { Images } from '../materials/images.ts';
import { Surfaces } from '../materials/surfaces.ts';
import type { ViewUniforms } from '../materials/view-uniforms.ts';
import type { InstanceHandle, MeshBatch } from './batches/batch.ts';
import { DeformedBatch } from './batches/deformed-batch.ts';
import { InstancedBatch } from './batches/instanced-batch.ts';
import { SortedBatch } from './batches/sorted-batch.ts';
import type { SkeletonPose } from './deformation/pose.ts';
import { Skins } from './deformation/skins.ts';
import { Geometries } from './geometry/geometries.ts';
import { castersOf, type ShadowCasters } from './shadow-casters.ts';

/** An entity's batch and slot. A hidden entity has no slot, but keeps its batch, so that showing it loads nothing. */
interface DrawnMesh {
  readonly entity: Entity;
  readonly batch: Handle<MeshBatch>;
  readonly slot: InstanceHandle | undefined;
  readonly pose: Handle<() => SkeletonPose | undefined> | undefined;
}

/** Sorts the entities that have a `Mesh3d` into batches. */
export class Meshes {
  casters: ShadowCasters = castersOf([]);
  readonly #scene: Scene;
  readonly #world: World;
  readonly #geometries: Geometries;
  readonly #surfaces: Surfaces;
  readonly #skins: Skins;
  readonly #shapes: KeyedReader<typeof Mesh3d>;
  readonly #materials: KeyedReader<typeof StandardMaterial>;
  readonly #batches = new CountedCache<MeshBatch>();
  readonly #matrices: RawRow;
  readonly #drawn = new EntityMap<DrawnMesh>();
  /** The slots of `#drawn` again, for the fast path of `move`. */
  readonly #slots = new EntityMap<InstanceHandle | undefined>();
  readonly #toRelease: Handle<unknown>[] = [];
  /** The files that were saved since the last frame. */
  readonly #changed = new Set<string>();
  /** Each entity's batch after a hot reload. The entity stays in its old one until that has loaded, or if it fails. */
  readonly #nextBatches = new Map<Entity, Handle<MeshBatch>>();
  #hasFreed = false;

  constructor(scene: Scene, assets: Assets, world: World, viewUniforms: ViewUniforms) {
    this.#scene = scene;
    this.#world = world;
    this.#matrices = world.access.rawRow(GlobalTransform);
    this.#geometries = new Geometries(scene, assets);
    this.#surfaces = new Surfaces(scene, new Images(scene, assets), viewUniforms);
    this.#skins = new Skins(scene, assets);
    this.#shapes = new KeyedReader(world, Mesh3d);
    this.#materials = new KeyedReader(world, StandardMaterial);
    // Babylon keeps no copy of a partially updated buffer, so it cannot restore the instance matrices.
    scene.getEngine().onContextRestoredObservable.add(() => {
      for (const batch of this.batches) batch.markDirty();
    });
    assets.onInvalidate((paths) => {
      for (const path of paths) this.#changed.add(path);
    });
  }

  get batches(): MeshBatch[] {
    return this.#batches.values();
  }

  /** Starts reloading assets whose files have changed, and switches to them once all have loaded. */
  reloadChangedFiles(): void {
    if (this.#changed.size > 0) {
      const stale = new Set(this.#changed);
      this.#changed.clear();
      this.#geometries.forget(stale);
      this.#surfaces.forget(stale);
      this.#skins.forget(stale);
      for (const drawn of [...this.#drawn.values()]) this.refresh(drawn.entity, true);
    }
    if (this.#nextBatches.size === 0) return;
    const waiting = [...this.#nextBatches];
    if (waiting.some(([, batch]) => batch.value.progress === 'pending')) return;
    for (const [entity, batch] of waiting) if (batch.value.progress === 'complete') this.refresh(entity);
  }

  /**
   * Moves an entity, which may be despawned, to the batch that matches its components, or to none. With
   * `keepsOldBatch`, it does not leave a loaded batch for one that is not.
   */
  refresh(entity: Entity, keepsOldBatch = this.#nextBatches.has(entity)): void {
    const world = this.#world;
    const isDrawn = world.has(entity, Mesh3d) && world.has(entity, GlobalTransform);
    const drawn = this.#drawn.get(entity);
    if (!isDrawn) {
      if (drawn) this.#remove(drawn);
      return;
    }
    const { numbers, start } = this.#matrices.at(entity);
    if (drawn) this.#updateValues(drawn);
    const wanted = this.#batchFor(entity, isMirrored(numbers, start));
    const stays = keepsOldBatch && drawn?.batch.value.progress === 'complete' && wanted.value.progress !== 'complete';
    if (drawn) this.#remove(drawn, stays);
    if (stays) this.#nextBatches.set(entity, wanted);
    const batch = stays ? drawn.batch : wanted;
    const slot = world.has(entity, Invisible) ? undefined : batch.value.add(entity);
    if (slot) batch.value.setTransform(slot, numbers, start);
    const pose = world.has(entity, Skin)
      ? batch.value.batchKey.skinBinding?.pose(world.read(entity, Skin).joints)
      : undefined;
    this.#drawn.set(entity, { entity, batch, slot, pose });
    this.#slots.set(entity, slot);
    if (slot && batch.value instanceof DeformedBatch) {
      batch.value.deform(slot, { pose: pose?.value, weights: this.#weightsOf(entity) ?? [] });
    }
  }

  /** Applies an entity's `MorphWeights` to the meshes that they deform. The component or the entity may be gone. */
  updateMorphWeights(holder: Entity): void {
    if (!this.#world.isAlive(holder)) return;
    for (const entity of [holder, ...this.#world.childrenOf(holder)]) {
      const drawn = this.#drawn.get(entity);
      if (!drawn) continue;
      const { batch, slot, pose } = drawn;
      const weights = this.#weightsOf(entity);
      if (batch.value.batchKey.isMorphed !== (weights !== undefined)) this.refresh(entity);
      else if (weights && slot) (batch.value as DeformedBatch).deform(slot, { pose: pose?.value, weights });
    }
  }

  /** Applies the `GlobalTransform` that starts at `from`. */
  move(entity: Entity, numbers: Float64Array, from: number): void {
    const slot = this.#slots.get(entity);
    if (slot?.batch.batchKey.isMirrored === isMirrored(numbers, from)) slot.batch.setTransform(slot, numbers, from);
    else this.refresh(entity);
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
    this.#hasFreed ||= this.#toRelease.length > 0;
    for (const handle of this.#toRelease.splice(0)) handle.release();
  }

  #remove({ entity, batch, slot, pose }: DrawnMesh, keepsBatch = false): void {
    if (slot) batch.value.remove(slot);
    if (pose) this.#toRelease.push(pose);
    if (!keepsBatch) this.#toRelease.push(batch);
    const nextBatch = this.#nextBatches.get(entity);
    if (nextBatch) this.#toRelease.push(nextBatch);
    this.#nextBatches.delete(entity);
    this.#drawn.delete(entity);
    this.#slots.delete(entity);
  }

  /** Returns the entity's morph weights, or its parent's if it is a primitive of a glTF mesh. */
  #weightsOf(entity: Entity): readonly number[] | undefined {
    const world = this.#world;
    if (world.has(entity, MorphWeights)) return world.read(entity, MorphWeights).weights;
    const parent = world.parentOf(entity);
    if (!world.has(parent, MorphWeights) || !world.has(entity, Name)) return undefined;
    return /^Primitive\d+$/.test(world.read(entity, Name)) ? world.read(parent!, MorphWeights).weights : undefined;
  }

  /** An entity that is alone in its batch keeps it when only numbers of its material change. */
  #updateValues({ entity, batch }: DrawnMesh): void {
    const { key, surface } = batch.value.batchKey;
    if (this.#batches.usersOf(key) === 1) surface.updateValues(this.#materials.read(entity));
  }

  #batchFor(entity: Entity, mirrored: boolean): Handle<MeshBatch> {
    const [shape, material] = [this.#shapes.read(entity), this.#materials.read(entity)];
    const geometryEntry = this.#geometries.acquire(shape);
    const surface = this.#surfaces.acquire(material);
    const asset = this.#world.has(entity, Skin) ? this.#world.read(entity, Skin).asset : undefined;
    const skinBinding = asset ? this.#skins.acquire(asset, geometryEntry.value) : undefined;
    const flags = {
      isMorphed: this.#weightsOf(entity) !== undefined,
      castsShadows: !this.#world.has(entity, NotShadowCaster) && !surface.value.isBlended,
      receivesShadows: !this.#world.has(entity, NotShadowReceiver),
      isMirrored: mirrored,
    };
    const key = `${geometryEntry.value.id} ${surface.value.id} ${skinBinding?.value.id} ${Object.values(flags)}`;
    const handle = this.#batches.acquire(key, (onFree) => {
      const batchKey = {
        ...flags,
        key,
        geometryEntry: hold(this.#geometries.acquire(shape), onFree),
        surface: hold(this.#surfaces.acquire(material), onFree),
        skinBinding: asset ? hold(this.#skins.acquire(asset, geometryEntry.value), onFree) : undefined,
      };
      const Rigid = batchKey.surface.isBlended ? SortedBatch : InstancedBatch;
      const batch =
        batchKey.skinBinding || batchKey.isMorphed
          ? new DeformedBatch(this.#scene, batchKey, this.#world)
          : new Rigid(this.#scene, batchKey);
      onFree(() => batch.dispose());
      return batch;
    });
    geometryEntry.release();
    surface.release();
    skinBinding?.release();
    return handle;
  }
}

/**
 * Applies the changes to meshes since the last frame. Static entities cost nothing, except for a check of their joints.
 */
export const syncMeshes = system(
  {
    meshes: Meshes,
    changed: query()
      .with(Mesh3d)
      .changed(Mesh3d, StandardMaterial, Skin, NotShadowCaster, NotShadowReceiver, Invisible),
    moved: query(GlobalTransform).with(Mesh3d).without(Invisible).changed(GlobalTransform),
    changedWeights: query().with(MorphWeights).changed(MorphWeights),
    lostWeights: removed(MorphWeights),
    lostSkin: removed(Skin),
    gone: removed(Mesh3d),
    lostTransform: removed(GlobalTransform),
    lostMaterial: removed(StandardMaterial),
    casting: removed(NotShadowCaster),
    receiving: removed(NotShadowReceiver),
    shown: removed(Invisible),
  },
  ({
    meshes,
    changed,
    moved,
    changedWeights,
    lostWeights,
    lostSkin,
    gone,
    lostTransform,
    lostMaterial,
    casting,
    receiving,
    shown,
  }) => {
    meshes.reloadChangedFiles();
    for (const entities of [
      gone,
      lostTransform,
      lostSkin,
      lostMaterial,
      casting,
      receiving,
      shown,
      changed.entities(),
    ]) {
      for (const entity of entities) meshes.refresh(entity);
    }
    for (const entity of [...lostWeights, ...changedWeights.entities()]) meshes.updateMorphWeights(entity);
    moved.columns(({ numbers, stride }, table) => {
      for (let row = 0; row < table.count; row++) {
        if (table.passes(row)) meshes.move(table.entityAt(row), numbers, row * stride);
      }
    });
  },
);
