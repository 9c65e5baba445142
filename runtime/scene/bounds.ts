import { mat4 } from 'gl-matrix';
import { local, removed } from '../app/params.ts';
import { system } from '../app/system.ts';
import { ChildOf, component } from '../ecs/component.ts';
import { readOrDefault } from '../ecs/optional-reads.ts';
import { query } from '../ecs/query-definition.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/field.ts';
import { t } from '../reflect/t.ts';
import { builtIn } from './built-in.ts';
import { matrixOf, newMatrix } from './matrices.ts';
import { Mesh3d } from './mesh.ts';
import { type Box, MeshBoxes } from './mesh-boxes.ts';
import { Transform } from './transform.ts';

/** Give it to an entity, and it is kept to the box around its mesh and those below it, in the entity's own space. */
export const Bounds = component(
  builtIn('Bounds'),
  {
    min: t.vec3({ doc: 'The lowest corner. It is filled in.' }),
    max: t.vec3({ doc: 'The highest corner. It is filled in.' }),
  },
  { doc: "Is kept to the box around the entity's mesh and those below it, in the entity's own space." },
);

const ORIGIN = [0, 0, 0] as const;

function localMatrix(world: World, entity: Entity): mat4 {
  const transform = readOrDefault(world, entity, Transform);
  return matrixOf(transform, transform.scale);
}

/**
 * The box around the meshes of these entities and of all below them, in the space of their parent; with `ownSpace`, as
 * if they had no transform. Undefined when there is no mesh.
 */
export function measure(world: World, roots: readonly Entity[], ownSpace = false): Box | 'pending' | undefined {
  const boxes = world.getResource(MeshBoxes);
  const [min, max] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  let isPending = false;
  const placed = roots.map((root) => [root, ownSpace ? newMatrix() : localMatrix(world, root)] as const);
  for (const [entity, matrix] of placed) {
    for (const child of world.childrenOf(entity))
      placed.push([child, mat4.multiply(newMatrix(), matrix, localMatrix(world, child))]);
    const box = world.has(entity, Mesh3d) ? boxes.of(world.read(entity, Mesh3d)) : undefined;
    isPending ||= box === 'pending';
    if (box === undefined || box === 'pending') continue;
    for (let axis = 0; axis < 3; axis++) {
      let [low, high] = [matrix[12 + axis]!, matrix[12 + axis]!];
      for (let from = 0; from < 3; from++) {
        const ends = box.map((corner) => matrix[from * 4 + axis]! * corner[from]!);
        low += Math.min(...ends);
        high += Math.max(...ends);
      }
      if (low < min[axis]!) min[axis] = low;
      if (high > max[axis]!) max[axis] = high;
    }
  }
  if (isPending) return 'pending';
  return min[0]! <= max[0]! ? [min, max] : undefined;
}

/** Writes only a box that differs, so that `changed(Bounds)` means what it says. */
function setBounds(world: World, entity: Entity, box: Box | undefined): void {
  const corners = (box ?? [ORIGIN, ORIGIN]) as [number, number, number][];
  const { min, max } = world.read(entity, Bounds);
  const isSame = [min, max].every(({ x, y, z }, i) => [x, y, z].every((at, axis) => at === corners[i]![axis]));
  if (!isSame) world.insert(entity, Bounds({ min: corners[0], max: corners[1] }));
}

/** Measures again where a mesh has moved, come or gone. Moving the entity itself, or a bare bone, changes nothing. */
export const measureBounds = system(
  {
    boxes: MeshBoxes,
    measured: query().with(Bounds),
    touched: query().changed(Bounds, Mesh3d),
    moved: query().with(ChildOf).changed(Transform),
    attached: query().changed(ChildOf),
    detached: removed(ChildOf),
    bare: removed(Mesh3d),
    // `parents` has the measured parts with a mesh at or below them: one that has left no longer knows where it was.
    state: local(() => ({ stale: new Set<Entity>(), parents: new Map<Entity, Entity>(), revision: 0 })),
  },
  ({ boxes, measured, touched, moved, attached, detached, bare, state, world }) => {
    const { stale, parents } = state;
    if (measured.count === 0) return parents.clear();
    const markFrom = (start: Entity | null = null): void => {
      for (let at = start; at !== null; at = world.parentOf(at)) if (world.has(at, Bounds)) stale.add(at);
    };
    for (const entity of [
      ...touched.entities(),
      ...bare,
      ...(state.revision === boxes.revision ? [] : measured.entities()),
    ])
      markFrom(entity);
    state.revision = boxes.revision;
    for (const part of moved.entities()) markFrom(parents.get(part));
    for (const part of [...attached.entities(), ...detached]) {
      markFrom(world.parentOf(part));
      markFrom(parents.get(part));
      parents.delete(part);
    }
    for (const entity of stale) {
      const box = world.has(entity, Bounds) ? measure(world, [entity], true) : undefined;
      if (box === 'pending') continue;
      stale.delete(entity);
      if (!world.has(entity, Bounds)) continue;
      setBounds(world, entity, box);
      for (const drawn of world.descendantsOf(entity).filter((part) => world.has(part, Mesh3d)))
        for (let part = drawn; part !== entity; part = parents.get(part)!) parents.set(part, world.parentOf(part)!);
    }
  },
);
