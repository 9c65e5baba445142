import type { App } from '../app/app.ts';
import { Assets } from '../assets/assets.ts';
import type { Handle } from '../assets/counted-cache.ts';
import { spellingsOf } from '../assets/paths.ts';
import { SpawnwrightError } from '../core/error.ts';
import { suggest } from '../core/suggest.ts';
import type { CompiledPrototype } from '../ecs/spawn/compiled-prototype.ts';
import type { World } from '../ecs/world.ts';
import type { PrototypeName } from '../reflect/fields/field.ts';
import type { TypeRegistry } from '../reflect/registry/registry.ts';
import { Compiler } from './compile/compiler.ts';
import { filesOf, loadAll } from './compile/preload.ts';
import {
  type Bundle,
  blueprintPaths,
  type Definition,
  pathsInLibrary,
  type ReportAt,
  templatesIn,
} from './definition.ts';
import { Reloader } from './instances/live-reload.ts';
import { BlueprintTags } from './instances/tags.ts';
import type { ResolvedNode } from './resolve/node.ts';
import { Resolver } from './resolve/resolver.ts';
import { ScopedResources } from './scoped-resources.ts';

/**
 * The resource that holds the prototypes (prefabs) and blueprints that a world can spawn. Each is resolved and compiled
 * when it is first spawned.
 *
 * @example
 * ```ts
 * const prototypes = world.getResource(Prototypes);
 * const name = prototypes.get(location.hash.slice(1)); // throws if it is unknown
 * const loading = prototypes.preload(name);
 * await loading.value;
 * world.spawn(name);
 * ```
 */
export class Prototypes {
  /** @internal Called for a name that is not installed. Tools that check on demand set it. */
  fetch: ((name: string) => Bundle) | undefined;
  /** @internal */
  readonly scopedResources: ScopedResources;
  /** @internal */
  readonly reloader: Reloader;
  readonly #world: World;
  readonly #registry: TypeRegistry;
  readonly #definitions = new Map<string, Definition>();
  readonly #tags = new BlueprintTags();
  readonly #compiler: Compiler;
  /** Maps every name that has been spawned to the name of its definition. */
  readonly #inUse = new Map<string, string>();
  #resolver: Resolver;

  /** @internal */
  constructor(world: World, registry: TypeRegistry) {
    this.#world = world;
    this.#registry = registry;
    this.#compiler = new Compiler(registry, this.#tags);
    this.scopedResources = new ScopedResources(world);
    this.reloader = new Reloader(world, registry, this.scopedResources);
    this.#resolver = this.#newResolver();
    world.access.prototypeSource = { compile: (name) => this.#compile(name) };
  }

  /** The sorted names of everything that can be spawned. Abstract prototypes are not included. */
  get names(): PrototypeName[] {
    return [...this.#definitions.values()]
      .flatMap(({ name, abstract }) => (abstract ? [] : [name as PrototypeName]))
      .sort();
  }

  /**
   * Looks up a name that is known only at run time, and gives it the type that `spawn` takes. Returns undefined if it
   * is unknown or abstract. With `library`, it looks for a blueprint of that name in that folder.
   */
  find(name: string, library?: string): PrototypeName | undefined {
    const definition = this.#lookUp(name, library);
    return definition?.abstract ? undefined : (definition?.name as PrototypeName | undefined);
  }

  /** Like `find`, but throws `unknown-prototype`, with a suggestion, or `abstract-prototype`. */
  get(name: string, library?: string): PrototypeName {
    const found = this.find(name, library);
    if (found !== undefined) return found;
    if (library !== undefined) {
      const [path] = pathsInLibrary(name, library);
      throw new SpawnwrightError('unknown-prototype', `There is no blueprint "${path}".${suggest(path!, this.names)}`);
    }
    if (this.#lookUp(name))
      throw new SpawnwrightError(
        'abstract-prototype',
        `"${name}" is abstract: it is a base for others, and cannot be spawned.`,
      );
    throw new SpawnwrightError(
      'unknown-prototype',
      `There is no prototype or blueprint named "${name}".${suggest(name, this.names)}`,
    );
  }

  /**
   * Starts loading every file that a prototype uses, including those of the prototypes that its fields name. They stay
   * in memory until the handle is released. The promise rejects with an error that names the file that failed.
   */
  preload(name: PrototypeName): Handle<Promise<void>> {
    const files = filesOf(name, {
      registry: this.#registry,
      treeOf: (asked) => this.#treeOf(asked),
      contentsOf: (node, prototype) => this.#compiler.contentsOf(node, prototype),
    });
    return loadAll(this.#world.getResource(Assets), files, `"${name}"`);
  }

  /** @internal */
  definitionOf(name: string): Definition | undefined {
    return this.#definitions.get(name);
  }

  /** @internal Adds or replaces definitions, and hot reloads their instances and those of their dependents. */
  install({ definitions, removed = [] }: Bundle): void {
    const { access } = this.#world;
    access.expectUnlocked('load prototypes');
    for (const name of removed) this.#definitions.delete(name);
    for (const definition of definitions) this.#define(definition);
    this.#resolver = this.#newResolver();
    if (this.#inUse.size === 0) return;

    const stale = this.#withDependents([...removed, ...definitions.map(({ name }) => name)]);
    const live = new Set<string>();
    for (const [asked, name] of this.#inUse) {
      if (stale.has(name) || stale.has(asked)) access.invalidate(asked);
      // Instances of a removed prototype stay as they are, and are updated again if it is restored.
      if (stale.has(name) && this.find(name) === name) live.add(name);
    }
    this.reloader.reload(live);
  }

  #define(definition: Definition): void {
    this.#definitions.set(definition.name, definition);
    this.#tags.add(definition);
  }

  #treeOf(asked: string): ResolvedNode {
    const missing = this.#lookUp(asked) ? [] : (this.fetch?.(asked).definitions ?? []);
    for (const definition of missing) this.#define(definition);
    return this.#resolver.resolve(this.#definitions.get(this.get(asked))!);
  }

  #compile(asked: string): CompiledPrototype {
    const tree = this.#treeOf(asked);
    const name = this.get(asked);
    const compiled = this.#compiler.compile(name, tree);
    this.#inUse.set(asked, name).set(name, name);
    return compiled;
  }

  #lookUp(name: string, library?: string): Definition | undefined {
    const candidates = library === undefined ? [name, ...blueprintPaths(name)] : pathsInLibrary(name, library);
    const found = candidates.flatMap(spellingsOf).find((candidate) => this.#definitions.has(candidate));
    return found === undefined ? undefined : this.#definitions.get(found);
  }

  #withDependents(names: readonly string[]): Set<string> {
    const users = new Map<string, string[]>();
    for (const { name, root } of this.#definitions.values()) {
      for (const used of templatesIn(root)) {
        if (!users.has(used.name)) users.set(used.name, []);
        users.get(used.name)!.push(name);
      }
    }
    const all = new Set(names);
    for (const name of all) for (const user of users.get(name) ?? []) all.add(user);
    return all;
  }

  /** Each bundle is checked, but a mod can still break what the game's own prototypes expect of a template. */
  #newResolver(): Resolver {
    const report: ReportAt = (_at, _code, message, more) =>
      more?.severity !== 'warning' && this.#world.onWarning(message);
    return new Resolver((name) => this.#definitions.get(name), this.#registry, report);
  }
}

/** Lets the app's world spawn by name. */
export function prototypesPlugin(app: App): void {
  app.insertResource(new Prototypes(app.world, app.registry));
}
