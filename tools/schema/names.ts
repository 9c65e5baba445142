import { type Definition, isBlueprintPart } from '../../runtime/prototypes/definition.ts';

/** The names by which files and code refer to the game's prototypes, blueprints and assets. */
export interface ContentNames {
  /** What can be spawned, by its own name or path. */
  readonly spawnable: readonly string[];
  readonly abstract: readonly string[];
  /** Every file under the assets root that is not a prototype file. */
  readonly assets: readonly string[];
}

/** Collects the names in NFC, so that the generated files are the same on every operating system. */
export function namesOf(definitions: readonly Definition[], assets: Iterable<string>): ContentNames {
  const sorted = (abstract: boolean): string[] =>
    definitions
      .flatMap((each) => (Boolean(each.abstract) === abstract && !isBlueprintPart(each) ? each.name : []))
      .map((name) => name.normalize())
      .sort();
  return {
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
