// Turns the difference between two versions of a document's data into minimal text edits.
import { isDeepStrictEqual as isSame } from 'node:util';
import { getKey, isList, isMap, onlyEntry, type Plain, type PlainMap } from '../../../runtime/core/plain.ts';
import { positionFinder } from '../../../runtime/prototypes/read/text-file.ts';
import { CODES, RemoteError } from '../../../runtime/remote/rpc/errors.ts';
import type { ListOrigins } from '../list-origins.ts';
import type { TextEdit } from './encoding.ts';
import { commentsStart, ListText, restOfLine } from './list-text.ts';
import type { FileStyle } from './style.ts';
import { type ItemSyntax, lineEnd, type ValueSyntax } from './syntax-tree.ts';

type Added = readonly [key: string | undefined, value: Plain];

export class Splicer {
  /** Among edits at the same offset, the innermost comes first. */
  readonly edits: TextEdit[] = [];
  readonly #file: string;
  readonly #text: string;
  readonly #style: FileStyle;
  readonly #origins: ListOrigins;

  constructor(file: string, text: string, style: FileStyle, origins: ListOrigins) {
    this.#origins = origins;
    this.#file = file;
    this.#text = text;
    this.#style = style;
  }

  /** Records the edits that turn the text of a map from `before` into `after`. */
  rewriteDocument(value: ValueSyntax, before: Plain, after: Plain): void {
    this.#rewrite({ key: undefined, start: value.start, afterMark: undefined, value }, value, before, after);
  }

  #rewrite(item: ItemSyntax, parent: ValueSyntax, before: Plain | undefined, after: Plain): void {
    if (isSame(before, after)) return;
    const { value } = item;
    if (value.shared) throw this.#sharedError(value.shared);
    const [variant, payload] = onlyEntry(after) ?? [];
    const tagged = value.kind === 'variant' ? value.items[0] : undefined;
    if (tagged && tagged.key === variant && isMap(before)) this.#rewrite(tagged, value, before[variant!], payload!);
    else if (tagged && variant !== undefined && /^\w+$/.test(variant))
      this.#edit(value.start, value.end, `!${variant} ${this.#style.inline(payload!)}`);
    else if (!this.#editInside(item, parent, before, after)) this.#replace(item, parent, after);
  }

  /** Edits a value in place. Returns false, and edits nothing, when none of the old text can be kept. */
  #editInside(item: ItemSyntax, parent: ValueSyntax, before: Plain | undefined, after: Plain): boolean {
    const { value } = item;
    if (value.kind === 'list') return isList(after) && this.#editList(value, before as Plain[], after);
    if (!isMap(after)) return false;
    if (value.kind === 'map') return this.#editMap(value, before as PlainMap, after);
    if (value.kind === 'alias' && isMap(before)) return this.#extendAlias(value, before, after);
    return value.kind === 'scalar' && this.#growShorthand(item, parent, before, after);
  }

  #editMap(map: ValueSyntax, before: PlainMap, after: PlainMap): boolean {
    const own = new Map(map.items.flatMap((item) => (item.key === undefined ? [] : [[item.key, item] as const])));
    const dropped = Object.keys(before).filter((key) => !Object.hasOwn(after, key));
    // A key that was merged in with `<<` cannot be removed.
    if (dropped.some((key) => !own.has(key))) return false;
    const removed = new Set(dropped.map((key) => own.get(key)!));
    const kept = map.items.filter((item) => !removed.has(item));
    const isNew = (key: string): boolean => !own.has(key) && !isSame(getKey(before, key), after[key]);
    if (kept.length === 0 || (!map.isBlock && removed.size > 0 && Object.keys(after).some(isNew))) return false;

    const added = new Map<ItemSyntax, Added[]>();
    let previous = kept.at(-1)!;
    for (const [key, value] of Object.entries(after)) {
      const item = own.get(key);
      if (item) this.#rewrite(item, map, before[key], value);
      else if (isNew(key)) added.set(previous, [...(added.get(previous) ?? []), [key, value]]);
      previous = item ?? previous;
    }
    for (const [item, entries] of added) this.#insertAfter(item, map, entries);
    this.#remove(removed, map);
    return true;
  }

  #editList(list: ValueSyntax, before: readonly Plain[], after: readonly Plain[]): boolean {
    const common = Math.min(before.length, after.length);
    if (common === 0) return false;
    const origins = this.#origins.get(after);
    if (origins && this.#rearrange(list, before, after, origins)) return true;
    let [head, tail] = [0, 0];
    while (head < common && isSame(before[head], after[head])) head++;
    while (head + tail < common && isSame(before.at(-1 - tail), after.at(-1 - tail))) tail++;
    const paired = common - tail;
    for (let i = head; i < paired; i++) this.#rewrite(list.items[i]!, list, before[i], after[i]!);
    const added = after.slice(paired, after.length - tail).map((value): Added => [undefined, value]);
    if (added.length > 0 && paired > 0) this.#insertAfter(list.items[paired - 1]!, list, added);
    else if (added.length > 0) this.#insertFirst(list, added);
    this.#remove(new Set(list.items.slice(paired, before.length - tail)), list);
    return true;
  }

  /** Moves the text of each item with its comments. Returns false, and edits nothing, when no item moves. */
  #rearrange(
    list: ValueSyntax,
    before: readonly Plain[],
    after: readonly Plain[],
    origins: readonly number[],
  ): boolean {
    if (before.every((_, i) => origins[i] === i)) return false;
    const layout = new ListText(this.#text, list, this.#style);
    if (layout.hasLooseComment) {
      const { line } = positionFinder(this.#text)(list.start);
      throw new RemoteError(
        CODES.notSaved,
        `The list at ${this.#file}:${line} has a comment that does not belong to a single item. Give each item a line of its own, or edit it by hand.`,
      );
    }
    const items = origins.map((from, i) => {
      if (from < 0) return this.#textsOf([[undefined, after[i]!]], list, layout.margin, layout.hasOwnLines)[0]!;
      const inner = new Splicer(this.#file, this.#text, this.#style, this.#origins);
      inner.#rewrite(list.items[from]!, list, before[from], after[i]!);
      return { from, edits: inner.edits };
    });
    this.edits.push(layout.replaceItems(items));
    return true;
  }

  /** `*base` becomes `{ <<: *base, max: 7 }`, so that its other keys still come from the anchor. */
  #extendAlias({ start, end }: ValueSyntax, before: PlainMap, after: PlainMap): boolean {
    const changed = Object.entries(after).filter(([key, value]) => !isSame(getKey(before, key), value));
    const isSuperset = Object.keys(before).every((key) => Object.hasOwn(after, key));
    if (!isSuperset || changed.length === Object.keys(after).length) return false;
    const style = this.#style;
    const items = changed.map(([key, value]) => style.keyed(key, style.inline(value)));
    this.#edit(start, end, style.braces([`<<: ${this.#text.slice(start, end)}`, ...items]));
    return true;
  }

  /** `- Goblin` becomes `- template: Goblin` with more keys below, and keeps its quotes and its comment. */
  #growShorthand({ value, key }: ItemSyntax, parent: ValueSyntax, before: Plain | undefined, after: PlainMap): boolean {
    const [first, ...rest] = Object.entries(after);
    if (key !== undefined || !parent.isBlock || !first || first[1] !== before) return false;
    this.#edit(value.start, value.start, this.#style.keyed(first[0], ''));
    const margin = this.#style.marginOf(value.start);
    this.#addLines(value.end, margin, this.#style.block(Object.fromEntries(rest), margin));
    return true;
  }

  #replace(item: ItemSyntax, parent: ValueSyntax, after: Plain): void {
    const style = this.#style;
    const { key, afterMark, value } = item;
    const { start, end } = value;
    const margin = style.marginOf(item.start);
    const old = value.kind === 'scalar' ? this.#text.slice(start, end) : '';
    const lead = value.kind !== 'empty' ? '' : afterMark === undefined ? ': ' : ' ';
    // An inline value stays inline. An empty value takes the style of its siblings.
    const isBlank = value.kind === 'empty' || (value.kind === 'map' && value.items.length === 0) || old === 'null';
    if (value.isBlock) this.#replaceBlock(item, after);
    else if (!parent.isBlock) {
      const spreads =
        style.isSpread(parent) &&
        (isBlank || style.isSpread(value) || (old !== '' && isMap(after) && key === undefined));
      const text =
        spreads && typeof after === 'object'
          ? style.spreadValue(key, after, margin, parent.items)
          : style.inline(after, old);
      this.#edit(start, end, lead + text);
    } else if (isBlank && key !== undefined && style.spreads(key, after, parent.items)) {
      this.#edit(afterMark!, end, '');
      this.#addLines(end, margin + style.indent, style.block(after, margin + style.indent));
    } else {
      // A block scalar's comment is inside its range, after the | or >.
      const comment = /^[|>]\S*([ \t]+#.*)/.exec(old)?.[1] ?? '';
      this.#edit(start, end, lead + style.inline(after, old) + comment);
    }
  }

  #replaceBlock({ key, afterMark, value: { start, end, kind } }: ItemSyntax, after: Plain): void {
    const style = this.#style;
    const hasItems = typeof after === 'object' && after !== null && Object.keys(after).length > 0;
    if (hasItems && kind === (isList(after) ? 'list' : 'map'))
      this.#edit(start, end, style.block(after, style.marginOf(start)));
    else if (this.#text.slice(afterMark, start).trim() === '') this.#edit(afterMark!, end, ` ${style.inline(after)}`);
    // Keep the comment on the key's line. A list's dashes may have had the same indentation as that key.
    else this.#edit(start, end, (key !== undefined && kind === 'list' ? style.indent : '') + style.inline(after));
  }

  #insertAfter(item: ItemSyntax, parent: ValueSyntax, added: readonly Added[]): void {
    const { end } = item.value;
    const margin = this.#style.marginOf(item.start);
    const rest = restOfLine(this.#text, item);
    const texts = this.#textsOf(added, parent, margin, rest !== undefined);
    if (parent.isBlock) this.#addLines(end, margin, texts.join(`\n${margin}`));
    else if (rest === undefined) this.#edit(end, end, texts.map((text) => this.#style.comma + text).join(''));
    else {
      if (!rest.hasComma) this.#edit(end, end, ',');
      this.#addLines(end, margin, texts.join(`,\n${margin}`) + (rest.hasComma ? ',' : ''));
    }
  }

  #insertFirst(list: ValueSyntax, added: readonly Added[]): void {
    const { start } = list.items[0]!;
    const margin = this.#style.marginOf(start);
    const isSpread = this.#style.isSpread(list);
    const separator = list.isBlock ? `\n${margin}` : isSpread ? `,\n${margin}` : this.#style.comma;
    this.#edit(start, start, this.#textsOf(added, list, margin, isSpread).join(separator) + separator);
  }

  #textsOf(added: readonly Added[], { isBlock, items }: ValueSyntax, margin: string, ownLines: boolean): string[] {
    const style = this.#style;
    return added.map(([key, value]) =>
      isBlock
        ? style.blockItem(key, value, margin, items)
        : style.keyed(key, ownLines ? style.spreadValue(key, value, margin, items) : style.inline(value)),
    );
  }

  /** Removes items. At least one must remain. */
  #remove(removed: ReadonlySet<ItemSyntax>, { items, isBlock }: ValueSyntax): void {
    if (removed.size === 0) return;
    const text = this.#text;
    const lastKept = items.findLastIndex((item) => !removed.has(item));
    const byLines = [...removed].every((item) => restOfLine(this.#text, item) !== undefined);
    for (const [i, item] of items.entries()) {
      if (!removed.has(item)) continue;
      if (byLines) this.#edit(commentsStart(text, item, items[i - 1]) - 1, lineEnd(text, item.value.end), '');
      else if (i < lastKept) this.#edit(item.start, items[i + 1]!.start, '');
      else this.#edit(items[i - 1]!.value.end, item.value.end, '');
    }
    // JSON allows no comma after the last item.
    if (byLines && !isBlock && lastKept < items.length - 1 && !restOfLine(this.#text, items.at(-1)!)!.hasComma) {
      const comma = text.indexOf(',', items[lastKept]!.value.end);
      this.#edit(comma, comma + 1, '');
    }
  }

  /** Inserts before the line ending, so that a file without a final newline does not gain one. */
  #addLines(after: number, margin: string, lines: string): void {
    const end = lineEnd(this.#text, after);
    this.#edit(end, end, `\n${margin}${lines}`);
  }

  #edit(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text });
  }

  #sharedError({ anchor, at }: NonNullable<ValueSyntax['shared']>): RemoteError {
    const { line } = positionFinder(this.#text)(at);
    return new RemoteError(
      CODES.notSaved,
      `The change is inside the anchor &${anchor}, which ${this.#file}:${line} uses too. Edit it by hand, or save to another target.`,
    );
  }
}
