import { system } from '../../app/system.ts';
import { component } from '../../ecs/component.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { Packed } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import type { Definition, Patch } from '../definition.ts';

/** On each entity that was a node of a blueprint: the path of that file. */
export const InBlueprint = component(builtIn('InBlueprint'), t.string(), {
  doc: 'On each entity that was a node of a blueprint: the path of that file.',
  computed: true,
});

/** Keeps `InBlueprint` off the entity's descendants. */
export const NoInBlueprint = component(
  builtIn('NoInBlueprint'),
  {},
  {
    doc: 'Keeps InBlueprint off the descendants of the entity.',
    aliases: [
      'blenvy::blueprints::spawn_from_blueprints::NoInBlueprint',
      'bevy_gltf_blueprints::spawn_from_blueprints::NoInBlueprint',
    ],
  },
);

/** Maps each blueprint node to its `InBlueprint` tag, so that the tag is compiled in and costs nothing at spawn. */
export class BlueprintTags {
  readonly #tags = new WeakMap<Patch, Packed>();

  add({ name, root }: Definition): void {
    if (!root.exported || !root.children) return;
    const tag = InBlueprint(name) as Packed;
    const parts = [...root.children];
    for (const part of parts) {
      this.#tags.set(part, tag);
      for (const child of part.children ?? []) parts.push(child);
    }
  }

  of(origin: Patch): Packed | undefined {
    return this.#tags.get(origin);
  }
}

/** Removes the tags as soon as an entity gains `NoInBlueprint`, so that no system sees them. */
export function untagOnOptOut(world: World): void {
  world.onAdd(NoInBlueprint, (entity, { commands }) => {
    for (const part of world.descendantsOf(entity)) commands.remove(part, InBlueprint);
  });
}

/** Removes the tags of descendants that are added later, as by live reload. */
export const untagNewParts = system(
  { optedOut: query().with(NoInBlueprint), tagged: query().added(InBlueprint) },
  ({ optedOut, tagged, world, commands }) => {
    if (optedOut.count === 0) return;
    for (const part of tagged.entities()) {
      let above = world.parentOf(part);
      while (above !== null && !world.has(above, NoInBlueprint)) above = world.parentOf(above);
      if (above !== null) commands.remove(part, InBlueprint);
    }
  },
);
