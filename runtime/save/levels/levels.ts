import { SpawnwrightError } from '../../core/error.ts';
import { ChildOf, type Component, Name, packed } from '../../ecs/component.ts';
import type { SpawnParams } from '../../ecs/spawn/params.ts';
import type { Rows } from '../../ecs/spawn/row-template.ts';
import { RowTemplate } from '../../ecs/spawn/row-template.ts';
import type { Packed } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import { Prototypes } from '../../prototypes/prototypes.ts';
import { SetsResources } from '../../prototypes/scoped-resources.ts';
import type { Entity, PrototypeName } from '../../reflect/fields/field.ts';
import { AnimationClips } from '../../scene/animation/components.ts';
import { Transform } from '../../scene/transform/transform.ts';
import { InstanceIndex, type LevelPart } from './instance-index.ts';

/** The options of `Levels.load` and `Levels.unload`. */
export interface LevelOptions {
  /** Entities to keep across the change, with their descendants, such as the player. Null and dead ids are ignored. */
  readonly keep?: readonly (Entity | null)[];
}

/** @internal Returns a prototype's rows, or undefined if it is unknown or abstract. */
export function findRows(world: World, name: string): Rows | undefined {
  try {
    return world.access.rowsFor(name);
  } catch (error) {
    if (error instanceof SpawnwrightError && /^(unknown|abstract)-prototype$/.test(error.code)) return undefined;
    throw error;
  }
}

/** @internal Like `findRows`, without compiling a prototype that may never be spawned. */
export function canSpawn(world: World, name: string): boolean {
  const prototypes = world.getResource(Prototypes);
  return prototypes.find(name) !== undefined || (prototypes.fetch !== undefined && findRows(world, name) !== undefined);
}

/** @internal Returns the rows of the `_dynamic` file beside a level, or beside its nearest template that has one. */
export function dynamicFileOf(world: World, level: Rows): Rows | undefined {
  const prototypes = world.getResource(Prototypes);
  const names = new Set([level[0]!.compiled!.name]);
  for (const name of names) {
    const dynamicName = name.replace(/\.(glb|gltf)$/i, '_dynamic.$1');
    if (dynamicName !== name && canSpawn(world, dynamicName)) return world.access.rowsFor(dynamicName);
    for (const template of prototypes.definitionOf(name)?.root.templates ?? []) names.add(template.name);
  }
  return undefined;
}

/** The components that each of the two files keeps on its own root. */
const PER_FILE: readonly unknown[] = [Name, Transform, AnimationClips];

/** @internal Blender writes the scene's components into both files, but a level must have them only once. */
export function duplicatedComponents(level: Rows): Component[] {
  return level[0]!
    .node!.values.map(({ type }) => type as Component)
    .filter((type) => type === SetsResources || !(type.computed || PER_FILE.includes(type)));
}

function without({ compiled, node }: RowTemplate, types: readonly Component[]): RowTemplate {
  const isKept = ({ type }: Packed): boolean => !types.includes(type as Component);
  const { values, link } = node!;
  return new RowTemplate(compiled, {
    ...node!,
    values: values.filter(isKept),
    link: link && ((all) => link(all).filter(isKept)),
  });
}

/** @internal Runs a step and collects its error, for a change that must complete even if the game's hooks throw. */
export function attempt(errors: unknown[], step: () => void): void {
  try {
    step();
  } catch (error) {
    errors.push(error);
  }
}

/**
 * The resource that loads and unloads levels (scenes, in other engines). A level is any prototype or glTF file. Changes
 * take effect immediately, so a system must defer them with `commands.add`.
 *
 * @example
 * ```ts
 * const enterCave = system({ levels: Levels, keys: Keyboard }, ({ levels, keys, commands }) => {
 *   if (keys.justPressed('KeyE')) commands.add(() => levels.load('Cave', { keep: [player] }));
 * });
 * ```
 */
export class Levels {
  /** @internal Counts the changes of level. */
  changes = 0;
  readonly #world: World;
  #parts: readonly LevelPart[] = [];

  /** @internal */
  constructor(world: World) {
    this.#world = world;
    world.getResource(Prototypes).reloader.onUpdate = (root, compiled, follow) => {
      const followed = (part: LevelPart): LevelPart => ({
        ...part,
        compiled,
        spawned: new Map([...part.spawned].map(([path, entity]) => [follow(path), entity])),
        gone: new Set([...part.gone].map(follow)),
      });
      this.#parts = this.#parts.map((part) => (part.root === root ? followed(part) : part));
    };
  }

  /** The name of the loaded level, if there is one. */
  get current(): PrototypeName | undefined {
    return this.parts[0]?.compiled.name as PrototypeName | undefined;
  }

  /** The root entity of the loaded level, if there is one. */
  get root(): Entity | undefined {
    return this.parts[0]?.root;
  }

  /** @internal False once the game has despawned the root. */
  get isIntact(): boolean {
    return this.parts.length === this.#parts.length;
  }

  /** @internal Empty once the game has despawned the root. */
  get parts(): readonly LevelPart[] {
    return this.#world.isAlive(this.#parts[0]?.root ?? null) ? this.#parts : [];
  }

  /** @internal */
  set parts(parts: readonly LevelPart[]) {
    this.#parts = parts;
    this.changes++;
  }

  /**
   * Unloads the current level, spawns this one with its `_dynamic` file, and returns its root. `params` sets its
   * parameters. An unknown name, or a parameter that does not fit, throws and changes nothing.
   */
  load(name: PrototypeName, options: LevelOptions & { readonly params?: SpawnParams } = {}): Entity {
    const world = this.#world;
    const { access } = world;
    access.expectUnlocked(`load the level "${name}"`);
    const level = access.rowsFor(name, options.params);
    const dynamic = dynamicFileOf(world, level);
    const errors: unknown[] = [];
    if (this.#parts.length > 0) this.clear(errors, options.keep);

    // Reserve the ids first, so that hooks can already read `current` and `root`.
    const files = dynamic ? [level, dynamic.with(0, without(dynamic[0]!, duplicatedComponents(level)))] : [level];
    const parts = files.map(
      (rows, i): LevelPart => ({
        levelFile: i === 0 ? 'level' : 'dynamic',
        root: access.reserve(),
        compiled: rows[0]!.compiled!,
        spawned: new Map(),
        gone: new Set(),
      }),
    );
    this.parts = parts;
    const spawnFiles = (): void => {
      for (const [i, rows] of files.entries()) {
        const { root, spawned } = parts[i]!;
        access.spawnAt(root, rows, i === 0 ? [] : [packed(ChildOf(parts[0]!.root))]);
        for (const entity of [root, ...world.descendantsOf(root)])
          spawned.set(access.originOf(entity).node!.path, entity);
      }
    };
    attempt(errors, () => access.batch(spawnFiles));
    if (errors.length > 0) throw errors[0];
    return parts[0]!.root;
  }

  /** Despawns the level and every `Dynamic` entity. Without a level it does nothing. */
  unload(options: LevelOptions = {}): void {
    this.#world.access.expectUnlocked('unload the level');
    const errors: unknown[] = [];
    if (this.#parts.length > 0) this.clear(errors, options.keep);
    if (errors.length > 0) throw errors[0];
  }

  /** @internal */
  clear(errors: unknown[], keep: LevelOptions['keep'] = []): void {
    const world = this.#world;
    const index = new InstanceIndex(world, this.#parts);
    const files = index.instances.slice(0, this.#parts.length).map((instance) => ({ instance, position: 0 }));
    const toDespawn = new Set([...index.below(files), ...index.dynamic(false)]);
    const kept = index.below(keep.filter((entity) => world.isAlive(entity)).map((entity) => index.slotOf(entity!)));
    for (const entity of kept) toDespawn.delete(entity);
    for (const entity of kept) {
      if (toDespawn.has(world.parentOf(entity)!)) attempt(errors, () => world.remove(entity, ChildOf));
    }
    for (const entity of toDespawn) if (world.isAlive(entity)) attempt(errors, () => world.despawn(entity));
    this.parts = [];
  }
}
