// Sorts a world's entities into the instances that they were spawned as, and finds those that change in play.

import { EntityMap } from '../../ecs/entity-map.ts';
import type { CompiledNode, CompiledPrototype } from '../../ecs/spawn/compiled-prototype.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Dynamic, Unsaved } from '../../scene/dynamic.ts';

/** A level's own file, and the `_dynamic` file beside it. */
export type LevelFile = 'level' | 'dynamic';

/** One file of a loaded level. */
export interface LevelPart {
  readonly half: LevelFile;
  readonly root: Entity;
  readonly template: CompiledPrototype;
  /** Its entities as they were spawned, by path. One forgets its node when a prototype is applied to it. */
  readonly spawned: Map<string, Entity>;
  /** The paths that the loaded save had as gone. */
  readonly gone: ReadonlySet<string>;
}

/** What one spawn made. An entity spawned from code alone is an instance without a template. */
export interface IndexedInstance {
  /** It may be gone, or have become the root of another instance. */
  readonly root: Entity;
  readonly template: CompiledPrototype | undefined;
  readonly half: LevelFile | undefined;
  /** The live entities, at the positions of their nodes. */
  readonly members: (Entity | undefined)[];
}

/** Where an entity belongs. */
export interface InstanceSlot {
  readonly instance: IndexedInstance;
  readonly position: number;
}

interface PrototypeOutline {
  readonly positions: ReadonlyMap<string, number>;
  readonly children: readonly number[][];
}

/** Lookups in templates, each worked out once. */
class Outlines {
  readonly #known = new Map<CompiledPrototype, PrototypeOutline>();

  of(template: CompiledPrototype): PrototypeOutline {
    let outline = this.#known.get(template);
    if (!outline) {
      const children = template.nodes.map((): number[] => []);
      for (const [i, { parent }] of template.nodes.entries()) children[parent]?.push(i);
      outline = { positions: new Map(template.nodes.map(({ path }, i) => [path, i])), children };
      this.#known.set(template, outline);
    }
    return outline;
  }
}

export function isDynamicNode({ values }: CompiledNode): boolean {
  const brings = (type: typeof Dynamic): boolean => type === Dynamic || (type.requires as (typeof type)[]).some(brings);
  return values.some(({ type }) => brings(type as typeof Dynamic));
}

export class InstanceIndex {
  /** The level's halves come first. */
  readonly instances: IndexedInstance[] = [];
  readonly #world: World;
  readonly #outlines = new Outlines();
  readonly #places = new EntityMap<InstanceSlot>();

  constructor(world: World, level: readonly LevelPart[]) {
    this.#world = world;
    const byRoot = new Map<Entity, IndexedInstance[]>();
    for (const { half, root, template } of level) {
      const instance = { half, root, template, members: [] };
      this.instances.push(instance);
      byRoot.set(root, [instance]);
      if (world.isAlive(root)) this.#seat(root, instance, 0);
    }
    for (const entity of world.access.entities()) {
      if (this.#places.has(entity)) continue;
      const { template, node } = world.access.originOf(entity);
      const root = world.access.instanceRootOf(entity);
      const position = template ? this.#outlines.of(template).positions.get(node!.path)! : 0;
      // Each prototype that is applied to an entity leaves parts with the same root.
      const others = byRoot.get(root) ?? [];
      let instance = others.find((other) => other.template === template && !other.members[position]);
      if (!instance) {
        instance = { root, template, half: undefined, members: [] };
        this.instances.push(instance);
        byRoot.set(root, [...others, instance]);
      }
      this.#seat(entity, instance, position);
    }
  }

  placeOf(entity: Entity): InstanceSlot {
    return this.#places.get(entity)!;
  }

  /** What is `Dynamic`, or was so in the level's files, with all below it. For a save, without what is `Unsaved`. */
  dynamic(forSave: boolean): Set<Entity> {
    const world = this.#world;
    const starts: InstanceSlot[] = [];
    for (const instance of this.instances) {
      const { half, template, members } = instance;
      for (let position = 0; position < members.length; position++) {
        const inFile = half === 'dynamic' || (half && isDynamicNode(template!.nodes[position]!));
        if (inFile || world.has(members[position] ?? null, Dynamic)) starts.push({ instance, position });
      }
    }
    return this.below(starts, (entity) => forSave && world.has(entity, Unsaved));
  }

  /** These, their descendants, and the parts that were spawned below them, wherever those are attached now. */
  below(starts: readonly InstanceSlot[], stopsAt: (entity: Entity) => boolean = () => false): Set<Entity> {
    const found = new Set<Entity>();
    const waiting = [...starts];
    for (const { instance, position } of waiting) {
      const entity = instance.members[position];
      if (entity) {
        if (found.has(entity) || stopsAt(entity)) continue;
        found.add(entity);
        for (const child of this.#world.childrenOf(entity)) waiting.push(this.placeOf(child));
      }
      if (!instance.template) continue;
      for (const child of this.#outlines.of(instance.template).children[position]!)
        waiting.push({ instance, position: child });
    }
    return found;
  }

  #seat(entity: Entity, instance: IndexedInstance, position: number): void {
    instance.members[position] = entity;
    this.#places.set(entity, { instance, position });
  }
}
