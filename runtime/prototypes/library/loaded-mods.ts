// What a running game remembers between calls of `loadPrototypes`, so that a later mod can change what came before.
import { type Diagnostic, sortAndDedupe } from '../check/diagnostic.ts';
import { type Bundle, type Definition, type ModdableFile, withoutPatches } from '../definition.ts';
import type { Prototypes } from '../prototypes.ts';
import type { Library } from './library.ts';
import { replacementHint } from './name-problems.ts';
import type { SourceDocument } from './source-file.ts';
import { retainedPath, type SourceOptions } from './sources.ts';

/** What mods are loaded into. */
export type ModTarget = Pick<Prototypes, 'definitionOf' | 'moddable' | 'modFiles' | 'install'>;

/** The loaded file that defines a prototype. */
interface Holder {
  readonly key: string;
  readonly layer: number;
  /** What it replaced, which comes back when the file no longer has that name. */
  readonly under?: { readonly holder: Holder | undefined; readonly definition: Definition };
}

/** One call of `loadPrototypes`. Nothing changes before `install`. */
export interface ModLoad {
  readonly options: Pick<SourceOptions, 'base' | 'layerOf' | 'retained' | 'isReplaced'>;
  /** Adds the hints about replaced prototypes, and drops the advice about files that are not being loaded. */
  diagnosticsOf(library: Library, found: readonly Diagnostic[]): Diagnostic[];
  /** Installs what has changed, and returns the names of those prototypes. */
  install(library: Library, bundle: Bundle): string[];
}

const keyOf = (mod: string | undefined, path: string): string => JSON.stringify([mod, path]);

/** Serializes a definition for comparison, without the recorded results of `inherited`, which depend on who checked it. */
function textOf(definition: Definition | undefined): string | undefined {
  return JSON.stringify(definition, (key, value) =>
    key === 'deferred' && value?.formulas && value.results ? { ...value, results: undefined } : value,
  );
}

export class LoadedMods {
  readonly #prototypes: ModTarget;
  /** The layer of each mod's name, and of each file that was loaded without one. */
  readonly #layers = new Map<string, number>();
  #lastLayer = 0;
  /** The loaded files that have constants, patches or formulas, by `keyOf`. */
  readonly #files = new Map<string, ModdableFile>();
  /** The file that holds each prototype that was loaded. */
  readonly #holders = new Map<string, Holder>();
  /** The prototypes that the last load made by formulas, and those that it patched. */
  #generated: readonly string[] | undefined;
  #patched: readonly string[] = [];

  constructor(prototypes: ModTarget) {
    this.#prototypes = prototypes;
  }

  begin(mod: string | undefined, paths: readonly string[]): ModLoad {
    const ofGame = this.#prototypes.moddable;
    const keys = new Set(paths.map((path) => keyOf(mod, path)));
    const layerKeys = mod === undefined ? [...keys] : [mod];
    const known = layerKeys.reduce((most, key) => Math.max(most, this.#layers.get(key) ?? 0), 0);
    const layer = known || ofGame.reduce((most, file) => Math.max(most, file.layer), this.#lastLayer) + 1;
    const retained = [...ofGame, ...[...this.#files].flatMap(([key, file]) => (keys.has(key) ? [] : file))];
    // The files are checked against the game as it would be without their earlier versions' replacements.
    const restored = new Map(
      [...this.#holders].flatMap(([name, { key, under }]) => (under && keys.has(key) ? [[name, under] as const] : [])),
    );
    const holderOf = (name: string): Holder | undefined =>
      restored.has(name) ? restored.get(name)!.holder : this.#holders.get(name);
    const base = {
      definitionOf: (name: string) => restored.get(name)?.definition ?? this.#prototypes.definitionOf(name),
      modFiles: this.#prototypes.modFiles,
    };
    const isReplaced = (name: string, below: number): boolean => (holderOf(name)?.layer ?? 0) > below;
    const entriesIn = (library: Library): SourceDocument[] =>
      paths.flatMap((file) => library.fileOf({ file })?.entries ?? []).filter(({ name }) => name !== undefined);

    return {
      options: { base, layerOf: () => layer, retained, isReplaced },
      diagnosticsOf: (library, found) => {
        const others = new Set(retained.map(retainedPath));
        const replacing = entriesIn(library).filter(
          ({ name, file }) =>
            !file.policy.namedByPath && base.definitionOf(name!)?.name === name && holderOf(name!)?.layer !== layer,
        );
        const shown = found.filter(({ severity, file }) => severity === 'error' || !others.has(file));
        return sortAndDedupe([...shown, ...replacing.map((entry) => replacementHint(entry))]);
      },
      install: (library, bundle) => {
        const own = new Map(entriesIn(library).map(({ name, file }) => [name!, keyOf(mod, file.path)]));
        const holders = [...own].map(([name, key]): [string, Holder] => {
          const [holder, definition] = [holderOf(name), base.definitionOf(name)];
          const isReplacing = definition?.name === name && holder?.layer !== layer;
          return [name, { key, layer, under: isReplacing ? { holder, definition } : holder?.under }];
        });
        const names = this.#install(bundle, own, restored, ofGame, keys);
        for (const key of layerKeys) this.#layers.set(key, layer);
        this.#lastLayer = Math.max(this.#lastLayer, layer);
        for (const [name, { holder }] of restored) {
          if (holder) this.#holders.set(name, holder);
          else this.#holders.delete(name);
        }
        for (const [name, holder] of holders) this.#holders.set(name, holder);
        for (const key of keys) this.#files.delete(key);
        const gameKeys = new Set(ofGame.map((file) => `${file.layer} ${keyOf(file.mod, file.path)}`));
        for (const file of bundle.moddable ?? [])
          if (!gameKeys.has(`${file.layer} ${keyOf(file.mod, file.path)}`))
            this.#files.set(keyOf(file.mod, file.path), file);
        return names;
      },
    };
  }

  #install(
    { definitions, moddable = [] }: Bundle,
    own: ReadonlyMap<string, string>,
    restored: ReadonlyMap<string, NonNullable<Holder['under']>>,
    ofGame: readonly ModdableFile[],
    keys: ReadonlySet<string>,
  ): string[] {
    const prototypes = this.#prototypes;
    const current = new Set(definitions.map(({ name }) => name));
    const hasChanged = (definition: Definition): boolean =>
      textOf(definition) !== textOf(prototypes.definitionOf(definition.name));
    // A name that these files defined before, and now list as an alias, must lead to the renamed prototype.
    const renamed = definitions
      .flatMap(({ root }) => root.aliases ?? [])
      .filter((alias) => keys.has(this.#holders.get(alias)?.key ?? ''));
    const removed = [...(this.#generated ?? ofGame.flatMap(({ names }) => names)), ...renamed].filter(
      (name) => !current.has(name) && !restored.has(name),
    );
    const unpatched = [...new Set([...this.#patched, ...restored.keys()])].flatMap((name) => {
      if (current.has(name) || removed.includes(name)) return [];
      const definition = restored.get(name)?.definition ?? prototypes.definitionOf(name);
      return definition ? withoutPatches(definition) : [];
    });
    const changed = [
      ...definitions.filter((definition) => own.has(definition.name) || hasChanged(definition)),
      ...unpatched,
    ];
    prototypes.install({ definitions: changed, removed });
    for (const name of removed) this.#holders.delete(name);
    this.#generated = moddable.flatMap(({ names }) => names);
    this.#patched = definitions.flatMap(({ name, root }) => (root.patches ? name : []));
    return changed.map(({ name }) => name);
  }
}
