// Reads CSV and TSV files as spreadsheets save them.
import { SpawnwrightError } from '../../../core/error.ts';
import type { Plain } from '../../../core/plain.ts';
import { type Cell, columnKey, type TableRow } from '../../expand/cells.ts';
import type { FormatContext } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import { decodeText } from '../decode.ts';
import { FENCE_MESSAGE, findMergeConflict, MERGE_MESSAGE, positionFinder, Unreadable } from '../text-file.ts';
import { findDelimiter, findHeader } from './layout.ts';
import { NumberStyle, readingsOf } from './numbers.ts';
import { splitRecords, type TableRecord } from './records.ts';

type CellContent = Omit<Cell, 'file' | 'line' | 'column'>;

/** Spreadsheets write these in capitals. In other letters they are more likely names. */
const TRUE = /^(WAHR|VRAI|VERDADERO|VERDADEIRO|VERO|WAAR|PRAWDA|PRAVDA|SANT|TOSI|IGAZ|ИСТИНА)$/;
const FALSE = /^(FALSCH|FAUX|FALSO|ONWAAR|FAŁSZ|NEPRAVDA|FALSKT|EPÄTOSI|HAMIS|ЛОЖЬ)$/;
/** What a spreadsheet shows for a formula that failed, such as #DIV/0!, #NAME? or #N/A, in any of its languages. */
const FAILED_FORMULA = /^(#[¡¿]?\p{Lu}[\p{Lu}/0]{2,}[!?]|#N\/[AD]|#NV|#N\/B|#Н\/Д|Err:\d{3})$/u;

const TOTAL = /^((grand )?totals?|sum|summe|gesamt(ergebnis)?|totale|totaal|итого):?$/i;

/** The first bytes of .xlsx, .ods and .numbers files, and of .xls files. */
const WORKBOOKS = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

/** Returns the text of a table. Throws when the file is not text. */
export function decodeTable(bytes: Uint8Array, report: FormatContext['report']): string {
  if (WORKBOOKS.some((start) => start.every((byte, i) => bytes[i] === byte))) {
    const message = 'This is a workbook, such as an .xlsx file, whatever its name says. Open it, and save it as CSV.';
    throw new SpawnwrightError('encoding', message);
  }
  return decodeText(bytes, report);
}

/** Returns the rows under the header, or undefined after reporting why the table cannot be read. */
export function readTable(file: string, text: string, report: FormatContext['report']): Plain[] | undefined {
  const positionOf = positionFinder(text);
  try {
    const conflict = findMergeConflict(text);
    if (conflict >= 0) throw new Unreadable('syntax', MERGE_MESSAGE, conflict);
    if (text.startsWith('```')) throw new Unreadable('syntax', FENCE_MESSAGE, 0);
    const { delimiter, start } = findDelimiter(text);
    const { records, problem } = splitRecords(text, start, delimiter);
    if (problem) throw problem;
    const [header, ...body] = records.slice(findHeader(records));
    if (!header || /^[\s,;]*$/.test(text))
      throw new Unreadable('bad-table', 'The table is empty. Its first row must name its columns.', 0);
    const indices = header.texts.flatMap((heading, i) => (heading === '' ? [] : i));
    const columns = columnsOf(header, indices);
    if (columns.length * body.length > LIMITS.tableCells)
      throw new Unreadable('limit', `The table has more than the limit of ${LIMITS.tableCells} cells. Split it.`, 0);
    checkWidths(header, body, delimiter);
    for (const offset of unheadedCells(header, body)) {
      const message = 'This column has no heading, so it is not read. If it is more than notes, give it one.';
      report({ severity: 'hint', code: 'bad-table', message, ...positionOf(offset) });
    }

    const rows = body.filter(({ texts }) => indices.some((i) => texts[i]));
    const contents = contentsOf(
      indices.map((i) => rows.map(({ texts }) => texts[i] ?? '')),
      delimiter,
    );
    if (rows.length > 2 && TOTAL.test(contents[0]!.at(-1)!.text)) {
      const message =
        'This looks like a row of totals, but it is read like any other. If it is one, move it to another sheet.';
      report({ severity: 'warning', code: 'bad-table', message, ...positionOf(rows.at(-1)!.offsets[indices[0]!]!) });
    }
    // The first column names its row, whether or not a formula reads it.
    const failed = contents[0]!.findIndex(({ error }) => error !== undefined);
    if (failed >= 0)
      throw new Unreadable('bad-table', contents[0]![failed]!.error!, rows[failed]!.offsets[indices[0]!]!);
    return rows.map(({ offsets }, row) => {
      const cells = indices.map(
        (i, column): Cell => ({ ...contents[column]![row]!, file, ...positionOf(offsets[i] ?? offsets.at(-1)!) }),
      );
      return { $row: { file, columns, cells } satisfies TableRow } as unknown as Plain;
    });
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    report({ code: error.code, message: error.message, ...positionOf(error.offset) });
    return undefined;
  }
}

function columnsOf({ texts, offsets }: TableRecord, indices: readonly number[]): string[] {
  const seen = new Set<string>();
  return indices.map((i) => {
    // A heading may be wrapped over two lines.
    const name = texts[i]!.replace(/\s+/g, ' ');
    if (seen.has(columnKey(name)))
      throw new Unreadable('bad-table', `Two columns have the heading "${name}". Rename one.`, offsets[i]!);
    seen.add(columnKey(name));
    return name;
  });
}

/** Throws at the first row that is longer than the header, since its cells would be under the wrong headings. */
function checkWidths(header: TableRecord, body: readonly TableRecord[], delimiter: string): void {
  const width = header.texts.length;
  const isPaddingUsual = body.every(({ texts }) => texts.length > width);
  for (const { texts, offsets } of body) {
    if (texts.length <= width) continue;
    const extra = texts.findIndex((each, i) => i >= width && each !== '');
    // An unquoted 1,5 pushes the later cells along, which does not show when the last of them is empty.
    const mayBeShifted =
      !isPaddingUsual && delimiter === ',' && texts[width - 1] && /(^|,)-?\d+,\d+,/.test(texts.join());
    if (extra < 0 && !mayBeShifted) continue;
    const advice = delimiter === '\t' ? 'Remove the extra tab' : `Put a cell that holds "${delimiter}" in quotes`;
    const message = `This row has ${texts.length} cells, but the header has ${width}. ${advice}, or add a heading.`;
    throw new Unreadable('bad-table', message, offsets[Math.max(extra, width)]!);
  }
}

/** Returns the offset of the first cell of each column that has content but no heading. */
function unheadedCells(header: TableRecord, body: readonly TableRecord[]): Iterable<number> {
  const first = new Map<number, number>();
  for (const { texts, offsets } of header.filled < header.texts.length ? body : [])
    for (const [i, text] of texts.entries()) if (text && !header.texts[i] && !first.has(i)) first.set(i, offsets[i]!);
  return first.values();
}

/** Works out what each cell of each column holds. */
function contentsOf(columns: readonly (readonly string[])[], delimiter: string): CellContent[][] {
  const style = new NumberStyle(delimiter);
  const surveyed = columns.map((texts) => {
    const readings = texts.map(readingsOf);
    const isNumeric = readings.filter(Boolean).length * 2 >= texts.filter(Boolean).length;
    // A "1.2" among words is a version or a label, and says nothing about the numbers.
    for (const [row, each] of isNumeric ? readings.entries() : []) if (each) style.learn(texts[row]!, each);
    return { texts, readings, isNumeric };
  });
  return surveyed.map(({ texts, readings, isNumeric }) =>
    texts.map((text, row): CellContent => {
      if (readings[row]) return { text, ...style.read(text, readings[row]) };
      if (/^true$/i.test(text) || TRUE.test(text)) return { text, value: true };
      if (/^false$/i.test(text) || FALSE.test(text)) return { text, value: false };
      // Data tools write this for a missing value, and a number field would accept it.
      if (text === 'NaN')
        return { text, ambiguity: 'The cell holds NaN, which is not a number. Fill it, or leave it empty.' };
      if (FAILED_FORMULA.test(text))
        return {
          text,
          error: `The cell holds the error ${text}. Mend its formula in the spreadsheet, and save again.`,
        };
      return { text, ...(isNumeric && text !== '' && { isInNumberColumn: true }) };
    }),
  );
}
