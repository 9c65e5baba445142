// Reads prototypes while the game runs, for mods. It brings the YAML parser and Ajv, and Ajv needs `unsafe-eval`.
import type { App } from './app/app.ts';
import { Assets } from './assets/assets.ts';
import { formatsOf } from './formats-of.ts';
import { type Diagnostic, hasErrors } from './prototypes/check/diagnostic.ts';
import { ComponentChecks } from './prototypes/component-check.ts';
import { Library } from './prototypes/library/library.ts';
import { Prototypes } from './prototypes/prototypes.ts';
import { BuiltInHints } from './rules/files/hints.ts';

/** One mistake in a file, or something that is probably one. */
interface LoadDiagnostic extends Omit<Diagnostic, 'severity'> {
  /** An error makes the load fail. A warning does not. */
  readonly severity: 'error' | 'warning';
}

export type { LoadDiagnostic as Diagnostic };

/** Advice about a valid file. */
interface Hint extends Omit<Diagnostic, 'severity'> {
  readonly severity: 'hint';
}

/** The options of `loadPrototypes`. */
export interface LoadOptions {
  /** Keeps unregistered components as plain data, without a diagnostic. */
  readonly keepUnknown?: boolean;
}

/** What `loadPrototypes` did. */
export interface LoadResult {
  /** False when there was an error, in which case the game is as it was. */
  readonly ok: boolean;
  /** What was added or replaced. */
  readonly names: readonly string[];
  /** The errors and warnings. */
  readonly diagnostics: readonly LoadDiagnostic[];
  /** Advice, which never makes a load fail. */
  readonly hints: readonly Hint[];
  /** The diagnostics and hints as `spawnwright check` prints them. */
  readonly report: string;
}

/**
 * Checks files, given by their paths from the assets root or as in `mods://a.yaml`, and adds their prototypes to the app. They may inherit from
 * those it has. One with the name of an existing prototype replaces it, and live instances follow.
 */
export function loadPrototypes(
  app: App,
  files: Readonly<Record<string, string | Uint8Array>>,
  options: LoadOptions = {},
): LoadResult {
  const prototypes = app.world.getResource(Prototypes);
  const read = (path: string): Uint8Array => {
    const content = files[path]!;
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  };
  const library = new Library({
    ...options,
    registry: app.registry,
    formats: formatsOf(app),
    files: Object.keys(files),
    read,
    hints: new BuiltInHints(app.registry, read),
    checks: app.world.findResource(ComponentChecks)?.list,
    assetSources: [...app.world.getResource(Assets).namedSources.keys()],
    base: prototypes,
  });
  const { bundle, diagnostics } = library.checkAll();
  const ok = !hasErrors(diagnostics);
  if (ok) prototypes.install(bundle);
  const report = diagnostics.map((diagnostic) => library.print(diagnostic)).join('\n\n');
  return {
    ok,
    names: ok ? bundle.definitions.map(({ name }) => name) : [],
    diagnostics: diagnostics.filter((each): each is LoadDiagnostic => each.severity !== 'hint'),
    hints: diagnostics.filter((each): each is Hint => each.severity === 'hint'),
    report,
  };
}
