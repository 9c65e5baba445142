// Builds a `YamlTree` while the text is being parsed, so that the library never holds more than a batch of a large
// file.
// It edits the parser's stack, so package.json holds `yaml` to one minor version.
import { Composer, type CST, type Document, isCollection, Parser, type YAMLError } from 'yaml';
import { COMPOSER_OPTIONS, streamYaml } from './yaml-syntax.ts';
import { type YamlNode, YamlTree } from './yaml-tree.ts';

/** Characters of text between two batches. */
const BATCH_SIZE = 1 << 15;

/** The parser may still change this many items at the end of a collection. */
const OPEN_ITEMS = 2;

type CstCollection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection;

export interface YamlDocument {
  readonly root: YamlNode;
  readonly errors: readonly YAMLError[];
}

export function parseYamlTree(text: string): { tree: YamlTree; documents: YamlDocument[] } {
  const tree = new YamlTree(text);
  /** Errors by document offset. Only a document's first error is reported, so later batches add none. */
  const earlyErrors = new Map<number, YAMLError[]>();
  let nextBatch = BATCH_SIZE;
  const takeBatches = ({ offset, stack }: Parser, composer: Composer): void => {
    if (offset < nextBatch) return;
    nextBatch = offset + BATCH_SIZE;
    for (const token of stack) {
      if (!('items' in token)) continue;
      const batch = splitOffFinished(token);
      if (!batch) continue;
      const { contents, errors } = compose(batch, composer);
      if (errors.length > 0 && !earlyErrors.has(stack[0]!.offset)) earlyErrors.set(stack[0]!.offset, errors);
      if (!isCollection(contents)) continue;
      // The rest starts where the batch ends, at the comma if there is one, since the composer measures from there.
      token.offset = contents.range[1] - (contents.flow ? 1 : 0);
      tree.addBatch(contents, token.offset);
    }
  };
  const documents: YamlDocument[] = [];
  const addDocument = ({ contents, errors, range }: Document.Parsed): void => {
    documents.push({ root: tree.add(contents), errors: errors.concat(earlyErrors.get(range[0]) ?? []) });
  };
  streamYaml(text, addDocument, takeBatches);
  return { tree, documents };
}

/** Moves the finished items of an open collection to a collection of their own. */
function splitOffFinished(open: CstCollection): CstCollection | undefined {
  const count = open.items.length - OPEN_ITEMS;
  if (count < 1) return undefined;
  if (open.type !== 'flow-collection') return { ...open, items: open.items.splice(0, count) } as CstCollection;
  // The comma between the two halves serves as the closing bracket of the first.
  const { start } = open.items[count]!;
  const at = start.findIndex(({ type }) => type === 'comma');
  if (at < 0 || open.end.length > 0) return undefined;
  const comma = start.splice(0, at + 1).at(-1)!;
  const isMap = open.start.source === '{';
  const end: CST.SourceToken = { ...comma, type: isMap ? 'flow-map-end' : 'flow-seq-end', source: isMap ? '}' : ']' };
  return { ...open, items: open.items.splice(0, count), end: [end] };
}

/** Reads a batch as a document of its own, with the `%TAG` directives of the one that it came from. */
function compose(batch: CstCollection, original: Composer) {
  const parser = new Parser();
  parser.stack.push({ type: 'document', offset: batch.offset, start: [] }, batch);
  const composer = new Composer(COMPOSER_OPTIONS);
  Object.assign(composer.streamInfo().directives.tags, original.streamInfo().directives.tags);
  const [document] = composer.compose(parser.end());
  return document!;
}
