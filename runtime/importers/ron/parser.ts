// Rusty Object Notation, in which Blenvy writes components. https://github.com/ron-rs/ron/blob/master/docs/grammar.md
import { RonScanner } from './scanner.ts';

/**
 * A parsed RON value. Without a type, a named struct looks like a variant, and a newtype like a tuple of one. `Some(1)`
 * is a named tuple, `None` a name, `()` an empty tuple and a char a string.
 */
export type Ron =
  | { readonly kind: 'scalar'; readonly value: boolean | number | string }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Ron[] }
  | { readonly kind: 'map'; readonly entries: readonly (readonly [Ron, Ron])[] }
  | { readonly kind: 'tuple'; readonly name?: string; readonly items: readonly Ron[] }
  | { readonly kind: 'struct'; readonly name?: string; readonly fields: ReadonlyMap<string, Ron> };

/** How deep values may nest. */
export const MAX_NESTING = 64;

/** Parses one value. Throws only `RonError`, which has the position. */
export function parseRon(text: string): Ron {
  const scanner = new RonScanner(text);
  scanner.skipAttributes();
  const value = readValue(scanner, 0);
  if (!scanner.atEnd()) throw scanner.expected('the end of the value');
  return value;
}

function readValue(scanner: RonScanner, depth: number): Ron {
  if (depth > MAX_NESTING) throw scanner.error(`values nest deeper than the limit of ${MAX_NESTING}`);
  const inner = (): Ron => readValue(scanner, depth + 1);
  if (scanner.take('[')) return { kind: 'list', items: readUntil(scanner, ']', inner) };
  if (scanner.take('(')) return readParentheses(scanner, inner);
  if (scanner.take('{')) {
    const entry = (): [Ron, Ron] => {
      const start = scanner.position();
      const key = asWritten(inner(), scanner.textFrom(start));
      if (!scanner.take(':')) throw scanner.expected('":"');
      return [key, inner()];
    };
    return { kind: 'map', entries: readUntil(scanner, '}', entry) };
  }
  const literal = scanner.literal();
  if (literal instanceof Uint8Array) return { kind: 'list', items: Array.from(literal, scalar) };
  if (typeof literal === 'number' && (scanner.take('..=') || scanner.take('..'))) {
    return { kind: 'struct', fields: new Map(Object.entries({ start: scalar(literal), end: inner() })) };
  }
  if (literal !== undefined) return scalar(literal);
  const name = scanner.identifier();
  if (name === undefined) throw scanner.expected('a value');
  return scanner.take('(') ? { ...readParentheses(scanner, inner), name } : { kind: 'name', name };
}

const scalar = (value: boolean | number | string): Ron => ({ kind: 'scalar', value });

/** Our keys are text, so 007 and 1.10 keep their digits. Rust's own decorations, as in 1_000 and 5u8, are dropped. */
function asWritten(key: Ron, text: string): Ron {
  const numeral = /^[-+.\w]+/.exec(text)?.[0];
  const isRespelled = key.kind === 'scalar' && key.value === Number(numeral) && String(key.value) !== numeral;
  return isRespelled ? scalar(numeral!) : key;
}

function readParentheses(scanner: RonScanner, inner: () => Ron): Ron & { kind: 'tuple' | 'struct' } {
  if (!scanner.atField()) return { kind: 'tuple', items: readUntil(scanner, ')', inner) };
  const fields = new Map<string, Ron>();
  readUntil(scanner, ')', () => {
    const start = scanner.position();
    const name = scanner.identifier();
    if (name === undefined) throw scanner.expected('the name of a field');
    if (fields.has(name)) throw scanner.error(`the field "${name}" is set twice`, start);
    if (!scanner.take(':')) throw scanner.expected('":"');
    fields.set(name, inner());
  });
  return { kind: 'struct', fields };
}

function readUntil<Item>(scanner: RonScanner, close: string, readItem: () => Item): Item[] {
  const items: Item[] = [];
  while (!scanner.take(close)) {
    items.push(readItem());
    if (scanner.take(close)) break;
    if (!scanner.take(',')) throw scanner.expected(`"," or "${close}"`);
  }
  return items;
}
