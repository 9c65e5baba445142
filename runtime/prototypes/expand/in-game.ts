// Expands prototypes with other parameters in a running game. A game without parameters or mods does not carry this.

import type { App } from '../../app/app.ts';
import { Assets } from '../../assets/assets.ts';
import { spellingsOf, splitReference } from '../../assets/paths.ts';
import { SpawnwrightError } from '../../core/error.ts';
import { getKey, type Plain } from '../../core/plain.ts';
import type { Diagnostic } from '../check/diagnostic.ts';
import type { CheckedFile, DocumentContext, NameResolver } from '../check/document-context.ts';
import { ValueChecker } from '../check/value-checker.ts';
import { blueprintPaths, type DefinitionSource, LOCATION, lookupKey, type ReportAt } from '../definition.ts';
import { AssetPaths, extensionOf } from '../library/asset-paths.ts';
import { LIMITS } from '../limits.ts';
import { Prototypes } from '../prototypes.ts';
import { Expander, type ExpanderHost } from './expander.ts';
import { type Formula, FormulaError } from './formula/syntax.ts';
import { Scope, type ScopeHost } from './scope.ts';

/** @internal The plugin that lets a game spawn with `params`. The Vite plugin, `testGame` and the loader add it. */
export function formulaPlugin(app: App): void {
  const prototypes = app.world.getResource(Prototypes);
  const values = new ValueChecker(app.registry);
  const contextIn = (
    path: string,
    source: DefinitionSource | undefined,
    isQuiet: boolean,
    exported = false,
  ): DocumentContext => {
    const file: CheckedFile = {
      path,
      policy: { anyFolder: exported, namedByPath: exported, lenient: exported, keepInBuild: exported },
      isStock: false,
      // Nothing can show a diagnostic here, so the first error is thrown.
      diagnostic({ expansion }, severity, code, message): Diagnostic {
        const where = expansion?.describeValues();
        if (severity === 'error' && !isQuiet)
          throw new SpawnwrightError(code, `${path}: ${message}${where ? ` (where ${where})` : ''}`);
        return { severity, code, message, file: path };
      },
    };
    // The tools have checked the types, so one that is unknown here was kept on purpose.
    return {
      file,
      registry: app.registry,
      keepUnknown: true,
      values,
      linker: linkerFor(app, path, source),
      diagnostics: [],
    };
  };
  const host = (report: ReportAt): ExpanderHost<object> => ({
    hasParameters: () => prototypes.hasParameters,
    definitionOf: (name) => prototypes.definitionOf(name),
    documentsOf(name) {
      const { source, root } = prototypes.definitionOf(name) ?? {};
      return source && { ...source, base: root };
    },
    contextOf(name, { file, variables = {}, exported }, owner) {
      const source = prototypes.definitionOf(name)!.source!;
      const context = contextIn(file, source, owner === undefined, exported);
      const scope = new Scope(scopeHostFor(context, source, owner), { variables, path: name });
      return { ...context, scope, repeated: { values: new Map() } };
    },
    contextOfValue: (patch) => contextIn(patch.deferred!.file, undefined, true),
    ownerOf: (written) => written[LOCATION]?.expansion?.owner ?? app,
    newOwner: () => app,
    report,
  });
  prototypes.useExpander((report) => new Expander(host(report)));
}

function scopeHostFor(
  { file }: DocumentContext,
  { formulas, constants, lookups }: DefinitionSource,
  owner: object | undefined,
): ScopeHost {
  return {
    file: file.path,
    owner,
    used: { entities: 0, results: 0, maxResults: LIMITS.results },
    parse: (text) => (getKey(formulas, text) as Formula | undefined) ?? new FormulaError('bad-formula', ''),
    constants: {
      has: (name) => Object.hasOwn(constants, name),
      get: (name) => ({ kind: 'constant', value: constants[name]! }),
      names: () => Object.keys(constants),
    },
    table: (path) =>
      (getKey(lookups, lookupKey('table', file.path, path)) as Plain[] | undefined) ?? {
        severity: 'error',
        code: 'missing-file',
        message: `The game does not hold the table "${path}". The path of a table cannot depend on a parameter.`,
      },
    report: (location, { severity, code, message }) => void file.diagnostic(location, severity, code, message),
  };
}

function linkerFor({ world }: App, from: string, source: DefinitionSource | undefined): NameResolver {
  const prototypes = world.getResource(Prototypes);
  const recorded = (kind: 'prototype' | 'asset', written: string): string | undefined =>
    source && (getKey(source.lookups, lookupKey(kind, from, written)) as string | undefined);
  const normalise = (path: string) =>
    new AssetPaths([], [...world.getResource(Assets).namedSources.keys()], prototypes.modFiles).normalise(path, from);
  return {
    isWaiting: false,
    has: (name) => prototypes.definitionOf(name) !== undefined,
    aliasesOf: (name) => prototypes.definitionOf(name)?.root.aliases,
    prototype(written) {
      const asPath = normalise(written);
      const names = [
        recorded('prototype', written) ?? written,
        ...(typeof asPath === 'string' ? [asPath] : []),
        ...blueprintPaths(written, from),
      ];
      for (const name of names.flatMap(spellingsOf)) {
        const definition = prototypes.definitionOf(name);
        if (!definition) continue;
        const entityName = definition.root.exported ? definition.name.replace(/^.*\/|\.[^.]*$/g, '') : definition.name;
        return { name: definition.name, entityName, abstract: definition.abstract === true };
      }
      return { code: 'unknown-prototype', message: `There is no prototype named "${written}".` };
    },
    asset(written, { extensions }) {
      const { path, part } = splitReference(written);
      const found = recorded('asset', written) ?? normalise(path);
      if (typeof found !== 'string' || found === recorded('asset', written)) return found;
      if (!extensions || extensions.includes(extensionOf(found)))
        return part === undefined ? found : `${found}#${part}`;
      return { code: 'wrong-file-type', message: `"${written}" is not a kind of file that fits here.` };
    },
  };
}
