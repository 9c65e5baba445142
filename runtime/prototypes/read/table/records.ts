// Splits the text of a table into records, and finds where each field starts.
import Papa from 'papaparse';
import { Unreadable } from '../text-file.ts';

/** A row of a file that is not empty. */
export interface TableRecord {
  /** Its fields, without the spaces round them. */
  readonly texts: readonly string[];
  readonly offsets: readonly number[];
  /** How many of its fields are not empty. */
  readonly filled: number;
  readonly followsGap: boolean;
}

/** The delimiter of a table with one column. Decoded text never holds it. */
export const NO_DELIMITER = '\0';

const SPACE = /[\s\u200b\u2060]/;

/** Returns the records from `start` up to the first misplaced quote, if there is one. */
export function splitRecords(
  written: string,
  start: number,
  delimiter: string,
): { records: TableRecord[]; problem?: Unreadable } {
  const text = `${withQuotesFirst(written.slice(start), delimiter)}\n`;
  const records: TableRecord[] = [];
  let problem: Unreadable | undefined;
  let [at, followsGap] = [0, false];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors: [error] }, parser) {
      if (error) {
        problem = misplacedQuote(error, start + (error.index ?? at + 1) - 1);
        parser.abort();
        return;
      }
      const offsets = data.map((field, i) => {
        const offset = start + at + Math.max(0, field.search(/[^ ]/));
        // The parser gives no positions. A quoted field is longer than its text by its quotes, and spaces may follow it.
        const length = text[at] === '"' ? field.length + field.split('"').length + 1 : field.length;
        at = text.indexOf(i + 1 < data.length ? delimiter : '\n', at + length) + 1;
        return offset;
      });
      const texts = data.map(trimmed);
      const filled = texts.filter(Boolean).length;
      if (filled > 0) records.push({ texts, offsets, filled, followsGap });
      followsGap = filled === 0;
    },
  });
  return { records, ...(problem && { problem }) };
}

/** The parser takes a quote after spaces for text, so this moves those spaces inside it. No offset changes. */
function withQuotesFirst(text: string, delimiter: string): string {
  if (!/[ \u00a0]"/.test(text)) return text;
  const edge = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(new RegExp(`(?<=^|[\\n${edge}])([ \\u00a0]*)"([^"]*(?:""[^"]*)*)"`, 'g'), '"$1$2"');
}

/** Also drops the spaces without width that text from web pages has. */
function trimmed(field: string): string {
  let [from, to] = [0, field.length];
  while (from < to && SPACE.test(field[from]!)) from++;
  while (from < to && SPACE.test(field[to - 1]!)) to--;
  return field.slice(from, to);
}

function misplacedQuote({ code }: Papa.ParseError, offset: number): Unreadable {
  const what = code === 'MissingQuotes' ? 'is never closed' : 'is not closed at the end of its cell';
  const message = `This quote ${what}. A cell that holds quotes goes in quotes, with each of its own doubled: """Big"" Axe".`;
  return new Unreadable('syntax', message, offset);
}
