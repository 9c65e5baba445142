import { SpawnwrightError } from '../../core/error.ts';
import type { FormatContext } from '../format.ts';
import { LIMITS } from '../limits.ts';

type ReportProblem = FormatContext['report'];

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some versions of Node decode these wrongly. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** Decodes UTF-8, UTF-16 or Windows-1252, normalizes line ends to `\n`, and removes byte-order marks. */
export function decodeText(bytes: Uint8Array, report?: ReportProblem): string {
  if (bytes.length > LIMITS.fileSize) {
    const megabytes = (size: number): string => `${Math.ceil(size / 2 ** 20)} MB`;
    throw new SpawnwrightError(
      'limit',
      `The file is ${megabytes(bytes.length)}, past the limit of ${megabytes(LIMITS.fileSize)}. Split it.`,
    );
  }
  const text = decodeBytes(bytes, report);
  if (text.includes('\0')) {
    const advice = 'It may be UTF-32, UTF-16 without a byte-order mark, or not text at all. Save it as UTF-8.';
    throw new SpawnwrightError('encoding', `The file holds zero bytes, which text does not. ${advice}`);
  }
  // Concatenated files each start with a byte-order mark, and old DOS tools end a file with Ctrl-Z.
  const lines = text.replace(/\r\n?/g, '\n').replace(/^\ufeff+/gm, '');
  return lines.endsWith('\x1a') ? lines.slice(0, -1) : lines;
}

function decodeBytes(bytes: Uint8Array, report: ReportProblem | undefined): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe && second === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const hasMark = first === 0xef && second === 0xbb && bytes[2] === 0xbf;
    return decodeLegacy(bytes.subarray(hasMark ? 3 : 0), report);
  }
}

/** Matches a multi-byte UTF-8 character, or else one stray non-ASCII byte. */
const BEYOND_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function decodeLegacy(bytes: Uint8Array, report: ReportProblem | undefined): string {
  let raw = '';
  for (let at = 0; at < bytes.length; at += 8192) raw += String.fromCharCode(...bytes.subarray(at, at + 8192));
  const western = (byte: string): string => WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte;
  // A UTF-8 file into which an old editor put a few bytes is still UTF-8 elsewhere.
  const found = raw.match(BEYOND_ASCII) ?? [];
  if (found.filter(({ length }) => length > 1).length * 2 > found.length) {
    const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
    return raw.replace(BEYOND_ASCII, (part, at: number) =>
      part.length > 1 ? utf8.decode(bytes.subarray(at, at + part.length)) : western(part),
    );
  }
  // Western languages have no words of accented letters alone.
  const foreign = raw.search(/[\x80-\xff]{6}/);
  if (foreign >= 0) {
    const lines = raw.slice(0, foreign).split(/\r\n?|\n/);
    const message =
      'The file is not UTF-8, so it is read as Windows-1252, but this looks like another code page. Save it as UTF-8.';
    report?.({ severity: 'warning', code: 'encoding', message, line: lines.length, column: lines.at(-1)!.length + 1 });
  }
  return raw.replace(/[\x80-\x9f]/g, western);
}
