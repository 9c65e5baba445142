// Converts between run-time values and the numbers and references of a row.

import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import { isMap } from '../../core/plain.ts';
import { Stopwatch } from '../../core/stopwatch.ts';
import { suggest } from '../../core/suggest.ts';
import { Timer } from '../../core/timer.ts';
import { copyValue, toValue } from '../../reflect/serialize/values.ts';
import type { Branch, LayoutNode, Leaf } from './layout.ts';

type Numbers = { [index: number]: number };
type NumberParts = Record<string, number>;

/** Stores a run-time value that is known to fit. `at` is where the row starts in the array that the leaf uses. */
export function packLeaf(leaf: Leaf, value: unknown, numbers: Numbers, refs: unknown[], at: number): void {
  const start = at + leaf.offset;
  if (leaf.store === 'refs') {
    refs[start] = value;
    // The snapshot was of the value that this replaces.
    if (leaf.editable) refs[start + 1] = null;
  } else if (leaf.parts)
    for (let i = 0; i < leaf.size; i++) numbers[start + i] = (value as NumberParts)[leaf.parts[i]!]!;
  else numbers[start] = Number(value);
}

/** Validates and stores a value from code. The common notations take a fast path, since `toValue` allocates. */
export function writeLeaf(leaf: Leaf, input: unknown, numbers: Numbers, refs: unknown[], at: number): void {
  const start = at + leaf.offset;
  const { kind } = leaf.field;
  if (kind === 'number' && typeof input === 'number') numbers[start] = input;
  else if (kind === 'string' && typeof input === 'string') refs[start] = input;
  else if ((kind !== 'vector' && kind !== 'quat') || !writeVector(leaf.size, input, numbers, start)) {
    packLeaf(leaf, toValue(leaf.field, input, leaf.label), numbers, refs, at);
  }
}

function writeVector(size: number, input: unknown, numbers: Numbers, start: number): boolean {
  if (typeof input !== 'object' || input === null) return false;
  const isList = Array.isArray(input);
  if (isList && input.length !== size) return false;
  const x: unknown = isList ? input[0] : (input as NumberParts).x;
  const y: unknown = isList ? input[1] : (input as NumberParts).y;
  const z: unknown = size < 3 ? 0 : isList ? input[2] : (input as NumberParts).z;
  const w: unknown = size < 4 ? 0 : isList ? input[3] : (input as NumberParts).w;
  if (typeof x !== 'number' || typeof y !== 'number' || typeof z !== 'number' || typeof w !== 'number') return false;
  numbers[start] = x;
  numbers[start + 1] = y;
  if (size > 2) numbers[start + 2] = z;
  if (size > 3) numbers[start + 3] = w;
  return true;
}

/** Receives the leaves of a value one by one. */
export interface LeafSink {
  take(leaf: Leaf, input: unknown): void;
}

/** Passes each leaf that `input` sets to the sink. Throws on an unknown field. */
export function visitInput(node: LayoutNode, input: unknown, sink: LeafSink): void {
  if (node.inner === undefined) {
    sink.take(node, input);
    return;
  }
  if (!isMap(input)) {
    throw new SpawnwrightError('bad-value', `${node.label} takes an object of fields, not ${describe(input)}.`);
  }
  const given = input as Record<string, unknown>;
  if (Object.getPrototypeOf(given) !== Object.prototype) {
    // A view has its fields on its prototype.
    for (const [name, inner] of node.inner) if (given[name] !== undefined) visitInput(inner, given[name], sink);
    return;
  }
  for (const key in given) {
    if (given[key] !== undefined) visitInput(node.inner.get(key) ?? otherSpelling(node, key), given[key], sink);
  }
}

function otherSpelling({ field, label, inner }: Branch, key: string): LayoutNode {
  const name = field.spellings.get(key);
  if (name !== undefined) return inner.get(name)!;
  throw new SpawnwrightError('unknown-field', `${label} has no field "${key}".${suggest(key, inner.keys())}`);
}

/** Copies a row out as a run-time value. */
export function unpack(
  node: LayoutNode,
  numbers: Numbers,
  at: number,
  refs: readonly unknown[],
  refsAt: number,
): unknown {
  if (node.inner) {
    return Object.fromEntries([...node.inner].map(([name, inner]) => [name, unpack(inner, numbers, at, refs, refsAt)]));
  }
  const { field, offset, parts } = node;
  if (node.store === 'refs') return node.editable ? copyValue(field, refs[refsAt + offset]) : refs[refsAt + offset];
  const first = numbers[at + offset]!;
  if (!parts) return field.kind === 'boolean' ? first !== 0 : field.kind === 'entity' ? first || null : first;
  const value = field.kind === 'timer' ? new Timer() : field.kind === 'stopwatch' ? new Stopwatch() : {};
  for (const [i, part] of parts.entries()) (value as NumberParts)[part] = numbers[at + offset + i]!;
  return value;
}
