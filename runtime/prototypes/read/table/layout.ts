// Works out what a table's file does not say: its delimiter, and which row is the header.
import { looksLikeNumber } from './numbers.ts';
import { NO_DELIMITER, splitRecords, type TableRecord } from './records.ts';

/** In order of preference, since text holds commas more often than semicolons, and those more often than tabs. */
const DELIMITERS = ['\t', ';', ','];
/** The characters that decide the delimiter. */
const SAMPLE_SIZE = 1 << 16;
const MAX_TITLE_ROWS = 20;

/** Returns the delimiter, and where the table starts: after Excel's `sep=` line, if there is one. */
export function findDelimiter(text: string): { delimiter: string; start: number } {
  const [line, declared] = /^"?sep=([^\n"])"?[,;\t ]*(?:\n|$)/i.exec(text) ?? [];
  if (line) return { delimiter: declared!, start: line.length };
  const sample = text.slice(0, SAMPLE_SIZE);
  let [delimiter, best] = [NO_DELIMITER, 0];
  for (const candidate of DELIMITERS) {
    const score = sample.includes(candidate) ? scoreOf(sample, candidate) : 0;
    if (score > best) [delimiter, best] = [candidate, score];
  }
  return { delimiter, start: 0 };
}

/** Counts the rows that a delimiter explains. Zero means that it is only part of the text. */
function scoreOf(sample: string, delimiter: string): number {
  const { records, problem } = splitRecords(sample, 0, delimiter);
  const index = findHeader(records);
  const header = records[index];
  if (!header || header.texts.length < 2) return 0;
  const rows = records.slice(index + 1);
  const split = rows.filter(({ texts }) => texts.length > 1);
  // In one column, "Sword, long" or 12,5 must not become a header with the rows above it as its title.
  const isTitled = records.slice(0, index).some(({ texts }) => texts.length === 1);
  const isNumbers = header.texts.every((each) => each === '' || looksLikeNumber(each));
  if (isTitled && (isNumbers || (split.length * 2 <= rows.length && !problem && !header.followsGap))) return 0;
  const fitting = split.filter(({ texts }) => texts.length === header.texts.length).length;
  // A delimiter that splits the first row wins a tie.
  return 1 + split.length + fitting + (isTitled ? 0 : 2);
}

/** Returns the index of the header. The records above it are a title. */
export function findHeader(records: readonly TableRecord[]): number {
  const top = records.slice(0, MAX_TITLE_ROWS + 1);
  let index = top.findIndex(({ filled }) => filled > 1);
  if (index < 0) return headerOfOneColumn(top);
  // One heading over two columns, of which the other is a row number or a note.
  const [above, first] = [top[index - 1], top[index]!];
  if (above?.texts.length === first.texts.length && first.filled === 2 && hasNumber(first)) {
    if (!top.slice(index + 1).some((record) => record.filled > 1 && !hasNumber(record))) return index - 1;
  }
  // A title may have several cells too, such as "Version:" and "3". Then a row of words follows that heads the rest better.
  for (let i = index + 1; i + 1 < top.length; i++) {
    const [held, record, next] = [top[index]!, top[i]!, top[i + 1]!];
    if (record.filled < 2 || hasNumber(record)) continue;
    const isWider = record.filled > held.filled && next.filled > held.filled;
    const isNote = held.texts.some((each) => /^\d|^#|:$/.test(each));
    const standsOut = record.followsGap || hasNumber(next);
    const hasData = top.slice(index + 1, i).some((each) => each.filled >= record.filled);
    if (!hasData && standsOut && (isWider || (isNote && record.followsGap && record.filled >= held.filled))) index = i;
  }
  return index;
}

/** Here only its looks tell a title: a phrase, and then a single word that follows an empty row or heads numbers. */
function headerOfOneColumn(top: readonly TableRecord[]): number {
  const isPhrase = ({ texts }: TableRecord): boolean => /\s/.test(texts.join(''));
  const index = top.findIndex((record) => !isPhrase(record));
  const [word, next] = [top[index], top[index + 1]];
  return word && next && !hasNumber(word) && (word.followsGap || hasNumber(next)) ? index : 0;
}

function hasNumber({ texts }: TableRecord): boolean {
  return texts.some(looksLikeNumber);
}
