// Splits the text of a list into reorderable spans: each item with the comments above and beside it.
import type { TextEdit } from './encoding.ts';
import type { FileStyle } from './style.ts';
import { type ItemSyntax, lineEnd, lineStart, type ValueSyntax } from './syntax-tree.ts';

/** The text of a new item, or an old item with the edits inside it. */
type ListItemText = string | { readonly from: number; readonly edits: readonly TextEdit[] };

const COMMENT_LINE = /^\s*(?:#|\/\/|\/\*.*\*\/\s*$)/;

/** Undefined when the item shares its lines with more than a comma and a comment. */
export function restOfLine(text: string, { start, value: { end } }: ItemSyntax): { hasComma: boolean } | undefined {
  const rest = /^\s*(,?)\s*(?:#.*|\/\/.*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/s.exec(text.slice(end, lineEnd(text, end)));
  return rest && text.slice(lineStart(text, start), start).trim() === '' ? { hasComma: rest[1] === ',' } : undefined;
}

/** The start of an item's line, or of the comment lines directly above it. */
export function commentsStart(text: string, item: ItemSyntax, previous: ItemSyntax | undefined): number {
  let start = lineStart(text, item.start);
  const column = item.start - start;
  while (start > 0) {
    const above = lineStart(text, start - 1);
    const line = text.slice(above, start - 1);
    // A comment that is indented further belongs to the previous item.
    if (!COMMENT_LINE.test(line) || (previous && (above < previous.value.end || line.search(/\S/) > column))) break;
    start = above;
  }
  return start;
}

/** The end of an item's last line, or of the comment lines below it that are indented further. */
function commentsEnd(text: string, item: ItemSyntax): number {
  const column = item.start - lineStart(text, item.start);
  let end = lineEnd(text, item.value.end);
  while (end < text.length) {
    const line = text.slice(end + 1, lineEnd(text, end + 1));
    if (!COMMENT_LINE.test(line) || line.search(/\S/) <= column) break;
    end += line.length + 1;
  }
  return end;
}

export class ListText {
  readonly hasOwnLines: boolean;
  readonly margin: string;
  readonly #text: string;
  readonly #list: ValueSyntax;
  readonly #spans: readonly { start: number; end: number }[];
  /** The text between adjacent items, such as a blank line. It does not move with the items. */
  readonly #gaps: readonly string[];
  readonly #usualGap: string;

  constructor(text: string, list: ValueSyntax, style: FileStyle) {
    const { items, isBlock } = list;
    this.#text = text;
    this.#list = list;
    this.hasOwnLines = items.every((item) => restOfLine(text, item));
    this.margin = style.marginOf(items[0]!.start);
    this.#spans = items.map((item, i) =>
      this.hasOwnLines
        ? { start: commentsStart(text, item, items[i - 1]), end: commentsEnd(text, item) }
        : { start: item.start, end: isBlock ? commentsEnd(text, item) : item.value.end },
    );
    this.#gaps = this.#spans.slice(1).map(({ start }, i) => text.slice(this.#spans[i]!.end, start));
    this.#usualGap = this.hasOwnLines ? '\n' : isBlock ? `\n${this.margin}` : style.comma;
  }

  /** True when items share lines and there is a comment between them. */
  get hasLooseComment(): boolean {
    const { start, end } = this.#list;
    const outer = [this.#text.slice(start, this.#spans[0]!.start), this.#text.slice(this.#spans.at(-1)!.end, end)];
    return !this.hasOwnLines && [...outer, ...this.#gaps].some((gap) => /[#/]/.test(gap));
  }

  /** Returns the edit that replaces the list's items with these. */
  replaceItems(newItems: readonly ListItemText[]): TextEdit {
    const { items, isBlock } = this.#list;
    const needsCommas = this.hasOwnLines && !isBlock;
    const endsInComma = needsCommas && restOfLine(this.#text, items.at(-1)!)!.hasComma;
    const texts = newItems.map((newItem, i) => {
      const isLast = i === newItems.length - 1;
      const comma = needsCommas && (!isLast || endsInComma) ? ',' : '';
      // A comment between blank lines belongs to no item, and is kept when the items after it are removed.
      const kept = this.#gaps.slice(i).filter((gap) => this.hasOwnLines && gap.trim() !== '');
      const gap = isLast ? kept.map((each) => each.trimEnd()).join('') : (this.#gaps[i] ?? this.#usualGap);
      if (typeof newItem !== 'string') return this.#oldItem(newItem, needsCommas ? comma : undefined) + gap;
      return (this.hasOwnLines ? this.margin : '') + newItem + comma + gap;
    });
    return { start: this.#spans[0]!.start, end: this.#spans.at(-1)!.end, text: texts.join('') };
  }

  #oldItem({ from, edits }: Exclude<ListItemText, string>, comma: string | undefined): string {
    const [item, span] = [this.#list.items[from]!, this.#spans[from]!];
    const all = [...edits];
    if (comma !== undefined) {
      const start = item.value.end;
      const end = restOfLine(this.#text, item)!.hasComma ? this.#text.indexOf(',', start) + 1 : start;
      all.push({ start, end, text: comma });
    }
    let [result, done] = ['', span.start];
    for (const { start, end, text } of all.sort((a, b) => a.start - b.start || a.end - b.end)) {
      result += this.#text.slice(done, start) + text;
      done = end;
    }
    return result + this.#text.slice(done, span.end);
  }
}
