import { type Definition, isBlueprintPart, type ParameterInfo } from '../../runtime/prototypes/definition.ts';

/** The names by which files and code refer to the game's prototypes, blueprints and assets. */
export interface ContentNames {
  /** What can be spawned, by its own name or path. */
  readonly spawnable: readonly string[];
  readonly abstract: readonly string[];
  /** Every file under the assets root that is not a prototype file. */
  readonly assets: readonly string[];
  /** The present name for each former one. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** The parameters of each spawnable prototype that has any. */
  readonly parameters?: ReadonlyMap<string, ParametersByName>;
}

export type ParametersByName = Readonly<Record<string, ParameterInfo>>;

/** Collects the names in NFC, so that the generated files are the same on every operating system. */
export function namesOf(
  definitions: readonly Definition[],
  assets: Iterable<string>,
  parametersOf: (name: string) => ParametersByName,
): ContentNames {
  const sorted = (abstract: boolean): string[] =>
    definitions
      .flatMap((each) => (Boolean(each.abstract) === abstract && !isBlueprintPart(each) ? each.name : []))
      .map((name) => name.normalize())
      .sort();
  const taken = new Set(definitions.map(({ name }) => name.normalize()));
  const aliases = definitions.flatMap(({ name, root }) =>
    (root.aliases ?? []).map((alias) => [alias.normalize(), name.normalize()] as const),
  );
  const parameters = definitions.flatMap(({ name, abstract }) => {
    const found = abstract ? {} : parametersOf(name);
    return Object.keys(found).length > 0 ? [[name.normalize(), found] as const] : [];
  });
  const byName = <Value>(entries: (readonly [string, Value])[]) =>
    new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  return {
    aliases: byName(aliases.filter(([alias]) => !taken.has(alias))),
    parameters: byName(parameters),
    spawnable: sorted(false),
    abstract: sorted(true),
    assets: Array.from(assets, (file) => file.normalize()).sort(),
  };
}

/** The short names of the blueprints in these folders: `Rock` for `blueprints/Rock.glb`. */
export function bareNames({ spawnable }: ContentNames, folders: RegExp): string[] {
  const taken = new Set(spawnable);
  const bare = spawnable.flatMap((name) =>
    folders.test(name) && /\.(glb|gltf)$/.test(name) ? name.replace(folders, '').replace(/\.\w+$/, '') : [],
  );
  return [...new Set(bare)].filter((name) => !taken.has(name));
}

/** Returns the parameters by the name of their prototype, and by each of its former names. */
export function parametersByAnyName({ parameters, aliases = new Map() }: ContentNames): Map<string, ParametersByName> {
  const all = new Map(parameters);
  for (const [alias, name] of aliases) if (parameters?.has(name)) all.set(alias, parameters.get(name)!);
  return all;
}
