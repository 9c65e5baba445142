// A compact syntax tree. The `yaml` package's own takes about 100 bytes of heap for each byte of text.
import { isAlias, isPair, isScalar, isSeq, type ParsedNode, type YAMLMap, type YAMLSeq } from 'yaml';

/** An index into a `YamlTree`. */
export type YamlNode = number;

/** Ends a list of children. */
export const NO_NODE: YamlNode = 0;

/** `plain` is a scalar without quotes, `quoted` any other, and `absent` the value of a key that has no colon. */
const KINDS = ['absent', 'plain', 'quoted', 'alias', 'list', 'map'] as const;
type YamlNodeKind = (typeof KINDS)[number];

const [KIND, START, END, FIRST_CHILD, NEXT_SIBLING, STRIDE] = [0, 1, 2, 3, 4, 5];

const STANDARD_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq))$/;

/** The variant that a node's `!Tag` names. */
export function variantOf({ tag }: { readonly tag?: string | undefined }): string | undefined {
  return tag === undefined || STANDARD_TAG.test(tag) ? undefined : tag.slice(1);
}

/**
 * A key is text, so a number keeps its spelling: 007 is not 7, nor 1.10 the same as 1.1. A tag such as `!!int` asks for
 * the number.
 */
export function keyText(value: unknown, source: string | undefined, tag: string | undefined): string {
  return typeof value === 'number' && source !== undefined && tag === undefined ? source : String(value ?? '');
}

type YamlCollection = YAMLMap.Parsed | YAMLSeq.Parsed;

/** A collection's children so far, and where it starts. */
interface Children {
  readonly start: number;
  first: YamlNode;
  last: YamlNode;
}

/** A block map and a flow collection that is its first key start at the same offset. */
const identityOf = (collection: YamlCollection, offset: number): string =>
  `${offset} ${isSeq(collection)} ${collection.flow === true}`;

/** The nodes of one file. The children of a map are its keys and values in turn. */
export class YamlTree {
  readonly #text: string;
  #slots: Int32Array;
  /** By node: the value of a scalar, or the name in an alias. */
  readonly #values: unknown[] = [undefined];
  readonly #tags = new Map<YamlNode, string>();
  readonly #anchors = new Map<YamlNode, string>();
  readonly #targets = new Map<YamlNode, YamlNode>();
  /** Collections of which only the first items have been added. */
  readonly #unfinished = new Map<string, Children>();

  constructor(text: string) {
    this.#text = text;
    // Most files have fewer nodes than this, and so never have to grow.
    this.#slots = new Int32Array(STRIDE * (2 + (text.length >> 3)));
  }

  /** Copies one of the library's nodes, with all that it holds. */
  add(parsed: ParsedNode | null): YamlNode {
    if (parsed === null) return this.#append('absent', null, 0, 0);
    const [start, end] = parsed.range;
    if (isAlias(parsed)) return this.#append('alias', parsed.source, start, end);
    let node: YamlNode;
    if (isScalar(parsed)) node = this.#append(parsed.type === 'PLAIN' ? 'plain' : 'quoted', parsed.value, start, end);
    else {
      const children = this.#addItems(parsed);
      node = this.#append(isSeq(parsed) ? 'list' : 'map', undefined, children.start, end);
      this.#slots[node * STRIDE + FIRST_CHILD] = children.first;
    }
    if (parsed.tag !== undefined) this.#tags.set(node, parsed.tag);
    if (parsed.anchor !== undefined) this.#anchors.set(node, parsed.anchor);
    return node;
  }

  /** Copies some items of a collection. The rest will come as a collection that starts at `restOffset`. */
  addBatch(batch: YamlCollection, restOffset: number): void {
    this.#unfinished.set(identityOf(batch, restOffset), this.#addItems(batch));
  }

  kind(node: YamlNode): YamlNodeKind {
    return KINDS[this.#slots[node * STRIDE + KIND]!]!;
  }

  start(node: YamlNode): number {
    return this.#slots[node * STRIDE + START]!;
  }

  end(node: YamlNode): number {
    return this.#slots[node * STRIDE + END]!;
  }

  firstChild(node: YamlNode): YamlNode {
    return this.#slots[node * STRIDE + FIRST_CHILD]!;
  }

  nextSibling(node: YamlNode): YamlNode {
    return this.#slots[node * STRIDE + NEXT_SIBLING]!;
  }

  children(node: YamlNode): YamlNode[] {
    const children: YamlNode[] = [];
    for (let child = this.firstChild(node); child !== NO_NODE; child = this.nextSibling(child)) children.push(child);
    return children;
  }

  value(node: YamlNode): unknown {
    return this.#values[node];
  }

  /** Returns a scalar's source text, before conversion to a number, boolean or null. */
  source(node: YamlNode): string {
    const value = this.#values[node];
    const isConverted = typeof value !== 'string' && this.kind(node) === 'plain';
    return isConverted ? this.#text.slice(this.start(node), this.end(node)) : String(value ?? '');
  }

  tag(node: YamlNode): string | undefined {
    return this.#tags.get(node);
  }

  variant(node: YamlNode): string | undefined {
    return this.#tags.size === 0 ? undefined : variantOf({ tag: this.tag(node) });
  }

  anchor(node: YamlNode): string | undefined {
    return this.#anchors.size === 0 ? undefined : this.#anchors.get(node);
  }

  /** Returns an alias's target, once `setTarget` has set it. Any other node is its own target. */
  target(node: YamlNode): YamlNode {
    return this.#targets.get(node) ?? node;
  }

  setTarget(alias: YamlNode, target: YamlNode): void {
    this.#targets.set(alias, target);
  }

  /** Returns the key string of a scalar, or of an alias of one. */
  keyText(node: YamlNode): string {
    const scalar = this.target(node);
    return keyText(this.#values[scalar], this.source(scalar), this.tag(scalar));
  }

  isMergeKey(node: YamlNode): boolean {
    return this.#values[node] === '<<' && this.kind(node) === 'plain';
  }

  #addItems(collection: YamlCollection): Children {
    const [start] = collection.range;
    const identity = this.#unfinished.size > 0 ? identityOf(collection, start) : '';
    const children = this.#unfinished.get(identity) ?? { start, first: NO_NODE, last: NO_NODE };
    this.#unfinished.delete(identity);
    for (const item of collection.items) {
      if (isPair(item)) this.#link(children, this.add(item.key));
      this.#link(children, this.add(isPair(item) ? item.value : item));
    }
    return children;
  }

  #link(children: Children, node: YamlNode): void {
    if (children.last === NO_NODE) children.first = node;
    else this.#slots[children.last * STRIDE + NEXT_SIBLING] = node;
    children.last = node;
  }

  #append(kind: YamlNodeKind, value: unknown, start: number, end: number): YamlNode {
    const node = this.#values.push(value) - 1;
    const at = node * STRIDE;
    if (at === this.#slots.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.#slots);
      this.#slots = larger;
    }
    this.#slots[at + KIND] = KINDS.indexOf(kind);
    this.#slots[at + START] = start;
    this.#slots[at + END] = end;
    return node;
  }
}
