// Under the dev server, loads a game's mods again after each edit of its own files, so that the edit does not drop them.
import type { Bundle, Definition, ModdableFile } from '../definition.ts';
import type { Prototypes } from '../prototypes.ts';
import { LoadedMods, type ModTarget } from './loaded-mods.ts';

/** One call of `loadPrototypes`, which can be repeated. */
type Load<Result = { readonly ok: boolean; readonly report: string }> = (mods: LoadedMods) => Result;

export class ModHistory {
  readonly #target: RevertibleTarget | undefined;
  readonly #loads: { readonly key: string; readonly load: Load }[] = [];
  #mods: LoadedMods;

  constructor(prototypes: Prototypes, warn: (message: string) => void) {
    this.#target = prototypes.installEdit && new RevertibleTarget(prototypes);
    this.#mods = new LoadedMods(this.#target ?? prototypes);
    if (this.#target) prototypes.installEdit = (edit) => this.#replay(edit, warn);
  }

  /** Runs a load, and keeps it if it succeeds. `key` identifies its mod and its paths. */
  run<Result extends ReturnType<Load>>(key: string, load: Load<Result>): Result {
    const result = load(this.#mods);
    if (!result.ok || !this.#target) return result;
    if (this.#loads.at(-1)?.key === key) this.#loads.pop();
    this.#loads.push({ key, load });
    return result;
  }

  #replay(edit: Bundle, warn: (message: string) => void): void {
    const target = this.#target!;
    const failures = new Map<string, string>();
    target.rebase(edit, () => {
      this.#mods = new LoadedMods(target);
      for (const { key, load } of this.#loads) {
        const { ok, report } = load(this.#mods);
        if (ok) failures.delete(key);
        else failures.set(key, report);
      }
    });
    for (const report of failures.values())
      warn(`A mod that was loaded no longer fits the game's files, and is left out until it does.\n${report}`);
  }
}

/** Remembers the game's own version of each definition that a mod changes. */
class RevertibleTarget implements ModTarget {
  moddable: readonly ModdableFile[];
  modFiles: ReadonlySet<string>;
  readonly #prototypes: Prototypes;
  /** Undefined stands for a name that is not defined, here and in `#pending`. */
  #originals = new Map<string, Definition | undefined>();
  #pending: Map<string, Definition | undefined> | undefined;

  constructor(prototypes: Prototypes) {
    this.#prototypes = prototypes;
    this.moddable = prototypes.moddable;
    this.modFiles = prototypes.modFiles;
  }

  definitionOf(name: string): Definition | undefined {
    const [installed, pending] = [this.#prototypes.definitionOf(name), this.#pending];
    if (!pending || (installed && !pending.has(installed.name))) return installed;
    return pending.get(name) ?? [...pending.values()].find((each) => each?.root.aliases?.includes(name));
  }

  install(bundle: Bundle): void {
    const changes = changesIn(bundle);
    for (const name of changes.keys()) {
      const original = this.definitionOf(name);
      if (!this.#originals.has(name)) this.#originals.set(name, original?.name === name ? original : undefined);
    }
    if (this.#pending) for (const [name, definition] of changes) this.#pending.set(name, definition);
    else this.#prototypes.install(bundle);
  }

  /** Takes the mods off, applies the edit and lets `reload` put them back. Instances see only the result, and so keep their state. */
  rebase(edit: Bundle, reload: () => void): void {
    const pending = new Map([...this.#originals, ...changesIn(edit)]);
    this.#pending = pending;
    this.#originals = new Map();
    this.moddable = edit.moddable ?? this.moddable;
    if (edit.modFiles) this.modFiles = new Set(edit.modFiles);
    try {
      reload();
    } finally {
      this.#pending = undefined;
    }
    this.#prototypes.install({
      ...edit,
      definitions: [...pending.values()].filter((each) => each !== undefined),
      removed: [...pending.keys()].filter((name) => !pending.get(name)),
    });
  }
}

function changesIn({ definitions, removed = [] }: Bundle): Map<string, Definition | undefined> {
  return new Map([
    ...removed.map((name) => [name, undefined] as const),
    ...definitions.map((definition) => [definition.name, definition] as const),
  ]);
}
