import type { FileContent, FileProblem, Format, Position } from '../format.ts';
import { decodeText } from './decode.ts';
import { findMergeConflict, positionFinder, Unreadable } from './text-file.ts';
import { parseYamlTree } from './yaml-batches.ts';
import { YamlData } from './yaml-data.ts';
import { checkGrids } from './yaml-grids.ts';
import { YamlLocator } from './yaml-locator.ts';
import { explainSyntaxError } from './yaml-syntax.ts';
import type { YamlNode } from './yaml-tree.ts';

/** YAML 1.2 with merge keys: one prototype, a list of them, or several documents. */
export const yamlFormat: Format = {
  extensions: ['yaml', 'yml'],
  read(bytes, { report }): FileContent {
    const { documents } = readYaml(decodeText(bytes, report), report);
    return { documents, locate: yamlLocator(bytes) };
  },
};

/** Syntax trees are larger than their data, so they are discarded, and a file is reparsed when a position is needed. */
export function yamlLocator(bytes: Uint8Array): NonNullable<FileContent['locate']> {
  let locate: FileContent['locate'];
  return (path, part) => {
    locate ??= readYaml(decodeText(bytes), () => {}).locate;
    return locate(path, part);
  };
}

function readYaml(
  text: string,
  report: (problem: FileProblem) => void,
): Required<Pick<FileContent, 'documents' | 'locate'>> {
  const positionOf = positionFinder(text);
  const documents: unknown[] = [];
  const roots: (YamlNode | undefined)[] = [];
  const complain = (code: string, message: string, offset: number): void =>
    report({ code, message, ...positionOf(offset), document: documents.length });
  const hint = (code: string, message: string, offset: number): void =>
    report({ severity: 'hint', code, message, ...positionOf(offset), document: documents.length });
  const hasGrids = text.includes('grid');
  /** Returns false when the rest of the file is not worth reading. */
  const attempt = (read: () => void): boolean => {
    try {
      read();
      return true;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      complain(error.code, error.message, error.offset);
      documents.push(undefined);
      roots.push(undefined);
      return error.code !== 'limit';
    }
  };

  let locator: YamlLocator | undefined;
  attempt(() => {
    const { tree, documents: parsed } = parseYamlTree(text);
    const data = new YamlData(text, tree, positionOf, complain, hint);
    locator = new YamlLocator(tree);
    let conflict: number | undefined;
    for (const { root, errors } of parsed) {
      data.startDocument();
      const goOn = attempt(() => {
        if (errors.length > 0) {
          conflict ??= findMergeConflict(text);
          throw explainSyntaxError(errors, text, conflict);
        }
        for (const node of tree.kind(root) === 'list' ? tree.children(root) : [root]) {
          const value = data.convert(node, 1);
          if (value === null) continue;
          if (hasGrids) checkGrids(text, tree, node, hint);
          documents.push(value);
          roots.push(node);
        }
      });
      if (!goOn) break;
    }
  });
  return { documents, locate: locateIn(locator, roots, positionOf) };
}

/** This is a separate function so that the returned closure does not retain the documents. */
function locateIn(
  locator: YamlLocator | undefined,
  roots: readonly (YamlNode | undefined)[],
  positionOf: (offset: number) => Position,
): NonNullable<FileContent['locate']> {
  return ([document, ...path], part) => {
    const root = roots[document as number];
    return root === undefined ? undefined : positionOf(locator!.offsetOf(root, path, part));
  };
}
