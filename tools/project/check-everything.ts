import { readFileSync } from 'node:fs';
import type { App } from '../../runtime/app/app.ts';
import { Assets } from '../../runtime/assets/assets.ts';
import type { Component } from '../../runtime/ecs/component.ts';
import type { Diagnostic } from '../../runtime/prototypes/check/diagnostic.ts';
import { ComponentChecks } from '../../runtime/prototypes/component-check.ts';
import type { Bundle } from '../../runtime/prototypes/definition.ts';
import { Formats } from '../../runtime/prototypes/formats.ts';
import { isRecipe } from '../../runtime/prototypes/recipe.ts';
import { containsKind } from '../../runtime/reflect/fields/field.ts';
import { BUILT_IN } from '../../runtime/reflect/registry/named-type.ts';
import { MeshShape } from '../../runtime/scene/3d/mesh.ts';
import { CacheFile, digest, MIN_CACHED_BYTES } from './cache-file.ts';
import type { ProjectLayout } from './layout.ts';
import { diskPathOf, listAssets } from './mods.ts';
import { formatDiagnostics, type OpenOptions, openLibrary } from './open-library.ts';

/** The result of checking every prototype and blueprint. */
export interface ProjectCheck {
  /** Usable only when there are no errors. */
  readonly bundle: Bundle;
  /** How many prototypes there are. */
  readonly prototypes: number;
  readonly files: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  /** The diagnostics as text. */
  readonly report: string;
}

/** A cached result, which has no diagnostics but hints, with the hashes of its inputs. */
interface CachedCheck extends Omit<ProjectCheck, 'files'> {
  readonly cacheKey: string;
  readonly hashes: readonly (readonly [file: string, hash: string])[];
}

/** Checks all content. Returns a cached result if the same files have already passed against the same types. */
export function checkEverything(layout: ProjectLayout, app: App, options: OpenOptions = {}): ProjectCheck {
  const files = listAssets(layout);
  const types = describeTypes(app);
  const sources = [...app.world.getResource(Assets).namedSources.keys()];
  // The report's paths are relative to the working directory.
  const from = process.cwd();
  const cacheKey = types && digest(types, JSON.stringify([files, layout, options.keepUnknown, sources, from]));
  const cache = new CacheFile(layout, 'checked');
  const cached: CachedCheck | null = JSON.parse((cacheKey && cache.read()?.toString()) || 'null');
  const isUnchanged = ([file, hash]: CachedCheck['hashes'][number]): boolean =>
    digest(readFileSync(diskPathOf(layout, file))) === hash;
  if (cached && cached.cacheKey === cacheKey && cached.hashes.every(isUnchanged)) {
    return {
      bundle: cached.bundle,
      prototypes: cached.prototypes,
      files,
      diagnostics: cached.diagnostics,
      report: cached.report,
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
  const result = {
    bundle,
    prototypes: library.names.length,
    diagnostics,
    report: formatDiagnostics(library, diagnostics, layout, from),
  };
  if (cacheKey && diagnostics.every(({ severity }) => severity === 'hint') && size >= MIN_CACHED_BYTES) {
    cache.write(() => Buffer.from(JSON.stringify({ cacheKey, hashes, ...result } satisfies CachedCheck)));
  }
  return { ...result, files };
}

/** Serializes the types for the cache key. Returns undefined if checking runs game code, which cannot be hashed. */
function describeTypes({ registry, world }: App): string | undefined {
  const types = [...registry];
  const runsGameCode = types.some(
    (type) => isRecipe(type) || (!type.path.startsWith(BUILT_IN) && containsKind(type.field, ['custom'])),
  );
  if (runsGameCode || world.findResource(Formats) || world.findResource(ComponentChecks)) return undefined;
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
    if (key === 'with' && typeof value === 'function') return value().map(({ path }: Component) => path);
    // A named field points back at itself.
    return key === 'declared' && typeof value === 'object' && value !== null && 'role' in value ? undefined : value;
  });
}
