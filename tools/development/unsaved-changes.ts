import type { CompiledNode } from '../../runtime/ecs/spawn/compiled-prototype.ts';
import type { Packed } from '../../runtime/ecs/values/stored-type.ts';
import type * as Runtime from '../../runtime/index.ts';
import type { CheckContext, DevelopmentCheck } from './check.ts';

/** These systems write derived data, which loading recomputes or does not need. */
const DERIVING_SYSTEMS = ['playClips', 'playSpriteClips', 'scrollTiles', 'followTargets'];
const PLAYHEAD_FIELDS = /^(AnimationPlayer|SpriteAnimation)\.(time|finished)$/;

const ADVICE = 'Make it Dynamic to save it, or Unsaved if that is intended.';

/** Warns, on saving, of changes to the static part of a level, which loading rebuilds from its file. */
export const unsavedChanges: DevelopmentCheck = (context) => {
  const { runtime, app, ignores } = context;
  if (ignores('unsaved-change')) return;
  const insertResource = app.insertResource.bind(app);
  app.insertResource = (resource) => {
    if (resource instanceof runtime.Saves) {
      const serialize = resource.serialize.bind(resource);
      resource.serialize = (note) => {
        const text = serialize(note);
        inspectLevel(context, resource.skipped);
        return text;
      };
    }
    return insertResource(resource);
  };
};

function inspectLevel(context: CheckContext, skipped: ReadonlySet<Runtime.Component>): void {
  const { runtime, world, warn } = context;
  const [level] = world.getResource(runtime.Levels).parts;
  if (!level) return;
  const { nodes, name } = level.compiled;
  const markers: Runtime.Component[] = [runtime.Dynamic, runtime.Unsaved, runtime.UiNode];
  const isMarked = (entity: Runtime.Entity | null): boolean =>
    entity !== null && (markers.some((type) => world.has(entity, type)) || isMarked(world.parentOf(entity)));

  const isExempt: boolean[] = [];
  for (const [i, node] of nodes.entries()) {
    const entity = level.spawned.get(node.path);
    const values = valuesOf(context, node);
    isExempt[i] = isExempt[node.parent] || markers.some((type) => values.has(type)) || isMarked(entity ?? null);
    if (isExempt[i] || entity === undefined) continue;
    const subject = `"${name}${node.path}"`;
    if (!world.isAlive(entity)) {
      isExempt[i] = true;
      warn(`${subject} was despawned, but is not Dynamic, so loading brings it back. ${ADVICE}`, 'unsaved despawn');
      continue;
    }
    if (i > 0 && world.parentOf(entity) !== level.spawned.get(nodes[node.parent]!.path))
      warn(`${subject} has another parent, but is not Dynamic, so loading puts it back. ${ADVICE}`, 'unsaved parent');
    for (const type of new Set([...values.keys(), ...world.componentsOf(entity)])) {
      if (type.computed || skipped.has(type) || context.app.registry.find(type.path) !== type) continue;
      const change = changeOf(context, entity, node, type, values.get(type));
      if (change)
        warn(
          `${change} on ${subject}, which is not Dynamic, so the save leaves that out. ${ADVICE}`,
          `unsaved ${type.path}`,
        );
    }
  }
}

/** Returns the values that spawning gives a node, including required components. */
function valuesOf({ runtime }: CheckContext, { name, values }: CompiledNode): Map<Runtime.Component, Packed> {
  const all = new Map(
    [runtime.Name(name) as Packed, ...values].map((value) => [value.type as Runtime.Component, value]),
  );
  for (const type of all.keys())
    for (const required of type.requires) all.set(required, all.get(required) ?? required.defaults);
  return all;
}

const textOf = (value: unknown): string | undefined =>
  JSON.stringify(value, (_, part) => (part instanceof Map ? [...part] : part));

/** Describes a change, as in `Door.open has changed`. */
function changeOf(
  { runtime, world }: CheckContext,
  entity: Runtime.Entity,
  node: CompiledNode,
  type: Runtime.Component,
  base: Packed | undefined,
): string | undefined {
  if (!base) return `${type.name} was added`;
  if (!world.has(entity, type)) return `${type.name} was removed`;
  const isCamera = world.has(entity, runtime.Camera2d) || world.has(entity, runtime.Camera3d);
  if (type === runtime.Transform && isCamera) return undefined;
  const row = world.access.rawRow(type).at(entity);
  // References to other entities are filled in after spawning.
  const linked = node.link?.([]).flatMap((patch) => patch.fields.leaves ?? []) ?? [];
  const changed = type.layout.leaves.find((leaf) => {
    const { store, offset, size, label } = leaf;
    if (linked.includes(leaf) || PLAYHEAD_FIELDS.test(label)) return false;
    if (store === 'numbers')
      return base.numbers.slice(offset, offset + size).some((n, k) => n !== row.numbers[row.start + offset + k]);
    const [now, then] = [row.refs[row.refStart + offset], base.refs[offset]];
    return now !== then && (leaf.field.kind === 'custom' || textOf(now) !== textOf(then));
  });
  if (!changed) return undefined;
  const isDerived = type !== runtime.AnimationPlayer && DERIVING_SYSTEMS.includes(world.changedBy(entity, type) ?? '');
  return isDerived ? undefined : `${changed.label} has changed`;
}
