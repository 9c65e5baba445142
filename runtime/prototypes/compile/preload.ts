// Finds the files that a prototype will need, so that they can be loaded before it is spawned.
import type { Assets } from '../../assets/assets.ts';
import type { Handle } from '../../assets/counted-cache.ts';
import { splitReference } from '../../assets/paths.ts';
import { containsKind } from '../../reflect/fields/field.ts';
import { type NamedType, type TypeData, typeData } from '../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { toPlain } from '../../reflect/serialize/values.ts';
import type { ResolvedNode } from '../resolve/node.ts';
import { mapReferences } from './references.ts';

/**
 * Type data for a component, resource or recipe that needs files which no asset field names. The function returns their
 * paths for a value, so that `Prototypes.preload` and `InstanceReady` include them.
 */
export const NeedsAssets: TypeData<(value: never) => readonly string[]> = typeData('user of assets');

/** Gives `filesOf` access to prototypes. */
export interface PrototypeLookup {
  readonly registry: TypeRegistry;
  treeOf(name: string): ResolvedNode;
  contentsOf(node: ResolvedNode, prototype: string): Iterable<readonly [NamedType, unknown]>;
}

/** Returns the files that a prototype uses, including those of the prototypes that its fields name. */
export function filesOf(start: string, { registry, treeOf, contentsOf }: PrototypeLookup): Set<string> {
  const files = new Set<string>();
  const names = new Set([start]);
  const addFile = (reference: string): void => void files.add(splitReference(reference).path);
  for (const name of names) {
    const nodes = new Set([treeOf(name)]);
    for (const node of nodes) {
      for (const child of node.children) nodes.add(child);
      for (const [type, value] of contentsOf(node, name)) {
        for (const path of registry.withData(NeedsAssets).get(type)?.(value as never) ?? []) addFile(path);
        if (!containsKind(type.field, ['asset', 'prototype'])) continue;
        mapReferences(type.field, toPlain(type.field, value, registry), (kind, reference) => {
          if (kind === 'asset' && reference) addFile(reference as string);
          if (kind === 'prototype' && reference) names.add(reference as string);
          return reference;
        });
      }
    }
  }
  return files;
}

/** Loads several files under one handle. Errors name `requester` as their user. */
export function loadAll(assets: Assets, paths: ReadonlySet<string>, requester: string): Handle<Promise<void>> {
  const requesterOf = (file: string): string | undefined => (paths.has(file) ? requester : undefined);
  assets.loadTracker.requesters.add(requesterOf);
  const handles = [...paths].map((path) => assets.load(path));
  const value = Promise.all(handles.map((handle) => handle.value)).then(() => {});
  // A failure is recorded in `assets.failures`, so the promise need not be awaited.
  value.catch(() => {});
  return {
    value,
    release() {
      assets.loadTracker.requesters.delete(requesterOf);
      for (const handle of handles) handle.release();
    },
  };
}
