import { codeFrameColumns } from '@babel/code-frame';
import type { Position } from '../format.ts';

/** An error, warning or hint about a file. */
export interface Diagnostic extends Position {
  /** An error stops the game, a warning fails `check --strict`, and a hint fails nothing. */
  readonly severity: 'error' | 'warning' | 'hint';
  /** A stable identifier, such as `unknown-field`. */
  readonly code: string;
  /** What is wrong, and the likely fix. */
  readonly message: string;
  /** The file's path from the assets root, with `/`. */
  readonly file: string;
}

const repeated = /* @__PURE__ */ new WeakSet<Diagnostic>();

/** Marks a diagnostic of one repetition of a loop, or of one set of parameters. Only the first at its place is shown. */
export function asRepeated(diagnostic: Diagnostic): Diagnostic {
  repeated.add(diagnostic);
  return diagnostic;
}

/** Sorts by position and removes duplicates: an error in an anchor or a base is found once for each user. */
export function sortAndDedupe(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const unique = new Map<string, Diagnostic>();
  const places = new Set<string>();
  const all = [...diagnostics];
  for (const each of [...all.filter((one) => !repeated.has(one)), ...all.filter((one) => repeated.has(one))]) {
    const { file, line, column, node, code, message } = each;
    const place = JSON.stringify([file, line, column, node, code]);
    if (repeated.has(each) && places.has(place)) continue;
    places.add(place);
    // An error in an anchor has a different message for each user, but the same first quoted text.
    const what = line === undefined ? message : message.match(/"[^"]*"/)?.[0];
    const key = place + what;
    if (!unique.has(key)) unique.set(key, each);
  }
  const byPosition = (a: Diagnostic, b: Diagnostic): number =>
    a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0) : a.file < b.file ? -1 : 1;
  return [...unique.values()].sort(byPosition);
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** Control characters in a user's text must not reach a terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

const WIDTH = 120;

/** Formats a diagnostic like a compiler: the position, the message and a code frame. */
export function formatDiagnostic(diagnostic: Diagnostic, lines: readonly string[] | undefined, folder = ''): string {
  const { file, line, column = 1, node, severity, code, message } = diagnostic;
  const position = line !== undefined ? `:${line}:${column}` : node !== undefined ? ` (node "${node}")` : '';
  const heading = `${folder}${file}${position}: ${severity} [${code}]: ${message}`;
  if (line === undefined || lines?.[line - 1] === undefined) return printable(heading);
  // A long line, as in minified JSON, is shown only around the column.
  const skip = Math.max(0, column - WIDTH + 20);
  const first = Math.max(1, line - 1);
  const shown = lines.slice(first - 1, line).map((text) => text.slice(skip, skip + WIDTH));
  const options = { linesBelow: 0, startLine: first };
  const frame = codeFrameColumns(shown.join('\n'), { start: { line, column: column - skip } }, options);
  return printable(`${heading}\n${frame}`);
}
