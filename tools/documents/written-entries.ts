// Relates expanded patches to the entries that they were written as.
import { isMap, type Plain } from '../../runtime/core/plain.ts';
import {
  LOCATION,
  type Located,
  type Patch,
  type SourceLocation,
  type ValuePatch,
} from '../../runtime/prototypes/definition.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import { Transform } from '../../runtime/scene/transform/transform.ts';
import { partAt } from './node-values.ts';

export function writtenDocument(library: Library, location: SourceLocation): Plain | undefined {
  return library.fileOf(location).entryAt(location.path[0] as number)?.document as Plain | undefined;
}

/** Identifies the document in which something was written. */
export function documentOf({ [LOCATION]: location }: Located): string {
  return `${location?.path[0]} ${location?.file}`;
}

/** Identifies a written place, whatever the values that it was expanded with. */
export function placeOf(location: SourceLocation | undefined): string | undefined {
  return location && JSON.stringify([location.file, location.path]);
}

/** Whether two patches are the same child, though perhaps expanded with other parameters. */
export function isSameEntry(one: Patch, other: Patch): boolean {
  return one === other || (one.name === other.name && placeOf(one[LOCATION]) === placeOf(other[LOCATION]));
}

/**
 * Whether `for` or `grid` made a patch, so that its written entry describes others too. `owner` is the entry that lists
 * it as a child.
 */
export function isRepeated(library: Library, patch: Patch, owner?: Patch): boolean {
  const location = patch[LOCATION]!;
  if (owner && location.path[owner[LOCATION]!.path.length] === 'grid') return true;
  const entry = partAt(writtenDocument(library, location), location.path.slice(1));
  return isMap(entry) && (entry.for ?? null) !== null;
}

/** Whether a patch of `Transform` was written as `at` or `degrees`. */
export function isShortForm({ type, [LOCATION]: location }: ValuePatch): boolean {
  return type === Transform.path && ['at', 'degrees'].includes(location?.path.at(-1) as string);
}
