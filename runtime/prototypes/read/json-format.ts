import { printParseErrorCode, visit } from 'jsonc-parser';
import { isList, isMap, setKey } from '../../core/plain.ts';
import { KEYS } from '../check/keys.ts';
import type { FileContent, FileProblem, Format } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { decodeText } from './decode.ts';
import { jsonLocator } from './json-locator.ts';
import {
  CURLY_QUOTE,
  CURLY_QUOTE_MESSAGE,
  FENCE_MESSAGE,
  ODD_SPACE,
  oddSpaceMessage,
  positionFinder,
  repeatedKey,
  tooDeep,
  Unreadable,
} from './text-file.ts';

const OPTIONS = { allowTrailingComma: true, allowEmptyContent: true };

/** A JSON object with none of these keys is assumed to belong to another program. */
const PROTOTYPE_KEYS = ['components', 'templates', 'template', 'children'];

/** Other programs use these words too, so such a document must have only our keys, and the key must hold what ours does. */
const LANGUAGE_KEYS: Readonly<Record<string, (value: unknown) => boolean>> = {
  constants: isMap,
  patch: (value) => typeof value === 'string',
  grid: (value) => isMap(value) && 'legend' in value,
  for: isMap,
};

function isPrototype(document: unknown): boolean {
  return isMap(document) && PROTOTYPE_KEYS.some((key) => key in document);
}

function usesLanguage(document: unknown): boolean {
  if (!isMap(document) || !Object.entries(LANGUAGE_KEYS).some(([key, fits]) => fits(document[key]))) return false;
  return Object.keys(document).every((key) => KEYS.includes(key) || key.startsWith('x-'));
}

/** JSON with comments and trailing commas: one prototype or a list of them. */
export const jsonFormat: Format = {
  extensions: ['json'],
  read: (bytes, { report }) => readJson(decodeText(bytes, report), report),
};

/** A JSON format that skips files which do not look like prototypes, for folders that also hold other JSON. */
export const detectingJsonFormat: Format = {
  extensions: ['json'],
  read(bytes, { report }) {
    const nothing = { documents: [] };
    // Zero bytes are dropped so that this also works for UTF-16.
    const start = new TextDecoder('latin1').decode(bytes.subarray(0, LIMITS.fileSize)).replaceAll('\0', '');
    const mayBeOurs =
      PROTOTYPE_KEYS.some((key) => start.includes(key)) || /"(constants|patch|grid|for|params)"/.test(start);
    if (!mayBeOurs) return nothing;
    const problems: FileProblem[] = [];
    const hold = (problem: FileProblem): void => void problems.push(problem);
    const content = readJson(decodeText(bytes, hold), hold);
    const [first] = content.documents;
    const isOurs =
      first === undefined
        ? new RegExp(`\\b(${PROTOTYPE_KEYS.join('|')})\\W{0,3}:|^[\\s[{]*"(constants|patch)"\\s*:`).test(start)
        : isPrototype(first) ||
          usesLanguage(first) ||
          (isMap(first) && 'params' in first && content.documents.some(isPrototype));
    if (!isOurs) return nothing;
    problems.forEach(report);
    return content;
  },
};

function readJson(text: string, report: (problem: FileProblem) => void): FileContent {
  const positionOf = positionFinder(text);
  let top: unknown;
  try {
    top = parseJson(text, (key, first, offset, document) => {
      report({ code: 'duplicate-key', message: repeatedKey(key, positionOf(first)), ...positionOf(offset), document });
    });
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    report({ code: error.code, message: error.message, ...positionOf(error.offset) });
    return { documents: [undefined] };
  }
  const offsetOf = jsonLocator(text);
  return {
    documents: top === undefined ? [] : isList(top) ? top : [top],
    locate: (path, part) => positionOf(offsetOf(isList(top) ? path : path.slice(1), part)),
  };
}

interface Open {
  readonly value: unknown[] | Record<string, unknown>;
  /** The offset of each key so far. */
  readonly keys: Map<string, number>;
  key?: string;
}

function parseJson(
  text: string,
  onRepeat: (key: string, first: number, offset: number, document: number) => void,
): unknown {
  const results: unknown[] = [];
  const open: Open[] = [{ value: results, keys: new Map() }];
  const add = (value: unknown): void => {
    const { value: parent, key } = open.at(-1)!;
    if (Array.isArray(parent)) parent.push(value);
    else setKey(parent, key!, value);
  };
  const begin = (value: Open['value'], offset: number): void => {
    add(value);
    if (open.push({ value, keys: new Map() }) > LIMITS.nesting + 1) throw tooDeep(offset);
  };
  const visitor: Parameters<typeof visit>[1] = {
    onObjectBegin: (offset) => begin({}, offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: () => void open.pop(),
    onArrayEnd() {
      // Copying drops the spare capacity, which is three quarters of a vector's size.
      const exact = (open.pop()!.value as unknown[]).slice();
      const { value: parent } = open.at(-1)!;
      if (Array.isArray(parent)) parent.pop();
      add(exact);
    },
    onLiteralValue: add,
    onObjectProperty(key, offset) {
      const parent = open.at(-1)!;
      const first = parent.keys.get(key);
      if (first !== undefined) onRepeat(key, first, offset, isList(results[0]) ? results[0].length - 1 : 0);
      parent.keys.set(key, offset);
      parent.key = key;
    },
    onError(code, offset, length) {
      throw explain(printParseErrorCode(code), text.slice(offset, offset + length), offset);
    },
  };
  visit(text, visitor, OPTIONS);
  return results[0];
}

const MESSAGES: Readonly<Record<string, string>> = {
  CommaExpected: 'A comma is missing before this.',
  ColonExpected: 'A colon is missing before this.',
  PropertyNameExpected:
    'A key in "double quotes" belongs here. If this is part of a number, a decimal takes a point: 1.5, not 1,5.',
  ValueExpected: 'A value is missing here.',
  CloseBraceExpected: 'A "}" is missing. Is the file cut short?',
  CloseBracketExpected: 'A "]" is missing. Is the file cut short?',
  EndOfFileExpected:
    'The file goes on after its value has ended. Put several prototypes in a list: [{ ... }, { ... }].',
  UnexpectedEndOfString: 'This text has no closing quote on its line.',
  InvalidEscapeCharacter: 'A backslash in JSON text starts an escape. In a path, write / instead.',
  InvalidCharacter: 'This text holds a tab or another control character. Write \\t for a tab.',
};

function explain(code: string, token: string, offset: number): Unreadable {
  const space = code === 'InvalidSymbol' ? token.search(ODD_SPACE) : -1;
  if (space >= 0) return new Unreadable('odd-space', oddSpaceMessage(token[space]!), offset + space);
  if (CURLY_QUOTE.test(token)) return new Unreadable('curly-quote', CURLY_QUOTE_MESSAGE, offset);
  if (token.startsWith('```')) return new Unreadable('syntax', FENCE_MESSAGE, offset);
  if (/^(NaN|Infinity)$/.test(token))
    return new Unreadable('syntax', `JSON has no such number. Write "${token}" in quotes.`, offset);
  const fallback = `JSON cannot hold ${token.slice(0, 40) || 'this'} here. Keys and text need "double quotes", and numbers are written like 0.5.`;
  return new Unreadable('syntax', MESSAGES[code] ?? fallback, offset);
}
