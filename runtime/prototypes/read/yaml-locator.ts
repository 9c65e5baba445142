// Maps a value path to its offset in YAML text.
import type { ValuePath } from '../../core/plain.ts';
import { offsetAt, type Part, type PartFinder, partsByIndex, partsByKey } from './text-file.ts';
import type { YamlNode, YamlTree } from './yaml-tree.ts';

/** A node, and whether its tag has been stepped through. */
type NodeCursor = readonly [node: YamlNode, insideTag: boolean];

/** Smaller collections are reindexed instead of cached, since a file may have an error in each of 100,000. */
const WORTH_KEEPING = 16;

export class YamlLocator {
  readonly #tree: YamlTree;
  readonly #indexes = new Map<YamlNode, PartFinder<NodeCursor>>();

  /** `YamlData` must have converted a document first, since that resolves its aliases. */
  constructor(tree: YamlTree) {
    this.#tree = tree;
  }

  offsetOf(root: YamlNode, path: ValuePath, part: 'key' | 'value'): number {
    return offsetAt(this.#partOf(root, root), path, part, (cursor) => this.#partsOf(cursor));
  }

  #partOf(written: YamlNode, keyNode: YamlNode): Part<NodeCursor> {
    const tree = this.#tree;
    const node = tree.target(written);
    const isEmpty = tree.kind(node) !== 'list' && tree.kind(node) !== 'map' && tree.source(node) === '';
    const key = tree.start(keyNode);
    return { tree: [node, false], key, value: isEmpty ? key : tree.start(node) };
  }

  #partsOf([node, insideTag]: NodeCursor): PartFinder<NodeCursor> {
    const tree = this.#tree;
    const variant = insideTag ? undefined : tree.variant(node);
    if (variant !== undefined)
      return partsByKey(new Map([[variant, { tree: [node, true], key: tree.start(node), value: tree.start(node) }]]));
    const known = this.#indexes.get(node);
    if (known) return known;
    const children = tree.children(node);
    const parts =
      tree.kind(node) === 'list'
        ? partsByIndex(children, (item) => this.#partOf(item, item))
        : partsByKey(this.#pairsOf(node));
    if (children.length >= WORTH_KEEPING) this.#indexes.set(node, parts);
    return parts;
  }

  #pairsOf(map: YamlNode): Map<string, Part<NodeCursor>> {
    const tree = this.#tree;
    const pairs = new Map<string, Part<NodeCursor>>();
    const children = tree.kind(map) === 'map' ? tree.children(map) : [];
    for (let i = 0; i < children.length; i += 2) {
      const [key, value] = [children[i]!, children[i + 1]!];
      if (!tree.isMergeKey(key)) {
        pairs.set(tree.keyText(key), this.#partOf(value, key));
        continue;
      }
      const merged = tree.target(value);
      for (const source of tree.kind(merged) === 'list' ? tree.children(merged) : [merged]) {
        for (const [name, part] of this.#pairsOf(tree.target(source))) if (!pairs.has(name)) pairs.set(name, part);
      }
    }
    return pairs;
  }
}
