// Groups a world's entities by the prototype instance that they were spawned in, and finds the dynamic ones.

import { EntityMap } from '../../ecs/entity-map.ts';
import type { CompiledNode, CompiledPrototype } from '../../ecs/spawn/compiled-prototype.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Dynamic, Unsaved } from '../../scene/dynamic.ts';

/** A level's own file, and the `_dynamic` file beside it. */
export type LevelFile = 'level' | 'dynamic';

/** One file of a loaded level. */
export interface LevelPart {
  readonly levelFile: LevelFile;
  readonly root: Entity;
  readonly compiled: CompiledPrototype;
  /**
   * Its entities as they were spawned, by path. An entity loses its own record of this when a prototype is applied to
   * it.
   */
  readonly spawned: Map<string, Entity>;
  /** The paths that the loaded save marked as `gone`. */
  readonly gone: ReadonlySet<string>;
}

/** The entities of one spawn. An entity that was spawned without a prototype is an instance too. */
export interface IndexedInstance {
  /** The root may have been despawned, or have become the root of another instance. */
  readonly root: Entity;
  readonly compiled: CompiledPrototype | undefined;
  readonly levelFile: LevelFile | undefined;
  /** The live entities, by node index. */
  readonly members: (Entity | undefined)[];
}

/** An entity's instance, and its node index there. */
export interface InstanceSlot {
  readonly instance: IndexedInstance;
  readonly position: number;
}

interface PrototypeOutline {
  readonly positions: ReadonlyMap<string, number>;
  readonly children: readonly number[][];
}

/** Caches the path and child lookups of compiled prototypes. */
class Outlines {
  readonly #cache = new Map<CompiledPrototype, PrototypeOutline>();

  of(compiled: CompiledPrototype): PrototypeOutline {
    let outline = this.#cache.get(compiled);
    if (!outline) {
      const children = compiled.nodes.map((): number[] => []);
      for (const [i, { parent }] of compiled.nodes.entries()) children[parent]?.push(i);
      outline = { positions: new Map(compiled.nodes.map(({ path }, i) => [path, i])), children };
      this.#cache.set(compiled, outline);
    }
    return outline;
  }
}

export function isDynamicNode({ values }: CompiledNode): boolean {
  const implies = (type: typeof Dynamic): boolean =>
    type === Dynamic || (type.requires as (typeof type)[]).some(implies);
  return values.some(({ type }) => implies(type as typeof Dynamic));
}

export class InstanceIndex {
  /** The instances of the level's files come first. */
  readonly instances: IndexedInstance[] = [];
  readonly #world: World;
  readonly #outlines = new Outlines();
  readonly #slots = new EntityMap<InstanceSlot>();

  constructor(world: World, level: readonly LevelPart[]) {
    this.#world = world;
    const byRoot = new Map<Entity, IndexedInstance[]>();
    for (const { levelFile, root, compiled } of level) {
      const instance = { levelFile, root, compiled, members: [] };
      this.instances.push(instance);
      byRoot.set(root, [instance]);
      if (world.isAlive(root)) this.#assign(root, instance, 0);
    }
    for (const entity of world.access.entities()) {
      if (this.#slots.has(entity)) continue;
      const { compiled, node } = world.access.originOf(entity);
      const root = world.access.instanceRootOf(entity);
      const position = compiled ? this.#outlines.of(compiled).positions.get(node!.path)! : 0;
      // Each prototype that is applied to an entity adds an instance with the same root.
      const others = byRoot.get(root) ?? [];
      let instance = others.find((other) => other.compiled === compiled && !other.members[position]);
      if (!instance) {
        instance = { root, compiled, levelFile: undefined, members: [] };
        this.instances.push(instance);
        byRoot.set(root, [...others, instance]);
      }
      this.#assign(entity, instance, position);
    }
  }

  slotOf(entity: Entity): InstanceSlot {
    return this.#slots.get(entity)!;
  }

  /**
   * Returns the entities that are `Dynamic`, or are so in the level's files, with their descendants. `forSave` excludes
   * `Unsaved` subtrees.
   */
  dynamic(forSave: boolean): Set<Entity> {
    const world = this.#world;
    const starts: InstanceSlot[] = [];
    for (const instance of this.instances) {
      const { levelFile, compiled, members } = instance;
      for (let position = 0; position < members.length; position++) {
        const inFile = levelFile === 'dynamic' || (levelFile && isDynamicNode(compiled!.nodes[position]!));
        if (inFile || world.has(members[position] ?? null, Dynamic)) starts.push({ instance, position });
      }
    }
    return this.below(starts, (entity) => forSave && world.has(entity, Unsaved));
  }

  /** Returns these entities, their descendants, and those spawned as their descendants, even if since reparented. */
  below(starts: readonly InstanceSlot[], stopsAt: (entity: Entity) => boolean = () => false): Set<Entity> {
    const found = new Set<Entity>();
    const waiting = [...starts];
    for (const { instance, position } of waiting) {
      const entity = instance.members[position];
      if (entity) {
        if (found.has(entity) || stopsAt(entity)) continue;
        found.add(entity);
        for (const child of this.#world.childrenOf(entity)) waiting.push(this.slotOf(child));
      }
      if (!instance.compiled) continue;
      for (const child of this.#outlines.of(instance.compiled).children[position]!)
        waiting.push({ instance, position: child });
    }
    return found;
  }

  #assign(entity: Entity, instance: IndexedInstance, position: number): void {
    instance.members[position] = entity;
    this.#slots.set(entity, { instance, position });
  }
}
