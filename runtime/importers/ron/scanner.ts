import { SpawnwrightError } from '../../core/error.ts';

/** A RON syntax error. The line and column start at 1, and the message ends with them. */
export class RonError extends SpawnwrightError {
  readonly line: number;
  readonly column: number;

  constructor(problem: string, line: number, column: number) {
    super('bad-ron', `${problem}, at ${line > 1 ? `line ${line}, ` : ''}character ${column}`);
    this.line = line;
    this.column = column;
  }
}

const SPACE = /[\s\u0085\u200e\u200f]+|\/\/[^\n]*/y;
const ATTRIBUTE = /#\s*!\s*\[[^\]]*\]/y;
const IDENTIFIER = /r#([\p{XID_Continue}.+-]+)|[\p{XID_Start}_]\p{XID_Continue}*/uy;
const BOOLEAN = /(true|false)(?!\p{XID_Continue})/uy;
// Blenvy prints Python's floats, hence `nan`.
const NON_FINITE = /([+-]?)(inf|NaN|nan)(?:f32|f64)?(?!\p{XID_Continue})/uy;
const NUMBER =
  /([+-]?)(0x[\da-fA-F][\da-fA-F_]*|0o[0-7][0-7_]*|0b[01][01_]*|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?_*\d[\d_]*)?)(?:[iu](?:8|16|32|64|128)|f32|f64)?/y;
const RAW_STRING = /(b?)r(#*)"/y;
const QUOTE = /(b?)(["'])/y;
const CODE_ESCAPE = /x([\da-fA-F]{2})|u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})/y;
const LINE_CONTINUATION = /\r?\n\s*/y;
const ESCAPES = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', 0: '\0', '\\': '\\', '"': '"', "'": "'", '/': '/' }),
);

/** The RON tokenizer. Every method skips spaces and comments first, and consumes nothing if it does not match. */
export class RonScanner {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Returns the offset of the next token. */
  position(): number {
    for (;;) {
      if (this.#text.startsWith('/*', this.#at)) this.#skipComment();
      else if (!this.#match(SPACE)) return this.#at;
    }
  }

  atEnd(): boolean {
    return this.position() === this.#text.length;
  }

  /** Returns the text consumed since an offset. */
  textFrom(start: number): string {
    return this.#text.slice(start, this.#at);
  }

  /** True before `name:`. */
  atField(): boolean {
    const start = this.position();
    const found = this.identifier() !== undefined && this.take(':');
    this.#at = start;
    return found;
  }

  take(punctuation: string): boolean {
    const found = this.#text.startsWith(punctuation, this.position());
    if (found) this.#at += punctuation.length;
    return found;
  }

  /** `#![enable(...)]` allows shorter spellings, all of which are accepted anyway. */
  skipAttributes(): void {
    do this.position();
    while (this.#match(ATTRIBUTE));
  }

  identifier(): string | undefined {
    this.position();
    const match = this.#match(IDENTIFIER);
    return match?.[1] ?? match?.[0];
  }

  literal(): boolean | number | string | Uint8Array | undefined {
    const start = this.position();
    const boolean = this.#match(BOOLEAN);
    if (boolean) return boolean[1] === 'true';
    const number = this.#match(NUMBER) ?? this.#match(NON_FINITE);
    if (number) {
      const size = number[2] === 'inf' ? Infinity : Number(number[2]!.replaceAll('_', ''));
      return number[1] === '-' ? -size : size;
    }
    const raw = this.#match(RAW_STRING);
    if (raw) {
      const close = `"${raw[2]}`;
      const end = this.#text.indexOf(close, this.#at);
      if (end < 0) throw this.error('this text has no closing quote', start);
      const text = this.#text.slice(this.#at, end);
      this.#at = end + close.length;
      return raw[1] ? new TextEncoder().encode(text) : text;
    }
    const quote = this.#match(QUOTE);
    return quote ? this.#quoted(quote[2]!, quote[1] === 'b', start) : undefined;
  }

  error(problem: string, at = this.#at): RonError {
    const lines = this.#text.slice(0, at).split('\n');
    return new RonError(problem, lines.length, lines.at(-1)!.length + 1);
  }

  expected(what: string): RonError {
    if (this.atEnd()) return this.error(`it ends where ${what} should be`);
    const found = String.fromCodePoint(this.#text.codePointAt(this.#at)!);
    return this.error(`expected ${what} but found ${JSON.stringify(found)}`);
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at += match[0].length;
    return match;
  }

  /** Block comments nest, as in Rust. */
  #skipComment(): void {
    const start = this.#at;
    let open = 0;
    do {
      if (this.#at >= this.#text.length) throw this.error('this comment has no closing */', start);
      const pair = this.#text.slice(this.#at, this.#at + 2);
      const change = pair === '/*' ? 1 : pair === '*/' ? -1 : 0;
      open += change;
      this.#at += change === 0 ? 1 : 2;
    } while (open > 0);
  }

  #quoted(quote: string, isBytes: boolean, start: number): string | number | Uint8Array {
    let text = '';
    for (let char = this.#text[this.#at++]; char !== quote; char = this.#text[this.#at++]) {
      if (char === undefined) throw this.error('this text has no closing quote', start);
      text += char === '\\' ? this.#escape() : char;
    }
    if (quote === '"') return isBytes ? Uint8Array.from(text, (char) => char.charCodeAt(0)) : text;
    if ([...text].length !== 1) throw this.error('single quotes hold one character; text takes double quotes', start);
    return isBytes ? text.charCodeAt(0) : text;
  }

  #escape(): string {
    if (this.#match(LINE_CONTINUATION)) return '';
    const start = this.#at - 1;
    const digits = this.#match(CODE_ESCAPE);
    const code = digits && Number.parseInt(digits[1] ?? digits[2] ?? digits[3]!, 16);
    if (code !== null && code <= 0x10ffff) return String.fromCodePoint(code);
    const escaped = digits ? undefined : ESCAPES.get(this.#text[this.#at++] ?? '');
    if (escaped === undefined) throw this.error('a backslash in text must be doubled', start);
    return escaped;
  }
}
