// Formats new text in the style of the rest of its file.
import { parse } from 'yaml';
import { isList, isMap, type Plain } from '../../../runtime/core/plain.ts';
import { lineStart, type ValueSyntax } from './syntax-tree.ts';

/** Keys whose maps always span several lines, whatever the file's style. */
const SECTIONS = ['components', 'resources', 'overrides'];

const LONGEST_INLINE = 80;

/** Characters that are invisible, or would not survive a round trip. */
const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;

export class FileStyle {
  readonly isJson: boolean;
  /** One level of indentation. */
  readonly indent: string;
  readonly #text: string;
  readonly #canHold: (character: string) => boolean;
  readonly #quote: string;
  /** The space inside braces. `#gap` is the space after a comma or a colon. */
  readonly #padding: string;
  readonly #gap: string;
  readonly #spreadsMaps: boolean;

  constructor(
    text: string,
    documents: readonly ValueSyntax[],
    isJson: boolean,
    canHold: (character: string) => boolean,
  ) {
    this.isJson = isJson;
    this.#text = text;
    this.#canHold = canHold;
    const all = [...documents];
    for (const { items } of all) for (const { value } of items) all.push(value);
    const maps = all.filter(({ kind, items }) => kind === 'map' && items.length > 0);
    const inline = maps.find((map) => !this.isSpread(map));
    this.#spreadsMaps = inline === undefined;
    this.#padding = inline && text[inline.start + 1] !== ' ' ? '' : ' ';
    this.#gap = isJson && text[maps[0]?.items[0]?.afterMark ?? 0] !== ' ' ? '' : ' ';
    this.#quote = all.map(({ start }) => text[start]).find((mark) => mark === '"' || mark === "'") ?? '"';
    const steps = maps.flatMap(({ items }) =>
      items.flatMap(({ start, value }) =>
        value.kind === 'map' && this.isSpread(value)
          ? this.marginOf(value.items[0]!.start).slice(this.marginOf(start).length)
          : [],
      ),
    );
    this.indent = steps.find(Boolean) ?? ((isJson && /^[ \t]+(?=")/m.exec(text)?.[0]) || '  ');
  }

  get comma(): string {
    return `,${this.#gap}`;
  }

  /** True when the items of a map or list have lines of their own. */
  isSpread({ isBlock, start, items: [first] }: ValueSyntax): boolean {
    return isBlock || (first !== undefined && this.#text.slice(start, first.start).includes('\n'));
  }

  /** The indentation that aligns a new line's text with this offset. */
  marginOf(offset: number): string {
    return this.#text.slice(lineStart(this.#text, offset), offset).replace(/[^\t]/g, ' ');
  }

  /** Whether a new value should span several lines. It follows the style of the last map among its `siblings`. */
  spreads(key: string | undefined, value: Plain, siblings: ValueSyntax['items'] = []): boolean {
    if (typeof value !== 'object' || value === null || Object.keys(value).length === 0) return false;
    if (this.inline(value).length > LONGEST_INLINE) return true;
    if (!isMap(value)) return false;
    if (SECTIONS.some((section) => section === key || section in value)) return true;
    const model = siblings.findLast((item) => item.value.kind === 'map' && item.value.items.length > 0)?.value;
    return model ? this.isSpread(model) : this.#spreadsMaps;
  }

  /** Formats a value on one line. It keeps the quotes and decimals of `old`, the scalar text that it replaces. */
  inline(value: Plain, old = ''): string {
    if (typeof value === 'string') return this.#string(value, old);
    if (typeof value === 'number') return numberText(value, old);
    if (isList(value)) return `[${value.map((item) => this.inline(item)).join(this.comma)}]`;
    if (!isMap(value)) return String(value);
    return this.braces(Object.entries(value).map(([key, inner]) => this.keyed(key, this.inline(inner))));
  }

  braces(items: readonly string[]): string {
    return items.length === 0 ? '{}' : `{${this.#padding}${items.join(this.comma)}${this.#padding}}`;
  }

  keyed(key: string | undefined, value: string): string {
    return key === undefined ? value : `${this.#string(key, '')}:${this.#gap}${value}`;
  }

  /** Formats an item of a YAML block, starting at its key or dash. `margin` indents each further line. */
  blockItem(key: string | undefined, value: Plain, margin: string, siblings?: ValueSyntax['items']): string {
    const mark = key === undefined ? '-' : `${this.#string(key, '')}:`;
    if (!this.spreads(key, value, siblings)) return `${mark} ${this.inline(value)}`;
    if (key === undefined) return `- ${this.block(value, `${margin}  `)}`;
    return `${mark}\n${margin}${this.indent}${this.block(value, margin + this.indent)}`;
  }

  block(value: Plain, margin: string): string {
    return itemsOf(value)
      .map(([key, inner]) => this.blockItem(key, inner, margin))
      .join(`\n${margin}`);
  }

  /** Formats a value inside a multi-line flow collection. Only in JSON may the value itself span several lines. */
  spreadValue(key: string | undefined, value: Plain, margin: string, siblings?: ValueSyntax['items']): string {
    if (!this.isJson || !this.spreads(key, value, siblings)) return this.inline(value);
    const inside = margin + this.indent;
    const lines = itemsOf(value).map(
      ([name, inner]) => inside + this.keyed(name, this.spreadValue(name, inner, inside)),
    );
    const [open, close] = isList(value) ? '[]' : '{}';
    return `${open}\n${lines.join(',\n')}\n${margin}${close}`;
  }

  #string(text: string, old: string): string {
    const escapes = (character: string): boolean => NEEDS_ESCAPE.test(character) || !this.#canHold(character);
    const kept = old[0] === '"' || old[0] === "'" ? old[0] : undefined;
    if (!this.isJson && ![...text].some(escapes)) {
      if (!kept && isPlainSafe(text)) return text;
      if ((kept ?? this.#quote) === "'") return `'${text.replaceAll("'", "''")}'`;
    }
    const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return JSON.stringify(text).replace(/[^ -~]/gu, (each) => (escapes(each) ? each.replace(/./gs, escaped) : each));
  }
}

function itemsOf(value: Plain): (readonly [string | undefined, Plain])[] {
  return isList(value) ? value.map((item) => [undefined, item] as const) : Object.entries(value as object);
}

/** True for text that needs no quotes, even between braces. */
function isPlainSafe(text: string): boolean {
  return /^[\p{L}_$./](?:[\p{L}\p{N}_./()'-]|::(?=\w)| (?=[^#])|#)*(?<! )$/u.test(text) && parse(text) === text;
}

function numberText(value: number, old: string): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '.nan' : value > 0 ? '.inf' : '-.inf';
  const text = String(value);
  // Keep trailing zeros: 5.0 becomes 6.0, and 0.50 becomes 0.60.
  const decimals = /^[-+]?\d*\.(\d*0)$/.exec(old)?.[1]?.length ?? 0;
  const padded = value.toFixed(Math.min(decimals, 20));
  return padded.length > text.length && Number(padded) === value ? padded : text;
}
