// The current fields of an entity or a resource, compared with the values that spawning gave them.
import type { App } from '../../app/app.ts';
import type { Plain } from '../../core/plain.ts';
import { ChildOf } from '../../ecs/component.ts';
import type { Resource } from '../../ecs/resource.ts';
import type { LayoutNode, Leaf } from '../../ecs/values/layout.ts';
import { type Packed, packValue, type StoredType } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import { Prototypes } from '../../prototypes/prototypes.ts';
import { SetsResources } from '../../prototypes/scoped-resources.ts';
import { containsKind, type Entity } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { toPlain } from '../../reflect/serialize/values.ts';
import { Baselines } from '../../save/snapshot/baseline.ts';
import type { FieldProvenance } from '../messages.ts';
import { CODES, RemoteError } from '../rpc/errors.ts';
import { isShown, patchName, wireName } from '../wire/names.ts';
import type { FieldKey, NodeAddress, Setting } from './edit-requests.ts';
import { sameValue } from './same-value.ts';

export interface LiveField {
  readonly key: FieldKey;
  readonly value: Plain;
  /** True when the value was passed to `spawn`. */
  readonly isGiven: boolean;
  /** The part of the provenance that is known without reading files. */
  readonly known: Omit<FieldProvenance, keyof Setting>;
}

export interface LiveFields {
  readonly fields: readonly LiveField[];
  /** The prototype node that defines it, or the reason why none does. */
  readonly location: NodeAddress | string;
}

export function entityFields({ world, registry }: App, entity: Entity): LiveFields {
  const { node, given } = world.access.originOf(entity);
  const baseline = new Baselines().of(node, () => membersWith(world, entity));
  const types = world
    .componentsOf(entity)
    .filter((type) => isShown(registry, type) && !type.computed && type !== ChildOf);
  const fields = types.flatMap((type) =>
    fieldsOf(packValue(type, world.read(entity, type)), baseline.get(type), registry, {
      changedBy: world.tracksAuthors ? world.changedBy(entity, type) : undefined,
      isGiven: (leaf) => given.some((set) => set.type === type && (!leaf || set.has(leaf))),
    }),
  );
  const why = 'Code spawned this entity without a prototype, so no file describes it.';
  return { fields, location: nodeAddressOf(world, entity, 'components') ?? why };
}

export function resourceFields({ world, registry }: App, type: Resource): LiveFields {
  if (world.findResource(type) === undefined)
    throw new RemoteError(CODES.resourceAbsent, `The world has no resource ${type.name}.`);
  const holder = world.findResource(Prototypes)?.scopedResources.holderOf(type);
  const baseline = holder && world.get(holder, SetsResources).value.find((value) => value.type === type);
  const why = `No spawned prototype sets ${type.name}. To tune it, add "${type.name}:" under the resources of one.`;
  return {
    fields: fieldsOf(packValue(type, world.readResource(type)), baseline ?? type.defaults, registry),
    location: (holder && nodeAddressOf(world, holder, 'resources')) ?? why,
  };
}

function nodeAddressOf(world: World, entity: Entity, section: NodeAddress['section']): NodeAddress | undefined {
  const { compiled, node } = world.access.originOf(entity);
  const params = compiled?.params && { params: compiled.params.values };
  return compiled && { prototype: compiled.name, ...params, node: node!.path, section };
}

function fieldsOf(
  now: Packed,
  baseline: Packed | undefined,
  registry: TypeRegistry,
  { changedBy, isGiven }: { changedBy?: string; isGiven?(leaf: Leaf | undefined): boolean } = {},
): LiveField[] {
  return slotsOf(now.type).map(([steps, slot]) => {
    const [value, original] = [now, baseline].map((each) => each && toPlain(slot.field, each.unpack(slot), registry));
    const changed = !sameValue(slot.field, value, original);
    const known = {
      type: wireName(now.type),
      path: steps.join('.'),
      ...(original !== undefined && { original }),
      changed,
      ...(changed && changedBy !== undefined && { changedBy }),
      ...(containsKind(slot.field, ['entity']) && {
        unsavable:
          'It refers to an entity. A file does that with a path, such as ../Door, which has to be written by hand.',
      }),
    };
    const key = { type: patchName(now.type), steps };
    return { key, value: value!, isGiven: isGiven?.(slot.inner ? undefined : slot) ?? false, known };
  });
}

/** Returns a type's leaves with their paths. A marker component has no leaves, so its root is returned. */
export function slotsOf({ layout }: StoredType): [steps: string[], slot: LayoutNode][] {
  const below = (slot: LayoutNode, steps: string[]): [string[], LayoutNode][] =>
    slot.inner ? [...slot.inner].flatMap(([name, inner]) => below(inner, [...steps, name])) : [[steps, slot]];
  return layout.leaves.length === 0 ? [[[], layout.root]] : below(layout.root, []);
}

/** Returns the entities of this entity's instance in node order, with 0 for despawned ones. */
function membersWith({ access }: World, entity: Entity): Entity[] {
  const root = access.instanceRootOf(entity);
  const { compiled } = access.originOf(entity);
  const members = access.entities().filter((other) => access.instanceRootOf(other) === root);
  const byNode = new Map(members.map((member) => [access.originOf(member).node, member]));
  return compiled!.nodes.map((node) => byNode.get(node) ?? (0 as Entity));
}
