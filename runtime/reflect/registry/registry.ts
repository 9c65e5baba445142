import { SpawnwrightError } from '../../core/error.ts';
import { type Field, innerFields } from '../fields/field.ts';
import { adviceOnType } from './missing-plugin-advice.ts';
import { BUILT_IN, type NamedType, type TypeData } from './named-type.ts';
import { shortName } from './short-name.ts';

/** The game's reflection data: every registered type, by the names that files, saves and tools use for it. */
export class TypeRegistry implements Iterable<NamedType> {
  readonly #byPath = new Map<string, NamedType>();
  /** The types by short name and by alias. */
  readonly #byName = new Map<string, NamedType[]>();
  /** The types by the short or full form of an alias. These match only when nothing else has the name. */
  readonly #byImpliedName = new Map<string, NamedType[]>();
  readonly #data = new Map<object, Map<NamedType, unknown>>();

  /** Adds types, with the named types of their fields and the components they require. Adding one again does nothing. */
  register(...types: NamedType[]): this {
    for (const type of types) {
      const known = this.#byPath.get(type.path);
      if (known === type) continue;
      if (known) {
        throw new SpawnwrightError(
          'duplicate-type',
          `Two types are named ${type.path}. Rename one, or give it a longer path such as "mod::${type.name}".`,
        );
      }
      this.#byPath.set(type.path, type);
      addTo(this.#byName, [type.name, ...(type.aliases ?? [])], type);
      addTo(this.#byImpliedName, impliedNames(type), type);
      for (const { key, data } of type.data ?? []) this.#dataOf(key).set(type, data);
      this.#registerFields(type.field);
      if ('requires' in type) this.register(...(type.requires as NamedType[]));
    }
    return this;
  }

  /** The type with this full path, short name or alias. Undefined when there is none, or more than one. */
  find(name: string): NamedType | undefined {
    const matches = this.matches(name);
    return matches.length === 1 ? matches[0] : undefined;
  }

  /** Like `find`, but throws an error that suggests a name or lists the ambiguous types. */
  get(name: string): NamedType {
    const matches = this.matches(name);
    if (matches.length === 1) return matches[0]!;
    if (matches.length > 1) {
      const paths = matches.map((type) => type.path).sort();
      throw new SpawnwrightError('ambiguous-type', `"${name}" could be ${paths.join(' or ')}. Write the full path.`);
    }
    const hint = adviceOnType(shortName(name), this.#byName.keys(), (match) => this.find(match)?.name ?? match);
    throw new SpawnwrightError('unknown-type', `There is no type named "${name}". ${hint}`);
  }

  /** @internal Every type that a name could mean. The game's own types hide a built-in of the same name. */
  matches(name: string): readonly NamedType[] {
    const exact = this.#byPath.get(name);
    if (exact) return [exact];
    const all = this.#byName.get(name) ?? this.#byImpliedName.get(name) ?? [];
    if (all.length < 2) return all;
    const own = all.filter((type) => !type.path.startsWith(BUILT_IN));
    return own.length > 0 ? own : all;
  }

  /** @internal The short name where it finds this type again, otherwise the full path. */
  nameOf(type: NamedType): string {
    return this.find(type.name) === type ? type.name : type.path;
  }

  /** @internal The type's aliases, with the short and full forms that resolve to it. */
  aliasesOf(type: NamedType): string[] {
    const implied = impliedNames(type).filter((name) => name !== type.name && name !== type.path);
    return [...new Set([...(type.aliases ?? []), ...implied.filter((name) => this.find(name) === type)])];
  }

  /** Attaches data to a type that someone else declared. */
  setData<Data>(type: NamedType, key: TypeData<Data>, data: Data): void {
    this.register(type).#dataOf(key).set(type, data);
  }

  /** Every registered type that has this kind of data, with the data. */
  withData<Data>(key: TypeData<Data>): ReadonlyMap<NamedType, Data> {
    return this.#dataOf(key) as Map<NamedType, Data>;
  }

  /** Iterates over the types in the order of registration. */
  [Symbol.iterator](): Iterator<NamedType> {
    return this.#byPath.values();
  }

  #dataOf(key: object): Map<NamedType, unknown> {
    if (!this.#data.has(key)) this.#data.set(key, new Map());
    return this.#data.get(key)!;
  }

  #registerFields(field: Field): void {
    if (field.declared) this.register(field.declared);
    for (const inner of innerFields(field)) this.#registerFields(inner);
  }
}

function addTo(index: Map<string, NamedType[]>, names: readonly string[], type: NamedType): void {
  for (const name of new Set(names)) index.set(name, [...(index.get(name) ?? []), type]);
}

/**
 * An alias is a former name, and files hold names both short and in full. So `Health` also stands for `game::Health`
 * and for that name in the type's own module, and `old::Health` for `Health`. Built-ins list Bevy's paths exactly.
 */
function impliedNames({ path, aliases = [] }: NamedType): string[] {
  if (path.startsWith(BUILT_IN)) return [];
  const module = /^[^<]*::/.exec(path)?.[0] ?? '';
  return aliases.flatMap((alias) => (alias.includes('::') ? shortName(alias) : [`game::${alias}`, module + alias]));
}
