// Parses YAML into syntax trees, and rewrites the parser's errors for non-programmers.
import { Composer, type Document, isScalar, Lexer, Parser, type YAMLError } from 'yaml';
import { LIMITS } from '../limits.ts';
import {
  CURLY_QUOTE_MESSAGE,
  FENCE_MESSAGE,
  lineEnd,
  MERGE_MESSAGE,
  ODD_SPACE,
  oddSpaceMessage,
  tooDeep,
  Unreadable,
} from './text-file.ts';
import { explainRows } from './yaml-grids.ts';
import { findMissingQuotes } from './yaml-slips.ts';

/** Repeated keys and `<<` are left to our own pass, which is linear where the library's check is quadratic. */
export const COMPOSER_OPTIONS = {
  schema: 'core',
  uniqueKeys: false,
  merge: false,
  resolveKnownTags: false,
  prettyErrors: false,
} as const;

/** Returns the `yaml` package's syntax trees, for editing a file. */
export function parseYaml(text: string): Document.Parsed[] {
  const documents: Document.Parsed[] = [];
  streamYaml(text, (document) => void documents.push(document));
  return documents;
}

export function isMergeKey(key: unknown): boolean {
  return isScalar(key) && key.value === '<<' && key.type === 'PLAIN';
}

/** Runs the `yaml` package's parse loop by hand, so that runaway nesting is rejected before it is built. */
export function streamYaml(
  text: string,
  onDocument: (document: Document.Parsed) => void,
  afterLexeme?: (parser: Parser, composer: Composer) => void,
): void {
  const parser = new Parser();
  const composer = new Composer(COMPOSER_OPTIONS);
  const hasOddSpaces = ODD_SPACE.test(text);
  let inBlockText = false;
  for (const lexeme of new Lexer().lex(text)) {
    if (hasOddSpaces) inBlockText = checkSpaces(lexeme, parser.offset, inBlockText);
    for (const token of parser.next(lexeme)) for (const document of composer.next(token)) onDocument(document);
    if (parser.stack.length > LIMITS.nesting + 2) throw tooDeep(parser.offset - lexeme.length);
    afterLexeme?.(parser, composer);
  }
  for (const token of parser.end()) for (const document of composer.next(token)) onDocument(document);
  for (const document of composer.end()) onDocument(document);
}

/** Odd spaces are fine in quotes, comments and block text. Returns whether block text comes next. */
function checkSpaces(lexeme: string, offset: number, inBlockText: boolean): boolean {
  if (/^[|>][-+\d]*$/.test(lexeme)) return true;
  // The lexer emits this character before each plain scalar.
  if (lexeme === '\x1f' || /^(#|[ \t]+$|\n$)/.test(lexeme)) return inBlockText;
  const at = inBlockText || /^["']/.test(lexeme) ? -1 : lexeme.search(ODD_SPACE);
  if (at >= 0) throw new Unreadable('odd-space', oddSpaceMessage(lexeme[at]!), offset + at);
  return false;
}

/**
 * Explains a document's first error, since later ones usually follow from it. `conflict` is from `findMergeConflict`.
 */
export function explainSyntaxError(errors: readonly YAMLError[], text: string, conflict: number): Unreadable {
  const error = errors.reduce((first, other) => (other.pos[0] < first.pos[0] ? other : first));
  const [offset, end] = error.pos;
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1;
  const near = text.slice(lineStart, lineEnd(text, Math.max(offset, end)));
  const found = (pattern: RegExp, from = lineStart, within = near): number | undefined => {
    const match = pattern.exec(within);
    return match ? from + match.index : undefined;
  };
  const tab = errors.find(({ code }) => code === 'TAB_AS_INDENT')?.pos[0] ?? found(/\t(?<=^ *\t)/m);
  if (tab !== undefined) return new Unreadable('syntax', 'This line is indented with a tab. YAML needs spaces.', tab);
  const fence = found(/^```/m);
  if (fence !== undefined) return new Unreadable('syntax', FENCE_MESSAGE, fence);
  if (conflict >= 0) return new Unreadable('syntax', MERGE_MESSAGE, conflict);
  const documentStart = Math.max(0, text.lastIndexOf('\n---', lineStart - 2));
  const slip = explainRows(text, documentStart, offset) ?? findMissingQuotes(text, documentStart, offset);
  if (slip) return slip;
  const hex = found(
    /#(?<=[{[][^\n}\]"'#]*[:,[] *#)[\da-f]{3,8}\b/i,
    documentStart,
    text.slice(documentStart, lineEnd(text, offset)),
  );
  if (hex !== undefined)
    return new Unreadable('unquoted-color', unquotedColor(text.slice(hex).match(/^#\w+/)![0]), hex);
  const curly = found(/[“”„‘]/);
  if (curly !== undefined) return new Unreadable('curly-quote', CURLY_QUOTE_MESSAGE, curly);
  return new Unreadable('syntax', messageFor(error), Math.min(offset, Math.max(0, text.trimEnd().length)));
}

export function unquotedColor(hex: string): string {
  return `# starts a comment, so this colour is lost. Put it in quotes: "${hex}".`;
}

function messageFor({ code, message }: YAMLError): string {
  if (code === 'BAD_DQ_ESCAPE')
    return 'A backslash inside "double quotes" starts an escape. In a path, write / instead.';
  if (code === 'BLOCK_AS_IMPLICIT_KEY') {
    return 'A key cannot start here. Is a line indented further than those beside it, or does a text with ": " in it need quotes?';
  }
  if (code === 'MULTILINE_IMPLICIT_KEY' || message.startsWith('Implicit map keys need')) {
    return 'This line needs a colon and a space after its key, as in "range: 5".';
  }
  if (/end with a [}\]]/.test(message)) return `A "${message.endsWith('}') ? '}' : ']'}" is missing before this point.`;
  if (code === 'BAD_INDENT')
    return 'This line does not line up with those beside it. Keys of one map start in the same column.';
  return `This is not valid YAML: ${message.replace(/\.?$/, '.')}`;
}
