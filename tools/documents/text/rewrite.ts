import { Document, isScalar, visit } from 'yaml';
import type { Plain } from '../../../runtime/core/plain.ts';
import type { ListOrigins } from '../list-origins.ts';
import { EncodedText } from './encoding.ts';
import { Splicer } from './splicer.ts';
import { FileStyle } from './style.ts';
import { jsonDocuments, yamlDocuments } from './syntax-tree.ts';

export function isJsonFile(path: string): boolean {
  return /\.json$/i.test(path);
}

/** Returns the bytes of a YAML file with one more document at its end. */
export function appendDocument({ bytes }: { readonly bytes: Uint8Array }, document: Plain): Uint8Array {
  const encoded = new EncodedText(bytes);
  const { text } = encoded;
  const written = new Document(document, { aliasDuplicateObjects: false });
  visit(written, {
    Seq(_key, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  const added = `${text.endsWith('\n') ? '' : '\n'}---\n${written.toString({ flowCollectionPadding: false, lineWidth: 0 })}`;
  return encoded.edited([{ start: text.length, end: text.length, text: added }]);
}

/** Returns the bytes of a YAML or JSON file with one document changed from `before` to `after`, and nothing else. */
export function rewriteFile(
  { path, bytes }: { readonly path: string; readonly bytes: Uint8Array },
  document: number,
  before: Plain,
  after: Plain,
  origins: ListOrigins,
): Uint8Array {
  const encoded = new EncodedText(bytes);
  const { text, canHold } = encoded;
  const documents = isJsonFile(path) ? jsonDocuments(text) : yamlDocuments(text);
  const splicer = new Splicer(path, text, new FileStyle(text, documents, isJsonFile(path), canHold), origins);
  splicer.rewriteDocument(documents[document]!, before, after);
  return encoded.edited(splicer.edits);
}
