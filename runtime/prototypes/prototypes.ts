import type { App } from '../app/app.ts';
import { Assets } from '../assets/assets.ts';
import type { Handle } from '../assets/counted-cache.ts';
import { spellingsOf } from '../assets/paths.ts';
import { describe } from '../core/describe.ts';
import { SpawnwrightError } from '../core/error.ts';
import { suggest } from '../core/suggest.ts';
import { Name } from '../ecs/component.ts';
import type { CompiledPrototype } from '../ecs/spawn/compiled-prototype.ts';
import { SpawnParams } from '../ecs/spawn/params.ts';
import type { StoredType, Value } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import type { PrototypeName } from '../reflect/fields/field.ts';
import type { NamedType } from '../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../reflect/registry/registry.ts';
import { copyValue } from '../reflect/serialize/values.ts';
import { describeLack, describeUnfit, PrototypeReferences } from './check/trees/required-types.ts';
import { Compiler } from './compile/compiler.ts';
import { componentTypesOf, resourceHolder, typesLacking } from './compile/contents.ts';
import { filesOf, loadAll } from './compile/preload.ts';
import type { ModdableFile } from './definition.ts';
import {
  type Bundle,
  blueprintPaths,
  type Definition,
  type ParameterInfo,
  pathsInLibrary,
  type ReportAt,
  templatesIn,
} from './definition.ts';
import type { Expander } from './expand/expander.ts';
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
  /** @internal The game's own files that mods can affect. They are empty in a build without `spawnwright/loader`. */
  moddable: readonly ModdableFile[] = [];
  /** @internal See `Bundle.modFiles`. */
  modFiles: ReadonlySet<string> = new Set();
  /** @internal Under the dev server, installs an edit of the game's files. The loader wraps it, to keep its mods on top. */
  installEdit: ((bundle: Bundle) => void) | undefined;
  /** @internal Whether any prototype that has been installed has parameters. */
  hasParameters = false;
  /** @internal */
  readonly scopedResources: ScopedResources;
  /** @internal */
  readonly reloader: Reloader;
  readonly #world: World;
  readonly #registry: TypeRegistry;
  readonly #definitions = new Map<string, Definition>();
  readonly #tags = new BlueprintTags();
  readonly #compiler: Compiler;
  readonly #references: PrototypeReferences;
  /** Maps every name that has been spawned to the name of its definition. */
  readonly #inUse = new Map<string, string>();
  readonly #aliases = new Map<string, string>();
  #resolver: Resolver;
  /** Bounds the cache of expansions. It grows to hold a few of the largest tree that has been spawned. */
  #maxVariants = 1024;
  #newExpander: ((report: ReportAt) => Expander<object>) | undefined;
  #expander: Expander<object> | undefined;

  /** @internal */
  constructor(world: World, registry: TypeRegistry) {
    this.#world = world;
    this.#registry = registry;
    this.#compiler = new Compiler(registry, this.#tags);
    this.#references = new PrototypeReferences(registry, this.#compiler);
    this.scopedResources = new ScopedResources(world);
    this.reloader = new Reloader(world, registry, this.scopedResources, (name, given, warn) =>
      this.usableParams(name, given, warn),
    );
    this.#resolver = this.#newResolver();
    world.access.prototypeSource = { compile: (name, given) => this.#compile(name, given) };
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
   * Returns the value that spawning a prototype would give a component of its root, or a resource, without spawning it.
   * Returns undefined if it has none. The value is a copy, and its entity fields are null. Throws as `get` does.
   *
   * @example
   * ```ts
   * const prototypes = world.getResource(Prototypes);
   * const speed = prototypes.read('Wolf', Speed);
   * const health = prototypes.read('Wolf', Health, params({ level: 3 }));
   * ```
   */
  read<T extends StoredType>(name: PrototypeName, type: T, params?: SpawnParams): Value<T> | undefined {
    expectStoredType(type, 'read');
    if (params !== undefined && !(params instanceof SpawnParams))
      throw new SpawnwrightError('bad-argument', 'The third argument of read is made with params({ ... }).');
    const root = this.#treeOf(name, params);
    const node = type.role === 'resource' ? resourceHolder(root, type) : root;
    if (!node) return undefined;
    const found = this.#compiler.contentOf(node, type, name);
    if (found) return copyValue(type.field, found.value) as Value<T>;
    if ((type as NamedType) === Name) return root.origin.name as Value<T>;
    return componentTypesOf(node, this.#registry).has(type)
      ? (copyValue(type.field, type.field.initial) as Value<T>)
      : undefined;
  }

  /** The sorted names of the prototypes that can be spawned, and for which `read` finds all these types. */
  with(...types: NamedType[]): PrototypeName[] {
    for (const type of types) expectStoredType(type, 'with');
    return this.names.filter((name) => {
      const root = this.#resolver.resolve(this.#definitions.get(name)!);
      return typesLacking(root, types, this.#registry).length === 0;
    });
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
    return this.#definitions.get(name) ?? this.#formerlyNamed(name);
  }

  /** @internal Returns the parameters that a prototype declares or inherits, with their defaults. */
  parametersOf(name: string): Record<string, ParameterInfo> {
    return (this.hasParameters && this.#expander?.parametersOf(name)) || {};
  }

  /** @internal Gives the game the expand stage, so that it can spawn with `params`. */
  useExpander(create: (report: ReportAt) => Expander<object>): void {
    this.#newExpander = create;
    this.#resolver = this.#newResolver();
  }

  /**
   * @internal Returns those of an instance's parameters that its prototype still accepts, after live reload or in a save.
   * `warn` is told why any are left out.
   */
  usableParams(name: string, given: SpawnParams | undefined, warn: (message: string) => void): SpawnParams | undefined {
    if (!given || this.find(name) === undefined) return given;
    const values = { ...given.values };
    try {
      this.#expander?.withArguments(this.get(name), values, (parameter, _code, message) => {
        warn(`An instance of "${name}" gets the default instead. ${message}`);
        delete values[parameter];
      });
      const usable = new SpawnParams(values);
      this.#world.access.rowsFor(name, usable);
      return usable;
    } catch (error) {
      if (!(error instanceof SpawnwrightError)) throw error;
      warn(`An instance of "${name}" gets the default parameters instead of its own. ${error.message}`);
      return undefined;
    }
  }

  /** @internal Adds or replaces definitions, and hot reloads their instances and those of their dependents. */
  install({ definitions, removed = [], moddable = this.moddable, modFiles }: Bundle): void {
    const { access } = this.#world;
    access.expectUnlocked('load prototypes');
    this.moddable = moddable;
    if (modFiles) this.modFiles = new Set(modFiles);
    for (const name of removed) this.#definitions.delete(name);
    for (const definition of definitions) this.#define(definition);
    this.#resolver = this.#newResolver();
    if (this.#inUse.size === 0) return;

    // With other parameters, a prototype may use templates that it does not use by default.
    const parametric = this.hasParameters ? [...this.#definitions.values()].filter(({ source }) => source) : [];
    const stale = this.#withDependents([...removed, ...[...definitions, ...parametric].map(({ name }) => name)]);
    // A prototype may be removed by one update, and come back under a new name with a later one.
    for (const { root } of definitions) for (const alias of root.aliases ?? []) stale.add(alias);
    const live = new Set<string>();
    for (const [asked, name] of this.#inUse) {
      if (stale.has(name) || stale.has(asked)) access.invalidate(asked);
      // Instances of a removed prototype stay as they are, and are updated again if it is restored.
      if (stale.has(name) && (this.find(name) === name || this.#formerlyNamed(name))) live.add(name);
    }
    this.reloader.reload(live);
    if (this.#references.isNeeded)
      for (const name of new Set(this.#inUse.values()))
        if (!live.has(name) && this.find(name) === name) this.#checkReferences(name, this.#treeOf(name));
  }

  #define(definition: Definition): void {
    this.#definitions.set(definition.name, definition);
    this.#tags.add(definition);
    this.hasParameters ||= definition.source !== undefined;
    for (const alias of definition.root.aliases ?? []) this.#aliases.set(alias, definition.name);
  }

  #formerlyNamed(alias: string): Definition | undefined {
    const definition = this.#definitions.get(this.#aliases.get(alias) ?? '');
    return definition?.root.aliases?.includes(alias) ? definition : undefined;
  }

  #treeOf(asked: string, given?: SpawnParams): ResolvedNode {
    const missing = this.#lookUp(asked) ? [] : (this.fetch?.(asked).definitions ?? []);
    for (const definition of missing) this.#define(definition);
    const name = this.get(asked);
    const args = given?.values ?? {};
    const reject = (_parameter: string, code: string, message: string): never => {
      throw new SpawnwrightError(code, `Cannot spawn "${name}". ${message}`);
    };
    const [first] = Object.keys(args);
    if (first === undefined) return this.#resolver.resolve(this.#definitions.get(name)!);
    if (!this.#expander) return reject(first, 'unknown-parameter', `There is no parameter "${first}". It has none.`);
    // The resolver tells variants apart by identity, so both caches are dropped together.
    if (this.#expander.size > this.#maxVariants) this.#resolver = this.#newResolver();
    const before = this.#expander.size;
    const tree = this.#resolver.resolve(this.#expander.withArguments(name, args, reject)!);
    this.#maxVariants = Math.max(this.#maxVariants, 4 * (this.#expander.size - before));
    return tree;
  }

  #compile(asked: string, given: SpawnParams | undefined): CompiledPrototype {
    const tree = this.#treeOf(asked, given);
    const name = this.get(asked);
    const compiled = { ...this.#compiler.compile(name, tree), params: given };
    this.#inUse.set(asked, name).set(name, name);
    if (this.#references.isNeeded) this.#checkReferences(name, tree);
    return compiled;
  }

  /** The files were checked, but a mod or a parameter from code can still make a field name what lacks a type. */
  #checkReferences(name: string, tree: ResolvedNode): void {
    const warnings = new Set<string>();
    for (const reference of this.#references.in(tree, new Set())) {
      const target = this.#lookUp(reference.name);
      const lack = target && describeLack(this.#resolver.resolve(target), reference.needs, this.#registry);
      if (lack) warnings.add(`In "${name}", ${describeUnfit(reference, lack)}`);
    }
    for (const warning of warnings) this.#world.onWarning(warning);
  }

  #lookUp(name: string, library?: string): Definition | undefined {
    if (library === undefined && this.#definitions.has(name)) return this.#definitions.get(name);
    const candidates = library === undefined ? [name, ...blueprintPaths(name)] : pathsInLibrary(name, library);
    const found = candidates.flatMap(spellingsOf).find((candidate) => this.#definitions.has(candidate));
    if (found !== undefined) return this.#definitions.get(found);
    return library === undefined ? this.#formerlyNamed(name.normalize()) : undefined;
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
    const report: ReportAt = (_at, _code, message, more) => !more?.severity && this.#world.onWarning(message);
    this.#expander = this.#newExpander?.(report);
    return new Resolver((name) => this.definitionOf(name), this.#registry, report, this.#expander);
  }
}

function expectStoredType(type: NamedType, method: string): void {
  if (type?.role === 'component' || type?.role === 'resource') return;
  const message = `prototypes.${method} takes the type of a component or a resource, such as Health, not ${describe(type)}.`;
  throw new SpawnwrightError('bad-argument', message);
}

/** Lets the app's world spawn by name. */
export function prototypesPlugin(app: App): void {
  app.insertResource(new Prototypes(app.world, app.registry));
}
