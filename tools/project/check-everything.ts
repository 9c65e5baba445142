import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { App } from '../../runtime/app/app.ts';
import { Assets } from '../../runtime/assets/assets.ts';
import type { Component } from '../../runtime/ecs/component.ts';
import type { Diagnostic } from '../../runtime/prototypes/check/diagnostic.ts';
import type { Bundle } from '../../runtime/prototypes/definition.ts';
import { Formats } from '../../runtime/prototypes/formats.ts';
import { isRecipe } from '../../runtime/prototypes/recipe.ts';
import { containsKind } from '../../runtime/reflect/fields/field.ts';
import { BUILT_IN } from '../../runtime/reflect/registry/named-type.ts';
import { MeshShape } from '../../runtime/scene/3d/mesh.ts';
import { CacheFile, digest, WORTH_CACHING } from './cache-file.ts';
import type { ProjectLayout } from './layout.ts';
import { listFiles } from './list-files.ts';
import { type OpenOptions, openLibrary, printAll } from './open-library.ts';

/** What checking every prototype and blueprint found. */
export interface Verdict {
  /** Fit to use only when there is no error. */
  readonly bundle: Bundle;
  /** How many prototypes there are. */
  readonly prototypes: number;
  readonly files: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  /** The diagnostics as text. */
  readonly report: string;
}

/** A verdict with nothing but hints, and all that it rests on. */
interface Kept extends Omit<Verdict, 'files'> {
  readonly setting: string;
  readonly hashes: readonly (readonly [file: string, hash: string])[];
}

/** Checks everything; or, where the same files passed against the same types before, gives the same verdict again. */
export function checkEverything(layout: ProjectLayout, app: App, options: OpenOptions = {}): Verdict {
  const files = listFiles(layout.assetsRoot);
  const types = describeTypes(app);
  const sources = [...app.world.getResource(Assets).namedSources.keys()];
  // The report's paths start at the working folder.
  const from = process.cwd();
  const setting = types && digest(types, JSON.stringify([files, layout, options.keepUnknown, sources, from]));
  const cache = new CacheFile(layout, 'checked');
  const kept: Kept | null = JSON.parse((setting && cache.read()?.toString()) || 'null');
  const isUnchanged = ([file, hash]: Kept['hashes'][number]): boolean =>
    digest(readFileSync(path.join(layout.assetsRoot, file))) === hash;
  if (kept && kept.setting === setting && kept.hashes.every(isUnchanged)) {
    return {
      bundle: kept.bundle,
      prototypes: kept.prototypes,
      files,
      diagnostics: kept.diagnostics,
      report: kept.report,
    };
  }

  const hashes: [string, string][] = [];
  let size = 0;
  const onRead = (file: string, bytes: Uint8Array): void => {
    hashes.push([file, digest(bytes)]);
    size += bytes.length;
  };
  const library = openLibrary(layout, app, { ...options, files, onRead });
  const { bundle, diagnostics } = library.checkAll();
  const verdict = {
    bundle,
    prototypes: library.names.length,
    diagnostics,
    report: printAll(library, diagnostics, layout, from),
  };
  if (setting && diagnostics.every(({ severity }) => severity === 'hint') && size >= WORTH_CACHING) {
    cache.write(() => Buffer.from(JSON.stringify({ setting, hashes, ...verdict } satisfies Kept)));
  }
  return { ...verdict, files };
}

/** All that checking knows of the types. Undefined when it also runs code of the game's, which no text can stand for. */
function describeTypes({ registry, world }: App): string | undefined {
  const types = [...registry];
  const runsGameCode = types.some(
    (type) => isRecipe(type) || (!type.path.startsWith(BUILT_IN) && containsKind(type.field, ['custom'])),
  );
  if (runsGameCode || world.findResource(Formats)) return undefined;
  const shapes = registry.withData(MeshShape);
  const described = types.map((type) => [
    type.path,
    type.role,
    type.aliases,
    'computed' in type && type.computed,
    'requires' in type && (type as Component).requires.map(({ path }) => path),
    shapes.has(type),
    type.field,
  ]);
  return JSON.stringify(described, (key, value: unknown) => {
    if (value instanceof Map) return [...value];
    if (typeof value === 'number') return String(value);
    // A named field points back at itself.
    return key === 'declared' && typeof value === 'object' && value !== null && 'role' in value ? undefined : value;
  });
}
