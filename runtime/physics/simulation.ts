import type { Assets } from '../assets/assets.ts';
import { splitReference } from '../assets/paths.ts';
import { Name } from '../ecs/component.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { Mesh3d } from '../scene/3d/mesh.ts';
import { Transform } from '../scene/transform/transform.ts';
import { BodyInstance, kindOf } from './body-instance.ts';
import { Characters } from './characters/character-controller.ts';
import { ColliderInstance, type PhysicsContext } from './colliders/collider-instance.ts';
import { Layers } from './colliders/layers.ts';
import { TriangleSource } from './colliders/mesh-triangles.ts';
import { Contacts } from './collision-events.ts';
import { Collider, Gravity } from './components.ts';
import { isFinite3, isSame } from './poses.ts';
import { type R, type Rapier, removeBody } from './rapier.ts';
import { wakeAll, wakeAround } from './wake-bodies.ts';

/** Mirrors bodies and colliders from the ECS into a Rapier world, and steps that world. */
export class Simulation implements PhysicsContext {
  readonly rapier: Rapier;
  readonly rapierWorld: R.World;
  readonly world: World;
  readonly triangles: TriangleSource;
  readonly layers = new Layers();
  /** A collider without a body gets a fixed body of its own. */
  readonly bodies = new Map<Entity, BodyInstance>();
  readonly #moving = new Set<BodyInstance>();
  readonly #instances = new Map<Entity, ColliderInstance>();
  readonly #byHandle = new Map<number, ColliderInstance>();
  /** Maps each of a mesh collider's `sourceEntities` to that collider's entity. */
  readonly #partOf = new Map<Entity, Entity>();
  readonly #unbuilt = new Set<ColliderInstance>();
  readonly #stale = new Set<Entity>();
  /** The colliders that were built or moved since the last step. Bodies near them must be woken. */
  readonly #wakeAround = new Set<ColliderInstance>();
  readonly #contacts = new Contacts();
  readonly #characters: Characters;
  readonly #events: R.EventQueue;

  constructor(rapier: Rapier, world: World, assets: Assets) {
    this.rapier = rapier;
    this.world = world;
    this.rapierWorld = new rapier.World(world.readResource(Gravity));
    this.triangles = new TriangleSource(assets);
    this.#events = new rapier.EventQueue(true);
    this.#characters = new Characters(rapier, this.rapierWorld, this.#contacts, (collider) =>
      this.instanceOf(collider),
    );
    assets.onInvalidate((paths) => {
      for (const [part, owner] of this.#partOf) {
        const mesh = world.find(part, Mesh3d)?.value;
        if (mesh && 'Gltf' in mesh && paths.has(splitReference(mesh.Gltf).path)) this.#stale.add(owner);
      }
    });
  }

  /** True while a collider's mesh is loading. The simulation pauses, so that nothing falls through a missing floor. */
  get isWaiting(): boolean {
    return this.#unbuilt.size > 0;
  }

  instanceOf(collider: R.Collider): ColliderInstance | undefined {
    return this.#byHandle.get(collider.handle);
  }

  /**
   * Marks these subtrees dirty: the body or parent of a root may have changed, and so may the body of each collider in
   * it.
   */
  markTrees(roots: readonly Entity[]): void {
    const { world } = this;
    const all = new Set(roots);
    for (const entity of all) {
      if (world.isAlive(entity)) for (const child of world.childrenOf(entity)) all.add(child);
      if (
        this.bodies.has(entity) ||
        this.#instances.has(entity) ||
        world.has(entity, Collider) ||
        kindOf(world, entity)
      )
        this.#stale.add(entity);
      if (world.has(entity, Mesh3d)) this.markMesh(entity);
    }
  }

  markCollider(entity: Entity): void {
    this.#stale.add(entity);
  }

  /** Marks dirty the collider that is or was built from a mesh that was added, removed or changed. */
  markMesh(entity: Entity): void {
    let owner: Entity | null = entity;
    while (this.world.isAlive(owner) && !this.world.has(owner, Collider)) owner = this.world.parentOf(owner!);
    if (typeof this.world.find(owner, Collider)?.value === 'string') this.#stale.add(owner!);
    if (this.#partOf.has(entity)) this.#stale.add(this.#partOf.get(entity)!);
  }

  /** Marks a mesh collider dirty if one of its source entities has moved relative to its parent. */
  markMoved(entity: Entity): void {
    const owner = this.#partOf.get(entity);
    if (owner !== undefined && owner !== entity) this.#stale.add(owner);
  }

  /** Rebuilds what was marked dirty, and updates the poses of the colliders that moved. */
  update(moved: readonly Entity[]): void {
    for (const entity of moved) {
      if (this.#stale.has(entity)) continue;
      const body = this.bodies.get(entity);
      if (body?.kind === 'Fixed') body.teleport();
      const instance = this.#instances.get(entity);
      if (instance?.syncPose() === false) this.#stale.add(entity);
      else if (instance?.body.kind === 'Fixed') this.#wakeAround.add(instance);
    }
    if (this.#stale.size > 0) this.#rebuildStale();
    for (const instance of this.#unbuilt) if (!instance.isPending) this.#build(instance);
  }

  step(seconds: number): void {
    const { world, rapierWorld } = this;
    const gravity = world.readResource(Gravity);
    const bodies = this.#live();
    if (isFinite3(gravity) && !isSame(gravity, rapierWorld.gravity)) {
      rapierWorld.gravity = gravity;
      wakeAll(bodies);
    }
    rapierWorld.timestep = seconds;
    for (const body of bodies) {
      body.beforeStep();
      if (body.takeWakeRequest()) this.#markForWaking(body);
    }
    rapierWorld.propagateModifiedBodyPositionsToColliders();
    if (this.#wakeAround.size > 0) wakeAround(rapierWorld, this.#wakeAround, bodies);
    this.#wakeAround.clear();
    for (const body of bodies)
      if (body.kind === 'Character') this.#characters.move(world, body, rapierWorld.gravity, seconds);
    rapierWorld.step(this.#events);
    for (const body of bodies) body.afterStep();
    this.#events.drainCollisionEvents((first, second, hasStarted) => {
      const [a, b] = [this.#byHandle.get(first), this.#byHandle.get(second)];
      if (a && b) this.#contacts.set(a, b, [first, second].sort().join(), hasStarted);
    });
    this.#contacts.emitEvents(world);
  }

  interpolate(fraction: number): void {
    for (const body of this.#live()) body.interpolate(fraction);
  }

  #markForWaking({ rapierBody }: BodyInstance): void {
    for (let i = 0; i < rapierBody.numColliders(); i++) this.#wakeAround.add(this.instanceOf(rapierBody.collider(i))!);
  }

  /** Filters out removed bodies, which leave Rapier only at the end of the frame. */
  #live(): BodyInstance[] {
    return [...this.#moving].filter(
      ({ entity, kind }) => kindOf(this.world, entity) === kind && this.world.has(entity, Transform),
    );
  }

  #rebuildStale(): void {
    const { world } = this;
    const stale = new Set(this.#stale);
    this.#stale.clear();
    for (const entity of stale) this.#rebuildBody(entity);
    for (const entity of stale) {
      const old = this.#instances.get(entity);
      // Create the new collider before removing the old, so that its triangles are not freed and decoded again.
      const body = world.has(entity, Collider) ? this.bodies.get(this.#ownerOf(entity)) : undefined;
      const instance = body && new ColliderInstance(this, entity, body);
      if (old) this.#remove(old);
      if (!instance) continue;
      this.#instances.set(entity, instance);
      this.#unbuilt.add(instance);
      for (const part of instance.sourceEntities) this.#partOf.set(part, entity);
    }
    this.#contacts.drop(stale);
  }

  #rebuildBody(entity: Entity): void {
    const { world } = this;
    const standsAlone = world.has(entity, Collider) && this.#ownerOf(entity) === entity;
    const kind = world.has(entity, Transform)
      ? (kindOf(world, entity) ?? (standsAlone ? 'Fixed' : undefined))
      : undefined;
    const old = this.bodies.get(entity);
    if (old?.kind === kind) {
      if (kind === 'Fixed') old!.teleport();
      return;
    }
    if (old) {
      removeBody(this.rapierWorld, old.rapierBody);
      this.bodies.delete(entity);
      this.#moving.delete(old);
    }
    if (!kind) return;
    const body = new BodyInstance(this.rapier, this.rapierWorld, world, entity, kind);
    this.bodies.set(entity, body);
    if (kind !== 'Fixed') this.#moving.add(body);
  }

  #ownerOf(collider: Entity): Entity {
    for (let at: Entity | null = collider; at !== null; at = this.world.parentOf(at))
      if (kindOf(this.world, at)) return at;
    return collider;
  }

  #build(instance: ColliderInstance): void {
    this.#unbuilt.delete(instance);
    const problem = instance.build();
    this.#wakeAround.add(instance);
    for (const { handle } of instance.colliders) this.#byHandle.set(handle, instance);
    if (!problem) return;
    const { world } = this;
    let root: Entity | null = instance.entity;
    while (root !== null && world.prototypeOf(root) === undefined) root = world.parentOf(root);
    const name = world.has(instance.entity, Name)
      ? `"${world.read(instance.entity, Name)}"`
      : `entity ${instance.entity}`;
    world.onWarning(`The Collider of ${name}${root === null ? '' : ` in "${world.prototypeOf(root)}"`} ${problem}.`);
  }

  #remove(instance: ColliderInstance): void {
    for (const { handle } of instance.colliders)
      if (this.#byHandle.get(handle) === instance) this.#byHandle.delete(handle);
    for (const entity of instance.sourceEntities)
      if (this.#partOf.get(entity) === instance.entity) this.#partOf.delete(entity);
    instance.dispose();
    this.#instances.delete(instance.entity);
    this.#unbuilt.delete(instance);
    this.#wakeAround.delete(instance);
  }
}
