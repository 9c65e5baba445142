// Loads prototypes at run time, for mods. It imports the parsers of YAML, formulas and tables, and evaluates no code.

import type { App } from './app/app.ts';
import { Assets } from './assets/assets.ts';
import { formatsOf } from './built-in-formats.ts';
import { customSchemaValidator } from './prototypes/check/custom-schemas.ts';
import { type Diagnostic, hasErrors } from './prototypes/check/diagnostic.ts';
import { ComponentChecks } from './prototypes/component-check.ts';
import { formulaPlugin } from './prototypes/expand/in-game.ts';
import { Library } from './prototypes/library/library.ts';
import type { LoadedMods } from './prototypes/library/loaded-mods.ts';
import { ModHistory } from './prototypes/library/mod-history.ts';
import { Prototypes } from './prototypes/prototypes.ts';
import { BuiltInRules } from './rules/files/built-in-rules.ts';

/** An error or a warning in a loaded file. */
interface LoadDiagnostic extends Omit<Diagnostic, 'severity'> {
  /** An error makes the load fail. A warning does not. */
  readonly severity: 'error' | 'warning';
}

export type { LoadDiagnostic as Diagnostic };

/** Advice about a valid file. */
interface Hint extends Omit<Diagnostic, 'severity'> {
  /** A hint never makes a load fail. */
  readonly severity: 'hint';
}

/** The options of `loadPrototypes`. */
export interface LoadOptions {
  /** Keeps unregistered components as plain data, without a diagnostic. Default: false. */
  readonly keepUnknown?: boolean;
  /**
   * The name of the mod that the files belong to. A file is known by its mod and its path, so two mods may use the same
   * paths. Mods apply in the order of their first load. Without a name, each call with new files is a mod of its own.
   */
  readonly mod?: string;
}

/** The result of `loadPrototypes`. */
export interface LoadResult {
  /** False if any file has an error. The game is then unchanged. */
  readonly ok: boolean;
  /** The names of the prototypes and blueprints that were added or replaced. Empty unless `ok`. */
  readonly names: readonly string[];
  /** The errors and warnings. */
  readonly diagnostics: readonly LoadDiagnostic[];
  /** Advice, which never makes a load fail. */
  readonly hints: readonly Hint[];
  /** The diagnostics and hints as `spawnwright check` prints them. */
  readonly report: string;
}

/**
 * Checks files and adds their prototypes to a running app. The keys of `files` are paths from the assets root, or like
 * `mods://a.yaml`. The files may inherit from the game's prototypes, patch them, and set constants anew. One with an existing name replaces that prototype,
 * and its live instances are updated. A bad file does not throw: test `ok`.
 *
 * @example
 * ```ts
 * const text = await (await fetch('mods/orc.yaml')).text();
 * const { ok, report } = loadPrototypes(app, { 'mods/orc.yaml': text });
 * if (!ok) console.error(report);
 * ```
 */
export function loadPrototypes(
  app: App,
  files: Readonly<Record<string, string | Uint8Array>>,
  options: LoadOptions = {},
): LoadResult {
  const { world } = app.addPlugins(formulaPlugin);
  const warn = (message: string): void => world.onWarning(message);
  const history = world.getOrInsertResource(ModHistory, () => new ModHistory(world.getResource(Prototypes), warn));
  const [kept, { mod, keepUnknown }] = [{ ...files }, options];
  const key = JSON.stringify([mod, Object.keys(files).sort()]);
  return history.run(key, (mods) => loadInto(app, mods, kept, { mod, keepUnknown }));
}

function loadInto(
  app: App,
  mods: LoadedMods,
  files: Readonly<Record<string, string | Uint8Array>>,
  options: LoadOptions,
): LoadResult {
  const load = mods.begin(options.mod, Object.keys(files));
  const read = (path: string): Uint8Array => {
    const content = files[path]!;
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  };
  const library = new Library({
    ...options,
    ...load.options,
    registry: app.registry,
    formats: formatsOf(app),
    files: Object.keys(files),
    read,
    rules: new BuiltInRules(app.registry, read),
    checks: app.world.findResource(ComponentChecks)?.list,
    assetSources: [...app.world.getResource(Assets).namedSources.keys()],
    validate: customSchemaValidator(app.registry),
  });
  const { bundle, diagnostics: found } = library.checkAll();
  const diagnostics = load.diagnosticsOf(library, found);
  const ok = !hasErrors(diagnostics);
  const names = ok ? load.install(library, bundle) : [];
  const report = diagnostics.map((diagnostic) => library.print(diagnostic)).join('\n\n');
  return {
    ok,
    names,
    diagnostics: diagnostics.filter((each): each is LoadDiagnostic => each.severity !== 'hint'),
    hints: diagnostics.filter((each): each is Hint => each.severity === 'hint'),
    report,
  };
}
