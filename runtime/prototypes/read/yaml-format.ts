import { isAlias, isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import type { FileContent, FileProblem, Format } from '../format.ts';
import { decodeText } from './decode.ts';
import { offsetAt, type Part, positionFinder, Unreadable } from './text-file.ts';
import { isMergeKey, variantOf, YamlData } from './yaml-data.ts';
import { explainSyntaxError, parseYaml } from './yaml-syntax.ts';

/** A node, and whether its tag has been stepped through. */
type Tree = readonly [node: ParsedNode | null, insideTag: boolean];

/** YAML 1.2 with merge keys: one prototype, a list of them, or several documents. */
export const yamlFormat: Format = {
  extensions: ['yaml', 'yml'],
  read(bytes, { report }): FileContent {
    const { documents } = readYaml(decodeText(bytes, report), report);
    return { documents, locate: yamlLocator(bytes) };
  },
};

/** Syntax trees are many times the size of their data, so they are dropped, and a file is parsed again if a place in it is needed. */
export function yamlLocator(bytes: Uint8Array): NonNullable<FileContent['locate']> {
  let locate: FileContent['locate'];
  return (path, part) => {
    locate ??= readYaml(decodeText(bytes), () => {}).locate!;
    return locate(path, part);
  };
}

function readYaml(text: string, report: (problem: FileProblem) => void): FileContent {
  const positionOf = positionFinder(text);
  const documents: unknown[] = [];
  const roots: (ParsedNode | null)[] = [];
  const complain = (code: string, message: string, offset: number): void =>
    report({ code, message, ...positionOf(offset), document: documents.length });
  const data = new YamlData(text, positionOf, complain);
  /** Returns false when the rest of the file is not worth reading. */
  const attempt = (read: () => void): boolean => {
    try {
      read();
      return true;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      complain(error.code, error.message, error.offset);
      documents.push(undefined);
      roots.push(null);
      return error.code !== 'limit';
    }
  };

  attempt(() => {
    for (const { contents, errors } of parseYaml(text)) {
      data.startDocument();
      const goOn = attempt(() => {
        if (errors.length > 0) throw explainSyntaxError(errors, text);
        for (const node of isSeq(contents) ? contents.items : [contents]) {
          const value = data.convert(node, 1);
          if (value === null) continue;
          documents.push(value);
          roots.push(node);
        }
      });
      if (!goOn) break;
    }
  });

  const indexed = new Map<ParsedNode, Map<string, Part<Tree>>>();
  const target = (node: ParsedNode | null): ParsedNode | null =>
    isAlias(node) ? (data.targets.get(node) ?? null) : node;
  const partOf = (node: ParsedNode | null, key: number): Part<Tree> => {
    const value = target(node);
    const isEmpty = value === null || (isScalar(value) && value.source === '');
    return { tree: [value, false], key, value: isEmpty ? key : value.range[0] };
  };
  const partsOf = ([node, insideTag]: Tree): Map<string, Part<Tree>> => {
    if (node === null) return new Map();
    const variant = insideTag ? undefined : variantOf(node);
    if (variant !== undefined)
      return new Map([[variant, { tree: [node, true], key: node.range[0], value: node.range[0] }]]);
    if (indexed.has(node)) return indexed.get(node)!;
    const parts = new Map<string, Part<Tree>>();
    if (isSeq(node)) for (const [i, item] of node.items.entries()) parts.set(String(i), partOf(item, item.range[0]));
    for (const { key, value } of isMap(node) ? node.items : []) {
      if (!isMergeKey(key)) {
        parts.set(String((target(key) as { value?: unknown }).value ?? ''), partOf(value, key.range[0]));
        continue;
      }
      const sources = target(value);
      for (const source of isSeq(sources) ? sources.items : [sources]) {
        for (const [name, part] of partsOf([target(source), false])) if (!parts.has(name)) parts.set(name, part);
      }
    }
    indexed.set(node, parts);
    return parts;
  };
  return {
    documents,
    locate([document, ...path], part) {
      const root = roots[document as number];
      return root ? positionOf(offsetAt(partOf(root, root.range[0]), path, part, partsOf)) : undefined;
    },
  };
}
