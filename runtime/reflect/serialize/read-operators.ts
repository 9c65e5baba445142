// Reads the patch operators `$replace`, `$append` and `$remove`, and untyped data, which may use them at any depth.

import { describePath } from '../../core/describe.ts';
import { isList, isMap, type Plain, type PlainMap, plainNumber, setKey, type ValuePath } from '../../core/plain.ts';
import { mismatch, type Read, type ReadContext } from './read-context.ts';

function standsAlone(operators: readonly string[], input: PlainMap, path: ValuePath, context: ReadContext): boolean {
  const other = Object.keys(input).find((key) => !operators.includes(key));
  if (other === undefined) return true;
  const operator = operators.find((key) => key in input);
  const message = `${describePath(context.subject, path)} has "${other}" beside ${operator}. Move it inside ${operator}, or remove it.`;
  context.report({ code: 'bad-operator', message, path: [...path, other], atKey: true });
  return false;
}

export function readReplace(
  input: PlainMap,
  path: ValuePath,
  context: ReadContext,
  read: (inner: unknown, path: ValuePath) => Read,
): Read {
  if (!standsAlone(['$replace'], input, path, context)) return undefined;
  const value = read(input.$replace, [...path, '$replace']);
  return value === undefined ? undefined : { $replace: value };
}

export function readListEdit(
  input: PlainMap,
  path: ValuePath,
  context: ReadContext,
  read: (items: readonly unknown[], path: ValuePath) => Read,
): Read {
  if (!standsAlone(['$append', '$remove'], input, path, context)) return undefined;
  const edit: Record<string, Plain> = {};
  for (const [operator, items] of Object.entries(input)) {
    const at = [...path, operator];
    const value = isList(items) ? read(items, at) : notAList(items, at, context);
    if (value !== undefined) edit[operator] = value;
  }
  return Object.keys(edit).length > 0 ? edit : undefined;
}

/** A list with the source text of each item. The text is a property, so that it survives the parse cache. */
type Spelled = readonly unknown[] & { readonly spellings?: readonly string[] };

export function withSpellings(items: readonly unknown[], spellings: readonly string[]): Spelled {
  return Object.assign([...items], { spellings });
}

/** Returns the items of a `$remove`. A number with an unusual notation, such as 007, is returned as its source text. */
function asWritten(items: Spelled): unknown[] {
  return items.map((item, i) => {
    const written = items.spellings?.[i];
    return Number.isFinite(item) && written !== undefined && written !== String(item) ? written : item;
  });
}

export function readRemovedKeys(input: unknown, path: ValuePath, context: ReadContext): Read {
  if (!isList(input)) return notAList(input, path, context);
  const odd = input.findIndex((key) => typeof key === 'object');
  return odd < 0 ? asWritten(input).map(String) : mismatch(context, [...path, odd], 'the name of a key', input[odd]);
}

function notAList(input: unknown, path: ValuePath, context: ReadContext): undefined {
  return mismatch(context, path, 'a list', input, typeof input === 'object' ? '' : ` Write [${input}].`);
}

/** Reads any JSON value. One that needs no change is not copied, since such data is most of a large project. */
export function readData(input: unknown, path: ValuePath, context: ReadContext): Read {
  if (context.file && isFinished(input)) return input as Plain;
  if (typeof input === 'number') return plainNumber(input);
  if (input === null || typeof input === 'string' || typeof input === 'boolean') return input;
  const readAll = (items: readonly unknown[], at: ValuePath): Plain[] =>
    items.map((item, i) => readData(item, [...at, i], context) ?? null);
  if (isList(input)) return readAll(input, path);
  if (!isMap(input)) return mismatch(context, path, 'data that JSON can hold', input);
  if (context.file && '$replace' in input) {
    return readReplace(input, path, context, (inner, at) => readData(inner, at, context));
  }
  if (context.file && '$append' in input) return readListEdit(input, path, context, readAll);
  const result: Record<string, Plain> = {};
  for (const [key, item] of Object.entries(input)) {
    const at = [...path, key];
    let value: Read;
    if (!context.file || key !== '$remove') value = readData(item, at, context);
    else value = isList(item) ? readData(asWritten(item), at, context) : notAList(item, at, context);
    if (value !== undefined) setKey(result, key, value);
  }
  return result;
}

/** True for data that is in plain form already, and holds no operator. */
export function isFinished(input: unknown): boolean {
  if (typeof input === 'number') return Number.isFinite(input);
  if (typeof input !== 'object') return typeof input === 'string' || typeof input === 'boolean';
  if (isList(input)) return input.every(isFinished);
  for (const key in input) if (key[0] === '$' || !isFinished((input as PlainMap)[key])) return false;
  return true;
}
