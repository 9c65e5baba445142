// What the readers of YAML, JSON and tables share.
import { SpawnwrightError } from '../../core/error.ts';
import { camelCase } from '../../core/letter-case.ts';
import type { ValuePath } from '../../core/plain.ts';
import type { Position } from '../format.ts';
import { LIMITS } from '../limits.ts';

/** A syntax error that stops the rest of a document from being parsed. */
export class Unreadable extends SpawnwrightError {
  readonly offset: number;

  constructor(code: string, message: string, offset: number) {
    super(code, message);
    this.offset = offset;
  }
}

export type ReportAtOffset = (code: string, message: string, offset: number) => void;

export function tooDeep(offset: number): Unreadable {
  return new Unreadable('limit', `Maps and lists are nested past the limit of ${LIMITS.nesting} levels.`, offset);
}

export function repeatedKey(key: string, first: Position): string {
  return `The key "${key}" is given twice; the first is on line ${first.line}. Remove one, or merge them.`;
}

/** Quotes and spaces that word processors and web pages put in, and that look like the real ones. */
export const CURLY_QUOTE = /^[“”„‟‘’‚‛«»]/;
export const ODD_SPACE = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/;

export const CURLY_QUOTE_MESSAGE = 'This is a curly quote, as word processors write them. Use a straight one: ".';

export const FENCE_MESSAGE = 'This ``` was copied along from Markdown. Delete it, and the one at the end.';

export function oddSpaceMessage(character: string): string {
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `This is a non-breaking or other special space (U+${code}), as pasted text often has. Replace each with an ordinary space.`;
}

export const MERGE_MESSAGE = 'This is an unfinished merge. Keep one side, and remove the markers.';

/** Returns the offset of the first merge conflict marker, or -1. */
export function findMergeConflict(text: string): number {
  return text.search(/^<{7} /m);
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** Turns offsets in a text into lines and columns. */
export function positionFinder(text: string): (offset: number) => Required<Pick<Position, 'line' | 'column'>> {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= lineStarts(text);
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  };
}

function lineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  return starts;
}

/** A part of a syntax tree, with the offsets of its key and its value. */
export interface Part<Tree> {
  readonly tree: Tree;
  readonly key: number;
  readonly value: number;
}

/** Finds a part of a map by its key, or of a list by its index. */
export type PartFinder<Tree> = (step: ValuePath[number]) => Part<Tree> | undefined;

/** A list may be very long, so its parts are made on demand. */
export function partsByIndex<Tree>(items: readonly number[], partOf: (item: number) => Part<Tree>): PartFinder<Tree> {
  return (step) => {
    const item = items[Number(step)];
    return item === undefined ? undefined : partOf(item);
  };
}

/** Paths into merged values spell fields in camelCase, whatever the file does. */
export function partsByKey<Tree>(parts: ReadonlyMap<string, Part<Tree>>): PartFinder<Tree> {
  let byCamelCase: Map<string, Part<Tree>> | undefined;
  return (step) => {
    if (parts.has(String(step))) return parts.get(String(step));
    byCamelCase ??= new Map([...parts].reverse().map(([key, part]) => [camelCase(key), part]));
    return byCamelCase.get(String(step));
  };
}

/** Returns the offset of the value at a path, or of its nearest ancestor in the text. */
export function offsetAt<Tree>(
  root: Part<Tree>,
  path: ValuePath,
  which: 'key' | 'value',
  partsOf: (tree: Tree) => PartFinder<Tree>,
): number {
  let at = root;
  for (const step of path) {
    const next = partsOf(at.tree)(step);
    if (!next) return at[which];
    at = next;
  }
  return at[which];
}
