// A syntax tree with source ranges for YAML and JSON. One tree serves both, since JSON is edited as YAML flow style.

import { type Node as JsonNode, parseTree } from 'jsonc-parser';
import { isAlias, isMap, isScalar, isSeq, type Pair, type ParsedNode } from 'yaml';
import { lineEnd } from '../../../runtime/prototypes/read/text-file.ts';
import { isMergeKey, parseYaml } from '../../../runtime/prototypes/read/yaml-syntax.ts';
import { keyText, variantOf } from '../../../runtime/prototypes/read/yaml-tree.ts';

export interface ValueSyntax {
  /** A `variant` is a `!Tag`. Its only item is the tagged value. */
  readonly kind: 'scalar' | 'empty' | 'alias' | 'variant' | 'map' | 'list';
  /** The start offset. The range excludes a leading anchor and trailing comments. */
  readonly start: number;
  readonly end: number;
  /** True for a map or list without braces or brackets. */
  readonly isBlock: boolean;
  readonly items: readonly ItemSyntax[];
  /** Set if an alias refers to this node: the anchor's name, and the offset of the first alias. */
  shared?: { readonly anchor: string; readonly at: number };
}

export interface ItemSyntax {
  /** Undefined in a list, and for `<<`. */
  readonly key: string | undefined;
  /** The offset of its key or dash. */
  readonly start: number;
  /** The offset just after its colon or dash, if it has one. */
  readonly afterMark: number | undefined;
  readonly value: ValueSyntax;
}

const leaf = (kind: ValueSyntax['kind'], start: number, end: number): ValueSyntax => ({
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

/** Parses a valid JSON file into its documents, numbered as the JSON format numbers them. */
export function jsonDocuments(text: string): ValueSyntax[] {
  const convert = ({ type, offset, length, children = [] }: JsonNode): ValueSyntax => ({
    ...leaf(type === 'object' ? 'map' : type === 'array' ? 'list' : 'scalar', offset, offset + length),
    items: children.map((child) => {
      const [key, value = child] = child.type === 'property' ? child.children! : [];
      return { key: key?.value, start: child.offset, afterMark: key && child.colonOffset! + 1, value: convert(value) };
    }),
  });
  const top = convert(parseTree(text, [], { allowTrailingComma: true })!);
  return top.kind === 'list' ? top.items.map(({ value }) => value) : [top];
}

/** Parses a valid YAML file into its documents, numbered as the YAML format numbers them. */
export function yamlDocuments(text: string): ValueSyntax[] {
  return parseYaml(text).flatMap(({ contents }) => {
    const reader = new YamlReader(text);
    const nodes = isSeq(contents) ? contents.items : [contents];
    return nodes.flatMap((node) => (node === null || (isScalar(node) && node.value === null) ? [] : reader.read(node)));
  });
}

class YamlReader {
  readonly #text: string;
  readonly #anchors = new Map<string, ValueSyntax>();

  constructor(text: string) {
    this.#text = text;
  }

  /** `emptyAt` is where a value would go if there is none. */
  read(node: ParsedNode, emptyAt = node.range[0]): ValueSyntax {
    const [start, end] = node.range;
    if (isAlias(node)) {
      const anchored = this.#anchors.get(node.source);
      if (anchored) anchored.shared ??= { anchor: node.source, at: start };
      return leaf('alias', start, end);
    }
    const key = variantOf(node);
    let syntax: ValueSyntax;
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

  #untagged(node: ParsedNode, emptyAt: number): ValueSyntax {
    const [start, end] = node.range;
    if (!isMap(node) && !isSeq(node)) {
      // A block scalar's range includes its last line ending.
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

  #pair({ key, value }: Pair<ParsedNode, ParsedNode | null>): ItemSyntax {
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

  /** The parser does not record the positions of dashes, but all dashes of a list are in the same column. */
  #listed(node: ParsedNode, firstDash: number | undefined): ItemSyntax {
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
