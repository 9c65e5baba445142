// Where each value lies in the text of a YAML or JSON file: one tree for both, since JSON is edited like YAML's flow style.

import { type Node as JsonNode, parseTree } from 'jsonc-parser';
import { isAlias, isMap, isScalar, isSeq, type Pair, type ParsedNode } from 'yaml';
import { isMergeKey, lineEnd, parseYaml } from '../../../runtime/prototypes/read/yaml-syntax.ts';
import { keyText, variantOf } from '../../../runtime/prototypes/read/yaml-tree.ts';

export interface Syntax {
  /** A `variant` is a `!Tag`, whose one item is what follows it. */
  readonly kind: 'scalar' | 'empty' | 'alias' | 'variant' | 'map' | 'list';
  /** Without the anchor before it, or the comments after it. */
  readonly start: number;
  readonly end: number;
  /** True for a map or list without braces or brackets. */
  readonly isBlock: boolean;
  readonly items: readonly Item[];
  /** Its anchor, if an alias uses it, and where the first does. */
  shared?: { readonly anchor: string; readonly at: number };
}

export interface Item {
  /** Undefined in a list, and for `<<`. */
  readonly key: string | undefined;
  /** Of its key or its dash. */
  readonly start: number;
  /** Just after its colon or its dash, when it has one. */
  readonly afterMark: number | undefined;
  readonly value: Syntax;
}

const leaf = (kind: Syntax['kind'], start: number, end: number): Syntax => ({
  kind,
  start,
  end,
  isBlock: false,
  items: [],
});

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export { lineEnd };

/** The documents of a file without mistakes, numbered as its format numbers them. */
export function jsonDocuments(text: string): Syntax[] {
  const convert = ({ type, offset, length, children = [] }: JsonNode): Syntax => ({
    ...leaf(type === 'object' ? 'map' : type === 'array' ? 'list' : 'scalar', offset, offset + length),
    items: children.map((child) => {
      const [key, value = child] = child.type === 'property' ? child.children! : [];
      return { key: key?.value, start: child.offset, afterMark: key && child.colonOffset! + 1, value: convert(value) };
    }),
  });
  const top = convert(parseTree(text, [], { allowTrailingComma: true })!);
  return top.kind === 'list' ? top.items.map(({ value }) => value) : [top];
}

/** The same for YAML. */
export function yamlDocuments(text: string): Syntax[] {
  return parseYaml(text).flatMap(({ contents }) => {
    const reader = new YamlReader(text);
    const nodes = isSeq(contents) ? contents.items : [contents];
    return nodes.flatMap((node) => (node === null || (isScalar(node) && node.value === null) ? [] : reader.read(node)));
  });
}

class YamlReader {
  readonly #text: string;
  readonly #anchors = new Map<string, Syntax>();

  constructor(text: string) {
    this.#text = text;
  }

  /** `emptyAt` is where a value would go if there is none. */
  read(node: ParsedNode, emptyAt = node.range[0]): Syntax {
    const [start, end] = node.range;
    if (isAlias(node)) {
      const anchored = this.#anchors.get(node.source);
      if (anchored) anchored.shared ??= { anchor: node.source, at: start };
      return leaf('alias', start, end);
    }
    const key = variantOf(node);
    let syntax: Syntax;
    if (key === undefined) syntax = this.#untagged(node, emptyAt);
    else {
      const tag = this.#text.lastIndexOf(node.tag!, start);
      const afterMark = tag + node.tag!.length;
      const value = this.#untagged(node, afterMark);
      syntax = { ...leaf('variant', tag, value.end), items: [{ key, start: tag, afterMark, value }] };
    }
    if (node.anchor) this.#anchors.set(node.anchor, syntax);
    return syntax;
  }

  #untagged(node: ParsedNode, emptyAt: number): Syntax {
    const [start, end] = node.range;
    if (!isMap(node) && !isSeq(node)) {
      // Block text takes its last line end with it.
      const { length } = this.#text.slice(start, end).trimEnd();
      return length === 0 ? leaf('empty', emptyAt, emptyAt) : leaf('scalar', start, start + length);
    }
    const items = isMap(node)
      ? node.items.map((pair) => this.#pair(pair))
      : node.items.map((item) => this.#listed(item, node.flow ? undefined : start));
    const kind = isMap(node) ? 'map' : 'list';
    if (node.flow) return { kind, start, end, isBlock: false, items };
    return { kind, start: items[0]!.start, end: items.at(-1)!.value.end, isBlock: true, items };
  }

  #pair({ key, value }: Pair<ParsedNode, ParsedNode | null>): Item {
    const [start, end] = key.range;
    const colon = /\s*:/y;
    colon.lastIndex = end;
    const afterMark = colon.test(this.#text) ? colon.lastIndex : undefined;
    const emptyAt = afterMark ?? end;
    return {
      key: isScalar(key) && !isMergeKey(key) ? keyText(key.value, key.source, key.tag) : undefined,
      start,
      afterMark,
      value: value ? this.read(value, emptyAt) : leaf('empty', emptyAt, emptyAt),
    };
  }

  /** The parser keeps no place for dashes, but all those of a list are in the column of its first. */
  #listed(node: ParsedNode, firstDash: number | undefined): Item {
    if (firstDash === undefined) {
      const value = this.read(node);
      return { key: undefined, start: value.start, afterMark: undefined, value };
    }
    const text = this.#text;
    const column = firstDash - lineStart(text, firstDash);
    let line = lineStart(text, node.range[0]);
    while (line > firstDash && text.slice(line, line + column + 1) !== `${' '.repeat(column)}-`)
      line = lineStart(text, line - 1);
    const dash = line + column;
    return { key: undefined, start: dash, afterMark: dash + 1, value: this.read(node, dash + 1) };
  }
}
