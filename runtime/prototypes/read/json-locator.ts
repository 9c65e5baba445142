// Maps a value path to its offset in JSON text. It scans on demand, since a large syntax tree would fill the heap.
import { createScanner } from 'jsonc-parser';
import type { ValuePath } from '../../core/plain.ts';
import { offsetAt, type Part, type PartFinder, partsByIndex, partsByKey } from './text-file.ts';

/** Values shorter than this many characters are rescanned instead of cached. */
const MIN_CACHED_SIZE = 1000;

const partAt = (offset: number): Part<number> => ({ tree: offset, key: offset, value: offset });

/** The text must be free of syntax errors. */
export function jsonLocator(text: string): (path: ValuePath, part: 'key' | 'value') => number {
  const scanner = createScanner(text, true);
  /** Steps to the next token, and gives its first character. */
  const next = (): string | undefined => {
    scanner.scan();
    return text[scanner.getTokenOffset()];
  };
  const indexes = new Map<number, PartFinder<number>>();

  const partsOf = (start: number): PartFinder<number> => {
    const known = indexes.get(start);
    if (known) return known;
    scanner.setPosition(start);
    const opening = next();
    const pairs = new Map<string, Part<number>>();
    const items: number[] = [];
    let key: { name: string; offset: number } | undefined;
    for (let depth = opening === '{' || opening === '[' ? 1 : 0; depth > 0; ) {
      const token = next();
      const offset = scanner.getTokenOffset();
      if (token === undefined || token === '}' || token === ']') depth--;
      else if (depth === 1 && token !== ',' && token !== ':') {
        if (opening === '[') items.push(offset);
        else if (!key) key = { name: scanner.getTokenValue(), offset };
        else {
          pairs.set(key.name, { ...partAt(offset), key: key.offset });
          key = undefined;
        }
      }
      if (token === '{' || token === '[') depth++;
    }
    const found = opening === '[' ? partsByIndex(items, partAt) : partsByKey(pairs);
    if (scanner.getPosition() - start >= MIN_CACHED_SIZE) indexes.set(start, found);
    return found;
  };

  return (path, part) => {
    scanner.setPosition(0);
    next();
    return offsetAt(partAt(scanner.getTokenOffset()), path, part, partsOf);
  };
}
