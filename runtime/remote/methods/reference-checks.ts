// Checks the prototypes, entities and files that a request names in a value, before the value reaches the world.
import type { App } from '../../app/app.ts';
import { Assets } from '../../assets/assets.ts';
import { splitSource } from '../../assets/paths.ts';
import { describePath } from '../../core/describe.ts';
import { messageOf } from '../../core/error.ts';
import type { Plain } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import type { Packed, StoredType } from '../../ecs/values/stored-type.ts';
import { mapReferences, type ReferenceKind } from '../../prototypes/compile/references.ts';
import { Prototypes } from '../../prototypes/prototypes.ts';
import { containsKind, type Entity, type Field, type PrototypeName } from '../../reflect/fields/field.ts';
import { toPlain } from '../../reflect/serialize/values.ts';
import type { Methods } from '../method.ts';
import { type AssetsResponse, callEditService } from '../provenance/edit-requests.ts';
import { RemoteError } from '../rpc/errors.ts';
import type { RequestParams } from '../rpc/params.ts';
import { codeFor } from '../wire/values.ts';

/** What a request would write. Creating one changes nothing. */
export interface PendingWrite {
  readonly values: readonly Packed[];
  /**
   * Returns the value being replaced. Its references are not checked again, so a stale one does not block other edits.
   */
  current?(type: StoredType): unknown;
  /** True when the request sets a string to empty. Otherwise an empty name is a default that is not yet filled in. */
  readonly isClearing?: boolean;
  commit(): unknown;
}

interface Reference {
  readonly kind: ReferenceKind;
  readonly name: Plain;
  readonly field: Field;
  readonly type: StoredType;
  readonly label: string;
}

/** Returns a method that commits only after each new reference has resolved. For a file, it waits for the tools. */
export function writeMethod(prepare: (params: RequestParams, app: App) => PendingWrite): Methods[string] {
  return (params, app, editService) => {
    const checked = (): { write: PendingWrite; files: Reference[] } => {
      const write = prepare(params, app);
      const added = write.values.flatMap((value) => newReferences(app, value, write));
      for (const reference of added) throwIfProblem(reference, problemWith(app, reference, write));
      return { write, files: added.filter(({ kind, name }) => kind === 'asset' && name !== '') };
    };
    const { write, files } = checked();
    if (!editService || files.length === 0) return write.commit();
    const assets = files.map(({ name, field }) => ({
      path: name as string,
      ...(field.kind === 'asset' && field.extensions && { extensions: field.extensions }),
    }));
    return callEditService<AssetsResponse>(editService, { about: 'assets', assets }).then(({ errors }) => {
      for (const [i, file] of files.entries()) throwIfProblem(file, errors[i]);
      // The world may have changed while waiting, so validate again.
      return checked().write.commit();
    });
  };
}

function throwIfProblem({ type, label }: Reference, problem: string | null | undefined): void {
  if (problem) throw new RemoteError(codeFor(type), `${label}: ${problem}`);
}

function newReferences({ registry }: App, packed: Packed, write: PendingWrite): Reference[] {
  const { type } = packed;
  if (!containsKind(type.field, ['asset', 'prototype', 'entity'])) return [];
  const referencesIn = (value: unknown): Reference[] => {
    const found: Reference[] = [];
    mapReferences(type.field, toPlain(type.field, value, registry), (kind, name, path, field) => {
      found.push({ kind, name, field, type, label: describePath(type.name, path) });
      return name;
    });
    return found;
  };
  const current = write.current?.(type);
  const before = current === undefined ? [] : referencesIn(current);
  // An item of a list may have moved.
  const keyOf = ({ name, label }: Reference): string => `${label.replace(/\[\d+\]/g, '')} ${name}`;
  const known = new Set(before.map(keyOf));
  return referencesIn(packed.unpack()).filter((reference) => !known.has(keyOf(reference)));
}

function problemWith({ world }: App, { kind, name }: Reference, { isClearing }: PendingWrite): string | undefined {
  if (kind === 'entity')
    return name === null || world.isAlive(name as Entity)
      ? undefined
      : `There is no entity ${name}: it has been despawned, or never existed.`;
  if (name === '') return isClearing && kind === 'prototype' ? 'The name of a prototype cannot be blank.' : undefined;
  if (kind === 'asset') return problemWithSource(world.getResource(Assets), name as string);
  try {
    const prototypes = world.getResource(Prototypes);
    // Like `spawn`, this loads a prototype that the CLI has not read yet, or throws the reason why it cannot.
    if (!prototypes.find(name as string)) prototypes.preload(name as PrototypeName).release();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function problemWithSource({ namedSources }: Assets, path: string): string | undefined {
  const { source } = splitSource(path);
  if (source === undefined || namedSources.has(source)) return undefined;
  return `The game has no asset source named "${source}".${suggest(source, namedSources.keys())}`;
}
