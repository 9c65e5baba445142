import { local, removed } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import { ChildOf, component } from '../../ecs/component.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';
import { BoundsCache, eachMesh, localMatrix } from './bounds-cache.ts';
import { BoxUnion } from './box-union.ts';
import { Mesh3d } from './mesh.ts';
import { type Aabb, MeshBoxes } from './mesh-boxes.ts';

/**
 * The axis-aligned bounding box (AABB) of the entity's mesh and its descendants' meshes, in the entity's local space.
 * Add it empty: it is filled in once the meshes have loaded, and then kept up to date.
 */
export const Bounds = component(
  builtIn('Bounds'),
  {
    min: t.vec3({ doc: 'The minimum corner. It is computed.' }),
    max: t.vec3({ doc: 'The maximum corner. It is computed.' }),
  },
  { doc: "The bounding box (AABB) of the entity's and its descendants' meshes, in local space. It is computed." },
);

const ORIGIN = [0, 0, 0] as const;

/** Returns the AABB of all meshes in these subtrees, in the space of their parent, or undefined if there are none. */
export function measure(world: World, roots: readonly Entity[]): Aabb | 'pending' | undefined {
  const [boxes, union] = [world.getResource(MeshBoxes), new BoxUnion()];
  let isPending = false;
  for (const root of roots) {
    eachMesh(world, root, localMatrix(world, root), (mesh, matrix) => {
      const box = boxes.of(world.read(mesh, Mesh3d));
      if (box === 'pending') isPending = true;
      else if (box) union.set(mesh, box, matrix);
    });
  }
  return isPending ? 'pending' : union.box;
}

/** Writes the box only if it differs, so that `changed(Bounds)` reports only real changes. */
function setBounds(world: World, entity: Entity, box: Aabb | undefined): void {
  const corners = (box ?? [ORIGIN, ORIGIN]) as [number, number, number][];
  const { min, max } = world.read(entity, Bounds);
  const isSame = [min, max].every(({ x, y, z }, i) => [x, y, z].every((at, axis) => at === corners[i]![axis]));
  if (!isSame) world.insert(entity, Bounds({ min: corners[0], max: corners[1] }));
}

/**
 * Updates `Bounds` for meshes that were moved, added or removed. Moving the entity itself, or a bone, changes nothing.
 */
export const measureBounds = system(
  {
    boxes: MeshBoxes,
    measured: query().with(Bounds),
    written: query().changed(Bounds),
    unmeasured: removed(Bounds),
    changedMeshes: query().changed(Mesh3d),
    lostMesh: removed(Mesh3d),
    moved: query().with(ChildOf).changed(Transform),
    lostTransform: removed(Transform),
    attached: query().changed(ChildOf),
    detached: removed(ChildOf),
    state: local((): { cache?: BoundsCache; revision?: number } => ({})),
  },
  ({
    boxes,
    measured,
    written,
    unmeasured,
    changedMeshes,
    lostMesh,
    moved,
    lostTransform,
    attached,
    detached,
    state,
    world,
  }) => {
    if (measured.count === 0 || state.revision !== boxes.revision) state.cache = undefined;
    if (measured.count === 0) return;
    state.revision = boxes.revision;
    const isNew = !state.cache;
    state.cache ??= new BoundsCache(world, boxes);
    const { cache } = state;
    if (!isNew) {
      for (const entity of unmeasured) cache.delete(entity);
      for (const entity of [...lostMesh, ...changedMeshes.entities()]) cache.meshChanged(entity);
      for (const entity of [...lostTransform, ...moved.entities()]) cache.moved(entity);
      cache.reparented(new Set([...attached.entities(), ...detached]));
    }
    for (const entity of (isNew ? measured : written).entities()) cache.add(entity);
    cache.update((entity, box) => setBounds(world, entity, box));
  },
);
