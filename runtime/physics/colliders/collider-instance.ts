import { mat4 } from 'gl-matrix';
import type { Handle } from '../../assets/counted-cache.ts';
import { readIfAny, readOrDefault } from '../../ecs/optional-reads.ts';
import type { World } from '../../ecs/world.ts';
import { newMatrix } from '../../math/matrices.ts';

import type { Entity } from '../../reflect/fields/field.ts';
import { Mesh3d } from '../../scene/3d/mesh.ts';
import { type BodyInstance, kindOf } from '../body-instance.ts';
import { Collider, CollisionLayers, type EntityOutline, emptinessOf, PhysicsMaterial, Sensor } from '../components.ts';
import { matrixToAncestor, poseIn } from '../poses.ts';
import type { R, Rapier } from '../rapier.ts';
import type { Layers } from './layers.ts';
import type { TriangleSource, Triangles } from './mesh-triangles.ts';
import { type ColliderPart, meshPart, primitivePart, split } from './shapes.ts';

/** What building a collider needs. */
export interface PhysicsContext {
  readonly rapier: Rapier;
  readonly rapierWorld: R.World;
  readonly world: World;
  readonly triangles: TriangleSource;
  readonly layers: Layers;
}

const isClose = (a: mat4, b: mat4): boolean => Array.from(a).every((value, i) => Math.abs(value - b[i]!) < 1e-4);

/** The Rapier colliders of one `Collider` component. A mesh with several primitives has one for each. */
export class ColliderInstance {
  readonly entity: Entity;
  readonly body: BodyInstance;
  readonly colliders: R.Collider[] = [];
  /** The entities whose meshes it is built from. */
  readonly meshes: readonly { entity: Entity; triangles: Handle<Triangles> }[];
  /** The mesh entities, and their ancestors up to this collider's entity. */
  readonly sourceEntities = new Set<Entity>();
  /** The largest bounding radius of its parts. */
  radius = 0;
  readonly #context: PhysicsContext;
  #offsets: mat4[] = [];
  #built: { rigid: mat4; scaleShear: mat4 } | undefined;

  constructor(context: PhysicsContext, entity: Entity, body: BodyInstance) {
    const { world, triangles } = context;
    this.#context = context;
    this.entity = entity;
    this.body = body;
    const tree = typeof world.read(entity, Collider) === 'string' ? [entity] : [];
    for (const each of tree)
      for (const child of world.childrenOf(each))
        if (!world.has(child, Collider) && !kindOf(world, child)) tree.push(child);
    this.meshes = tree.flatMap((part) =>
      world.has(part, Mesh3d) ? { entity: part, triangles: triangles.acquire(world.read(part, Mesh3d)) } : [],
    );
    for (const part of this.meshes) this.sourceEntities.add(part.entity);
    for (const each of this.sourceEntities) if (each !== entity) this.sourceEntities.add(world.parentOf(each)!);
  }

  get isPending(): boolean {
    return this.meshes.some(({ triangles }) => triangles.value.isPending);
  }

  /** Creates the Rapier colliders. Call it once no mesh is pending. If it creates none, it returns the reason. */
  build(): string | undefined {
    const { rapier, rapierWorld, world, layers } = this.#context;
    const { entity, body } = this;
    const shape = world.read(entity, Collider);
    this.#built = this.#locate();
    const { scaleShear } = this.#built;
    const problem =
      emptinessOf(shape, outlineOf(world, entity)) ??
      (Math.abs(mat4.determinant(scaleShear)) > 0 ? undefined : 'has a scale of zero');
    if (problem) return problem;
    const parts =
      typeof shape === 'string'
        ? this.#meshParts(shape === 'Hull', scaleShear)
        : [primitivePart(rapier, shape, scaleShear)];
    const [{ friction, restitution, density }, { layer, hits }, isSensor] = [
      readOrDefault(world, entity, PhysicsMaterial),
      readOrDefault(world, entity, CollisionLayers),
      world.has(entity, Sensor),
    ];
    const { DEFAULT, KINEMATIC_FIXED, KINEMATIC_KINEMATIC } = rapier.ActiveCollisionTypes;
    this.#offsets = parts.map(({ offset }) => offset);
    for (const { description, offset, radius } of parts) {
      this.radius = Math.max(this.radius, radius);
      const { translation: at, rotation } = poseIn(mat4.multiply(newMatrix(), this.#built.rigid, offset));
      description
        .setTranslation(at.x, at.y, at.z)
        .setRotation(rotation)
        .setSensor(isSensor)
        .setFriction(friction || 0)
        .setRestitution(restitution || 0)
        // A bouncy ball should bounce on any floor.
        .setRestitutionCombineRule(rapier.CoefficientCombineRule.Max)
        .setDensity(isSensor && entity !== body.entity ? 0 : density || 0)
        .setCollisionGroups(layers.groupsOf(layer, hits))
        .setActiveEvents(rapier.ActiveEvents.COLLISION_EVENTS)
        .setActiveCollisionTypes(isSensor ? DEFAULT | KINEMATIC_FIXED | KINEMATIC_KINEMATIC : DEFAULT);
      this.colliders.push(rapierWorld.createCollider(description, body.rapierBody));
    }
    return parts.length === 0 ? 'has a mesh without triangles' : undefined;
  }

  /** Updates the pose relative to the body. Returns false if the scale has changed, which needs a rebuild. */
  syncPose(): boolean {
    if (!this.#built) return true;
    const now = this.#locate();
    if (!isClose(now.scaleShear, this.#built.scaleShear)) return false;
    if (isClose(now.rigid, this.#built.rigid)) return true;
    this.#built.rigid = now.rigid;
    for (const [i, collider] of this.colliders.entries()) {
      const { translation, rotation } = poseIn(mat4.multiply(newMatrix(), now.rigid, this.#offsets[i]!));
      collider.setTranslationWrtParent(translation);
      collider.setRotationWrtParent(rotation);
    }
    return true;
  }

  dispose(): void {
    for (const collider of this.colliders)
      if (collider.isValid()) this.#context.rapierWorld.removeCollider(collider, true);
    for (const { triangles } of this.meshes) triangles.release();
  }

  /** Returns the transform relative to the body, including the body's scale, since Rapier bodies have none. */
  #locate(): { rigid: mat4; scaleShear: mat4 } {
    const { world } = this.#context;
    const { scaleShear } = split(matrixToAncestor(world, this.body.entity));
    return split(mat4.multiply(scaleShear, scaleShear, matrixToAncestor(world, this.entity, this.body.entity)));
  }

  /** A triangle mesh has no volume, so a dynamic body, which needs mass, and a sensor use convex hulls. */
  #meshParts(asHull: boolean, scaleShear: mat4): ColliderPart[] {
    const { rapier, world } = this.#context;
    const needsInside = asHull || this.body.kind === 'Dynamic' || world.has(this.entity, Sensor);
    return this.meshes.flatMap(({ entity, triangles: { value } }) => {
      const matrix = mat4.multiply(newMatrix(), scaleShear, matrixToAncestor(world, entity, this.entity));
      return (value.geometry && meshPart(rapier, value.geometry, matrix, needsInside || value.isConvex)) ?? [];
    });
  }
}

function outlineOf(world: World, entity: Entity): EntityOutline {
  return {
    has: (type) => world.has(entity, type),
    find: (type) => readIfAny(world, entity, type),
    get children() {
      return world.childrenOf(entity).map((child) => outlineOf(world, child));
    },
  };
}
