import { codeFrameColumns } from '@babel/code-frame';
import type { Position } from '../format.ts';

/** One mistake in a file, something that is probably one, or advice. */
export interface Diagnostic extends Position {
  /** An error stops the game, a warning fails `check --strict`, and a hint fails nothing. */
  readonly severity: 'error' | 'warning' | 'hint';
  /** Stable, so that programs can tell mistakes apart. */
  readonly code: string;
  /** What is wrong, and the likely fix. */
  readonly message: string;
  /** From the assets root, with `/`. */
  readonly file: string;
}

/** In the order of the files, and each once: a mistake in an anchor or a base is met again by all that use it. */
export function sortAndDedupe(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const unique = new Map<string, Diagnostic>();
  for (const each of diagnostics) {
    const { file, line, column, node, code, message } = each;
    // Through an anchor one mistake is worded for each user, but it quotes the same things.
    const what = line === undefined ? message : message.match(/"[^"]*"/)?.[0];
    const key = JSON.stringify([file, line, column, node, code, what]);
    if (!unique.has(key)) unique.set(key, each);
  }
  const byPlace = (a: Diagnostic, b: Diagnostic): number =>
    a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0) : a.file < b.file ? -1 : 1;
  return [...unique.values()].sort(byPlace);
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** Control characters in a user's text must not reach a terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

const WIDTH = 120;

/** As a compiler would print it: the place, the message, and the line of source with a mark under it. */
export function formatDiagnostic(diagnostic: Diagnostic, lines: readonly string[] | undefined, folder = ''): string {
  const { file, line, column = 1, node, severity, code, message } = diagnostic;
  const place = line !== undefined ? `:${line}:${column}` : node !== undefined ? ` (node "${node}")` : '';
  const heading = `${folder}${file}${place}: ${severity} [${code}]: ${message}`;
  if (line === undefined || lines?.[line - 1] === undefined) return printable(heading);
  // A file on one line, as programs write JSON, is shown around the place only.
  const skip = Math.max(0, column - WIDTH + 20);
  const first = Math.max(1, line - 1);
  const shown = lines.slice(first - 1, line).map((text) => text.slice(skip, skip + WIDTH));
  const options = { linesBelow: 0, startLine: first };
  const frame = codeFrameColumns(shown.join('\n'), { start: { line, column: column - skip } }, options);
  return printable(`${heading}\n${frame}`);
}
