// Applies text edits to a file's bytes, so that everything outside the edits is preserved byte for byte.
import { isUtf8 } from 'node:buffer';
import { decodeText } from '../../../runtime/prototypes/read/decode.ts';

/** Replaces a range of text. Offsets are in the decoded text, whose lines end in `\n`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

type TextEncoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

export class EncodedText {
  readonly text: string;
  readonly #bytes: Buffer;
  readonly #encoding: TextEncoding;

  constructor(bytes: Uint8Array) {
    this.text = decodeText(bytes);
    this.#bytes = Buffer.from(bytes);
    const mark = this.#bytes.toString('hex', 0, 2);
    this.#encoding = mark === 'fffe' ? 'utf16le' : mark === 'feff' ? 'utf16be' : isUtf8(bytes) ? 'utf8' : 'latin1';
  }

  /** Whether a character can be written without an escape. */
  readonly canHold = (character: string): boolean => this.#encoding !== 'latin1' || character <= '\xff';

  /** Returns the edited bytes. Edits must not overlap. Insertions at the same offset keep their order. */
  edited(edits: readonly TextEdit[]): Uint8Array {
    const parts: Uint8Array[] = [];
    let done = 0;
    for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      parts.push(this.#bytes.subarray(done, this.#byteAt(start)));
      parts.push(this.#encode(text.replaceAll('\n', this.#lineEndNear(start))));
      done = this.#byteAt(end);
    }
    return Buffer.concat([...parts, this.#bytes.subarray(done)]);
  }

  /** The line ending of this line, or of the previous one if it has none. A file may mix line endings. */
  #lineEndNear(offset: number): string {
    const next = this.text.indexOf('\n', offset);
    const newline = next >= 0 ? next : this.text.lastIndexOf('\n');
    return newline < 0 ? '\n' : this.#lineEndAt(this.#byteAt(newline));
  }

  #lineEndAt(byte: number): string {
    return ['\r\n', '\r'].find((lineEnd) => this.#holds(byte, this.#encode(lineEnd))) ?? '\n';
  }

  /** Converts a text offset to a byte offset, allowing for the BOMs and line endings that decoding changed. */
  #byteAt(offset: number): number {
    const isWide = this.#encoding.startsWith('utf16');
    // A Latin-1 file may contain UTF-8 sequences.
    const encode = (text: string): Buffer => (isWide ? this.#encode(text) : Buffer.from(text));
    const mark = encode('\ufeff');
    let byte = 0;
    for (const [i, line] of this.text.slice(0, offset).split('\n').entries()) {
      if (i > 0) byte += this.#lineEndAt(byte).length * (isWide ? 2 : 1);
      while (this.#holds(byte, mark)) byte += mark.length;
      for (const part of this.#encoding === 'latin1' ? line : [line]) {
        const encoded = encode(part);
        byte += this.#encoding !== 'latin1' || this.#holds(byte, encoded) ? encoded.length : 1;
      }
    }
    return byte;
  }

  #holds(byte: number, expected: Buffer): boolean {
    return expected.every((each, i) => this.#bytes[byte + i] === each);
  }

  #encode(text: string): Buffer {
    return this.#encoding === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, this.#encoding);
  }
}
