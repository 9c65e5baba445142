// From YAML's syntax tree to plain data: aliases, merge keys, and tags as variants.
import {
  type Alias,
  isAlias,
  isScalar,
  isSeq,
  type Pair,
  type ParsedNode,
  parse,
  type Scalar,
  type YAMLMap,
} from 'yaml';
import { isList, isMap, setKey } from '../../reflect/plain.ts';
import { suggest } from '../../reflect/wording.ts';
import type { Position } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { CURLY_QUOTE, CURLY_QUOTE_MESSAGE, repeatedKey, tooDeep, Unreadable } from './text-file.ts';
import { unquotedColor } from './yaml-syntax.ts';

/** An anchor's value, and how much using it adds. */
interface Anchored {
  readonly node: ParsedNode;
  readonly value: unknown;
  readonly size: number;
  readonly depth: number;
}

const STANDARD_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq))$/;

const CUT_COLOR = /^(rgba?|hsla?)\([^)]*$/i;

/** The depth of a prototype's own keys. */
const TOP = 2;

/** The variant that a node's `!Tag` names. */
export function variantOf({ tag }: ParsedNode): string | undefined {
  return tag === undefined || STANDARD_TAG.test(tag) ? undefined : tag.slice(1);
}

export function isMergeKey(key: unknown): boolean {
  return isScalar(key) && key.value === '<<' && key.type === 'PLAIN';
}

/** Converts the documents of one file. An alias gives the same object again, so no result may be edited. */
export class YamlData {
  /** What each alias stands for. */
  readonly targets = new Map<Alias, ParsedNode>();
  readonly #text: string;
  readonly #positionOf: (offset: number) => Position;
  readonly #report: (code: string, message: string, offset: number) => void;
  readonly #anchors = new Map<string, Anchored | undefined>();
  #size = 0;
  #expanded = 0;
  #deepest = 0;

  constructor(
    text: string,
    positionOf: (offset: number) => Position,
    report: (code: string, message: string, offset: number) => void,
  ) {
    this.#text = text;
    this.#positionOf = positionOf;
    this.#report = report;
  }

  startDocument(): void {
    this.#anchors.clear();
  }

  convert(node: ParsedNode | null, depth: number): unknown {
    if (node === null) return null;
    if (isAlias(node)) return this.#expand(node, depth);
    const { anchor } = node;
    if (anchor === undefined) return this.#tagged(node, depth);
    const [size, deepest] = [this.#size, this.#deepest];
    this.#anchors.set(anchor, undefined);
    this.#deepest = depth;
    const value = this.#tagged(node, depth);
    this.#anchors.set(anchor, { node, value, size: this.#size - size, depth: this.#deepest - depth });
    this.#deepest = Math.max(deepest, this.#deepest);
    return value;
  }

  #expand(alias: Alias.Parsed, depth: number): unknown {
    const { source, range } = alias;
    const anchored = this.#anchors.get(source);
    if (!anchored) {
      const why = this.#anchors.has(source)
        ? 'lies inside the value that it stands for.'
        : `has no anchor &${source} above it in this document.${suggest(source, this.#anchors.keys())}`;
      throw new Unreadable('unknown-alias', `The alias *${source} ${why}`, range[0]);
    }
    this.#size += anchored.size;
    this.#expanded += anchored.size;
    this.#deepest = Math.max(this.#deepest, depth + anchored.depth);
    if (depth + anchored.depth > LIMITS.nesting) throw tooDeep(range[0]);
    if (this.#expanded > LIMITS.aliasExpansion) {
      throw new Unreadable(
        'limit',
        `The aliases of this file expand past the limit of ${LIMITS.aliasExpansion} values.`,
        range[0],
      );
    }
    this.targets.set(alias, anchored.node);
    return anchored.value;
  }

  #tagged(node: Exclude<ParsedNode, Alias.Parsed>, depth: number): unknown {
    this.#size++;
    if (depth > this.#deepest) this.#deepest = depth;
    if (depth > LIMITS.nesting) throw tooDeep(node.range[0]);
    const value = isScalar(node)
      ? this.#scalar(node)
      : isSeq(node)
        ? node.items.map((item) => this.convert(item, depth + 1))
        : this.#map(node, depth + 1);
    const variant = variantOf(node);
    if (variant === undefined) return value;
    if (!node.tag!.startsWith('!')) {
      throw new Unreadable(
        'syntax',
        `The tag !!${node.tag!.split(':').at(-1)} is not supported. One ! names a variant.`,
        node.range[0],
      );
    }
    if (!isScalar(node) || node.type !== 'PLAIN') return Object.fromEntries([[variant, value]]);
    // Under a tag that it does not know, the parser leaves numbers and the like as text.
    const isTyped = /^([-+.\d~]\S*|true|false|null)$/i.test(node.source) && !/[:,[\]{}]|^[-.]+$/.test(node.source);
    return node.source === '' ? variant : Object.fromEntries([[variant, isTyped ? parse(node.source) : value]]);
  }

  #scalar({ value, type, range }: Scalar.Parsed): unknown {
    if (type === 'PLAIN' && typeof value === 'string' && CURLY_QUOTE.test(value)) {
      throw new Unreadable(
        'curly-quote',
        `${CURLY_QUOTE_MESSAGE} If it belongs to the text, put straight ones around it all.`,
        range[0],
      );
    }
    if (typeof value !== 'string') return value;
    // A long text weighs as much as many values once its aliases are written out.
    this.#size += value.length >> 6;
    if (type === 'PLAIN' && this.#text[range[1]] === ',' && CUT_COLOR.test(value)) {
      const written = this.#text.slice(range[0], range[0] + 80).match(/^[^)\n]*\)?/)![0];
      const message = `Inside braces or brackets a comma ends the value. Put this colour in quotes: "${written}".`;
      throw new Unreadable('unquoted-color', message, range[0]);
    }
    return value;
  }

  #map(node: YAMLMap.Parsed, depth: number): unknown {
    const map: Record<string, unknown> = {};
    let merged: unknown[] | undefined;
    let isRunTogether = false;
    for (const pair of node.items) {
      if (isMergeKey(pair.key)) {
        const sources = this.convert(pair.value, depth - 1);
        merged = [...(merged ?? []), ...(isList(sources) ? sources : [sources])];
        if (!merged.every(isMap))
          throw new Unreadable('syntax', '<< takes a map, or a list of maps, as in <<: *common.', pair.key.range[0]);
        continue;
      }
      const key = this.#key(pair.key, depth);
      const value = this.convert(pair.value, depth);
      if (Object.hasOwn(map, key)) {
        // A second name starts what was meant as another map, and whatever repeats after it is the same mistake.
        if (!isRunTogether) this.#reportRepeat(node, pair, key, depth);
        isRunTogether ||= key === 'name';
      } else if (value !== null || !this.#lostToComment(pair)) setKey(map, key, value);
    }
    for (const source of merged ?? []) {
      for (const [key, value] of Object.entries(source as object))
        if (!Object.hasOwn(map, key)) setKey(map, key, value);
    }
    return map;
  }

  #key(node: ParsedNode, depth: number): string {
    const key = this.convert(node, depth);
    if (typeof key === 'object' && key !== null)
      throw new Unreadable('syntax', 'A key must be a word, not a map or a list.', node.range[0]);
    return String(key ?? '');
  }

  #reportRepeat(map: YAMLMap.Parsed, pair: Pair<ParsedNode, ParsedNode | null>, key: string, depth: number): void {
    const first = map.items.find((other) => isScalar(other.key) && String(other.key.value) === key) ?? pair;
    const message = repeatedKey(key, this.#positionOf(first.key.range[0]));
    const [offset] = pair.key.range;
    if (key !== 'name') this.#report('duplicate-key', message, offset);
    else if (depth > TOP)
      this.#report('duplicate-key', `${message} If another child starts here, it needs "- ".`, offset);
    else
      throw new Unreadable(
        'duplicate-key',
        `${message} If another prototype starts here, it needs a line of --- above it, or "- " in a list.`,
        offset,
      );
  }

  /** `color: #ff8800` is a key without a value and then a comment. Where empty is allowed, that would pass unnoticed. */
  #lostToComment({ key }: Pair<ParsedNode, ParsedNode | null>): boolean {
    const hex = /^(\s*:[ \t]+)(#(?:[\da-f]{8}|[\da-f]{6}|[\da-f]{3,4}))[ \t]*(?:$|#)/im.exec(
      this.#text.slice(key.range[1], key.range[1] + 80),
    );
    if (hex?.index === 0) this.#report('unquoted-color', unquotedColor(hex[2]!), key.range[1] + hex[1]!.length);
    return hex?.index === 0;
  }
}
