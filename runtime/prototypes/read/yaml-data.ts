// Converts YAML's syntax tree to plain data, with aliases, merge keys, and tags as variants.
import { parse } from 'yaml';
import { isList, isMap, setKey } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import { withSpellings } from '../../reflect/serialize/read-operators.ts';
import type { Position } from '../format.ts';
import { LIMITS } from '../limits.ts';
import {
  CURLY_QUOTE,
  CURLY_QUOTE_MESSAGE,
  type ReportAtOffset,
  repeatedKey,
  tooDeep,
  Unreadable,
} from './text-file.ts';
import { cutByComment, cutFormula, isUnclosed, starAdvice } from './yaml-slips.ts';
import { unquotedColor } from './yaml-syntax.ts';
import { NO_NODE, type YamlNode, type YamlTree } from './yaml-tree.ts';

/** An anchor's value, with the size and depth that each alias of it adds. */
interface Anchored {
  readonly node: YamlNode;
  readonly value: unknown;
  readonly size: number;
  readonly depth: number;
}

const CUT_COLOR = /^(rgba?|hsla?)\([^)]*$/i;

/** The depth of a prototype's own keys. */
const TOP = 2;

/** Converts the documents of one file. Aliases share objects, so the results must not be modified. */
export class YamlData {
  readonly #text: string;
  readonly #tree: YamlTree;
  readonly #positionOf: (offset: number) => Position;
  readonly #report: ReportAtOffset;
  readonly #hint: ReportAtOffset;
  readonly #anchors = new Map<string, Anchored | undefined>();
  #size = 0;
  #expanded = 0;
  #deepest = 0;

  constructor(
    text: string,
    tree: YamlTree,
    positionOf: (offset: number) => Position,
    report: ReportAtOffset,
    hint: ReportAtOffset,
  ) {
    this.#text = text;
    this.#tree = tree;
    this.#positionOf = positionOf;
    this.#report = report;
    this.#hint = hint;
  }

  startDocument(): void {
    this.#anchors.clear();
  }

  convert(node: YamlNode, depth: number): unknown {
    const kind = this.#tree.kind(node);
    if (kind === 'absent') return null;
    if (kind === 'alias') return this.#expand(node, depth);
    const anchor = this.#tree.anchor(node);
    if (anchor === undefined) return this.#tagged(node, depth);
    const [size, deepest] = [this.#size, this.#deepest];
    this.#anchors.set(anchor, undefined);
    this.#deepest = depth;
    const value = this.#tagged(node, depth);
    this.#anchors.set(anchor, { node, value, size: this.#size - size, depth: this.#deepest - depth });
    this.#deepest = Math.max(deepest, this.#deepest);
    return value;
  }

  #expand(alias: YamlNode, depth: number): unknown {
    const [source, offset] = [this.#tree.source(alias), this.#tree.start(alias)];
    const anchored = this.#anchors.get(source);
    if (!anchored) {
      if (/[*/]/.test(source)) throw new Unreadable('unknown-alias', starAdvice(this.#text, offset), offset);
      const why = this.#anchors.has(source)
        ? 'is inside the value that it refers to.'
        : `has no anchor &${source} above it in this document.${suggest(source, this.#anchors.keys()) || ` ${starAdvice(this.#text, offset)}`}`;
      throw new Unreadable('unknown-alias', `The alias *${source} ${why}`, offset);
    }
    this.#size += anchored.size;
    this.#expanded += anchored.size;
    this.#deepest = Math.max(this.#deepest, depth + anchored.depth);
    if (depth + anchored.depth > LIMITS.nesting) throw tooDeep(offset);
    if (this.#expanded > LIMITS.aliasExpansion) {
      throw new Unreadable(
        'limit',
        `The aliases of this file expand past the limit of ${LIMITS.aliasExpansion} values.`,
        offset,
      );
    }
    this.#tree.setTarget(alias, anchored.node);
    return anchored.value;
  }

  #tagged(node: YamlNode, depth: number): unknown {
    const tree = this.#tree;
    const kind = tree.kind(node);
    this.#size++;
    if (depth > this.#deepest) this.#deepest = depth;
    if (depth > LIMITS.nesting) throw tooDeep(tree.start(node));
    const value =
      kind === 'map'
        ? this.#map(node, depth + 1)
        : kind === 'list'
          ? tree.children(node).map((item) => this.convert(item, depth + 1))
          : this.#scalar(node);
    const variant = tree.variant(node);
    if (variant === undefined) return value;
    const tag = tree.tag(node)!;
    if (!tag.startsWith('!')) {
      const message = `The tag !!${tag.split(':').at(-1)} is not supported. One ! names a variant.`;
      throw new Unreadable('syntax', message, tree.start(node));
    }
    if (kind !== 'plain') return Object.fromEntries([[variant, value]]);
    // Under a tag that it does not know, the parser leaves numbers and the like as text.
    const source = tree.source(node);
    const isTyped = /^([-+.\d~]\S*|true|false|null)$/i.test(source) && !/[:,[\]{}]|^[-.]+$/.test(source);
    return source === '' ? variant : Object.fromEntries([[variant, isTyped ? parse(source) : value]]);
  }

  #scalar(node: YamlNode): unknown {
    const tree = this.#tree;
    const value = tree.value(node);
    if (typeof value !== 'string') return value;
    // A long string counts as many values towards the alias expansion limit.
    this.#size += value.length >> 6;
    if (tree.kind(node) !== 'plain') return value;
    const start = tree.start(node);
    if (CURLY_QUOTE.test(value)) {
      const message = `${CURLY_QUOTE_MESSAGE} If it belongs to the text, put straight ones around it all.`;
      throw new Unreadable('curly-quote', message, start);
    }
    if (this.#text[tree.end(node)] === ',' && CUT_COLOR.test(value)) {
      const written = this.#text.slice(start, start + 80).match(/^[^)\n]*\)?/)![0];
      const message = `Inside braces or brackets a comma ends the value. Put this colour in quotes: "${written}".`;
      throw new Unreadable('unquoted-color', message, start);
    }
    const advice = value[0] === '=' && cutByComment(this.#text, value, start, tree.end(node));
    if (advice) this.#hint('not-a-formula', advice, start);
    return value;
  }

  #map(node: YamlNode, depth: number): unknown {
    const tree = this.#tree;
    const map: Record<string, unknown> = {};
    let merged: object[] | undefined;
    let firstKeys: Map<string, YamlNode> | undefined;
    let isRunTogether = false;
    for (let keyNode = tree.firstChild(node); keyNode !== NO_NODE; keyNode = this.#nextKey(keyNode)) {
      const valueNode = tree.nextSibling(keyNode);
      if (tree.isMergeKey(keyNode)) {
        merged ??= [];
        for (const source of this.#mergeSources(keyNode, depth - 1)) merged.push(source);
        continue;
      }
      const key = this.#key(keyNode, depth);
      const value = this.convert(valueNode, depth);
      if (Object.hasOwn(map, key)) {
        if (!firstKeys) this.#rejectCutFormula(node);
        firstKeys ??= this.#firstKeys(node);
        // A second `name` means that two maps ran together, so later duplicates have the same cause.
        if (!isRunTogether) this.#reportRepeat(firstKeys.get(key) ?? keyNode, keyNode, key, depth);
        isRunTogether ||= key === 'name';
      } else if (key === '$remove' && isList(value)) setKey(map, key, this.#removed(value, tree.target(valueNode)));
      else if (value !== null || !this.#lostToComment(keyNode)) setKey(map, key, value);
    }
    for (const source of merged ?? []) {
      for (const [key, value] of Object.entries(source)) if (!Object.hasOwn(map, key)) setKey(map, key, value);
    }
    return map;
  }

  #nextKey(key: YamlNode): YamlNode {
    return this.#tree.nextSibling(this.#tree.nextSibling(key));
  }

  #mergeSources(key: YamlNode, depth: number): readonly object[] {
    const value = this.convert(this.#tree.nextSibling(key), depth);
    const sources: readonly unknown[] = isList(value) ? value : [value];
    if (sources.every(isMap)) return sources;
    throw new Unreadable('syntax', '<< takes a map, or a list of maps, as in <<: *common.', this.#tree.start(key));
  }

  #key(node: YamlNode, depth: number): string {
    const key = this.convert(node, depth);
    if (typeof key === 'string') return key;
    if (typeof key !== 'object' || key === null) return this.#tree.keyText(node);
    throw new Unreadable('syntax', 'A key must be a word, not a map or a list.', this.#tree.start(node));
  }

  /** Only the field's type tells whether `$remove: [007]` names a key of a map or a number in a list. */
  #removed(items: readonly unknown[], list: YamlNode): readonly unknown[] {
    if (!items.some((item) => typeof item === 'number')) return items;
    const spellings = this.#tree.children(list).map((item) => this.#tree.keyText(item));
    return withSpellings(items, spellings);
  }

  /** The rest of a formula that a comma has cut becomes keys, and two such formulas may end alike. */
  #rejectCutFormula(map: YamlNode): void {
    const tree = this.#tree;
    for (const part of tree.children(map)) {
      const source = tree.kind(part) === 'plain' ? tree.source(part) : '';
      if (source[0] === '=' && this.#text[tree.end(part)] === ',' && isUnclosed(source))
        throw cutFormula(this.#text, tree.start(part), ',', true);
    }
  }

  #firstKeys(map: YamlNode): Map<string, YamlNode> {
    const keys = this.#tree.children(map).filter((_, i) => i % 2 === 0);
    return new Map(keys.reverse().map((key) => [this.#tree.keyText(key), key]));
  }

  #reportRepeat(first: YamlNode, again: YamlNode, key: string, depth: number): void {
    const message = repeatedKey(key, this.#positionOf(this.#tree.start(first)));
    const offset = this.#tree.start(again);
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

  /**
   * `color: #ff8800` is a key without a value and then a comment. Where empty is allowed, that would pass unnoticed.
   */
  #lostToComment(key: YamlNode): boolean {
    const end = this.#tree.end(key);
    const hex = /^(\s*:[ \t]+)(#(?:[\da-f]{8}|[\da-f]{6}|[\da-f]{3,4}))[ \t]*(?:$|#)/im.exec(
      this.#text.slice(end, end + 80),
    );
    if (hex?.index === 0) this.#report('unquoted-color', unquotedColor(hex[2]!), end + hex[1]!.length);
    return hex?.index === 0;
  }
}
