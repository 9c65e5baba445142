// Formats plain values as readable YAML, one field per line, so that each line can show where it was set.

import { stringify } from 'yaml';
import { getKey, isList, isMap, onlyEntry, type Plain, samePlain, type ValuePath } from '../../runtime/core/plain.ts';
import { parseColor } from '../../runtime/math/color.ts';
import { hexFromLinear } from '../../runtime/math/srgb.ts';
import { itemOrigins } from '../../runtime/prototypes/resolve/keyed-lists.ts';

/** The lines of a comment. The first goes beside a value, and the others below it. */
export type Note = readonly string[];

/** A line of output, and the comment to put beside it. */
export interface Line {
  readonly text: string;
  readonly note?: Note;
}

/** Quotes a string if YAML needs it, on one line and with no control characters. */
export function quoted(text: string): string {
  return /[\p{Cc},[\]{}]/u.test(text) ? JSON.stringify(text) : stringify(text, { lineWidth: 0 }).trimEnd();
}

/** Returns a colour as hex, if hex represents it exactly. */
function hexOf(value: Plain): string | undefined {
  const [space, channels] = onlyEntry(value) ?? [];
  if (space !== 'LinearRgba' || !isMap(channels)) return undefined;
  const hex = hexFromLinear([channels.red, channels.green, channels.blue].map(Number));
  return samePlain({ ...parseColor(hex) }, channels) ? hex : undefined;
}

/** Formats a value on one line. */
export function inline(value: Plain): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  if (isList(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isMap(value)) return String(value);
  const hex = hexOf(value);
  const entries = Object.entries(value).map(([key, inner]) => `${quoted(key)}: ${inline(inner)}`);
  return hex ? `"${hex}"` : entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
}

/**
 * Formats one value as lines. `noteAt` returns the comment for the field at a path within it. With `merged`, the value
 * before its defaults were filled in, each field of a list with a key gets a line, since each may have its own source.
 */
export function valueLines(
  key: string,
  value: Plain,
  noteAt?: (path: ValuePath) => Note | undefined,
  merged?: Plain,
  path: ValuePath = [],
): Line[] {
  if (noteAt && isList(value) && value.length > 0 && isList(merged) && itemOrigins.has(merged)) {
    const items = value.flatMap((item, i) =>
      valueLines('', item, noteAt, merged[i], [...path, i])
        .slice(1)
        .map((line, row) => ({ ...line, text: (row === 0 ? '  - ' : '    ') + line.text.slice(2) })),
    );
    return [{ text: `${quoted(key)}:` }, ...items];
  }
  const entries = isMap(value) && onlyEntry(value)?.[0] !== 'LinearRgba' ? Object.entries(value) : [];
  if (entries.length === 0) return [{ text: `${quoted(key)}: ${inline(value)}`, note: noteAt?.(path) }];
  const inside = entries.flatMap(([name, inner]) =>
    valueLines(name, inner, noteAt, isMap(merged) ? getKey(merged, name) : undefined, [...path, name]),
  );
  return [{ text: `${quoted(key)}:` }, ...inside.map((line) => ({ ...line, text: `  ${line.text}` }))];
}

/** Joins lines, with their notes as comments in one column. */
export function alignNotes(lines: readonly Line[]): string {
  const width = lines.reduce(
    (widest, { text, note }) => (note && text.length <= 60 ? Math.max(widest, text.length) : widest),
    0,
  );
  return lines
    .flatMap(({ text, note }) => note?.map((line, i) => `${(i === 0 ? text : '').padEnd(width)}  # ${line}`) ?? text)
    .join('\n');
}
