// Reads CSV and TSV files as spreadsheets save them.
import Papa from 'papaparse';
import type { Plain } from '../../core/plain.ts';
import type { Cell, TableRow } from '../expand/cells.ts';
import type { FileProblem } from '../format.ts';
import { positionFinder } from './text-file.ts';

/** Returns the rows under the header, or undefined after reporting why the table cannot be read. */
export function readTable(file: string, text: string, report: (problem: FileProblem) => void): Plain[] | undefined {
  const positionOf = positionFinder(text);
  const delimiter = ['\t', ';', ','].find((each) => text.split('\n', 1)[0]!.includes(each)) ?? ',';
  const lines: { texts: string[]; line: number }[] = [];
  let start = 0;
  let isBroken = false;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      const { line } = positionOf(start);
      start = meta.cursor;
      if (errors[0]) report({ code: 'syntax', message: `${errors[0].message}.`, file, line, column: 1 });
      isBroken ||= errors.length > 0;
      const texts = data.map((each) => each.trim());
      if (texts.some(Boolean)) lines.push({ texts, line });
    },
  });
  const columns = lines.shift()?.texts ?? [];
  const cellOf = (cellText: string, line: number): Cell => {
    const number = delimiter === ';' ? cellText.replace(',', '.') : cellText;
    const value = /^(true|false)$/i.test(cellText)
      ? /^t/i.test(cellText)
      : /^[-+]?(\d+\.?\d*|\.\d+)$/.test(number)
        ? Number(number)
        : undefined;
    return { text: cellText, ...(value !== undefined && { value }), file, line, column: 1 };
  };
  const rows = lines.map(
    ({ texts, line }): TableRow => ({ file, columns, cells: columns.map((_, i) => cellOf(texts[i] ?? '', line)) }),
  );
  return isBroken ? undefined : rows.map((row) => ({ $row: row }) as unknown as Plain);
}
