import { SpawnwrightError } from '../../reflect/error.ts';
import { LIMITS } from '../limits.ts';

/** What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode those bytes as Latin-1 instead. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** The text of a file however it was saved, with `\n` for line ends and no byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes.length > LIMITS.fileSize) {
    const megabytes = (size: number): string => `${Math.ceil(size / 2 ** 20)} MB`;
    throw new SpawnwrightError(
      'limit',
      `The file is ${megabytes(bytes.length)}, past the limit of ${megabytes(LIMITS.fileSize)}. Split it.`,
    );
  }
  const text = decodeBytes(bytes);
  if (text.includes('\0')) {
    const advice = 'It may be UTF-32, UTF-16 without a byte-order mark, or not text at all. Save it as UTF-8.';
    throw new SpawnwrightError('encoding', `The file holds zero bytes, which text does not. ${advice}`);
  }
  // Files joined end to end have a mark at the start of each, and old DOS tools end a file with Ctrl-Z.
  const lines = text.replace(/\r\n?/g, '\n').replace(/^\ufeff+/gm, '');
  return lines.endsWith('\x1a') ? lines.slice(0, -1) : lines;
}

function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe && second === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const hasMark = first === 0xef && second === 0xbb && bytes[2] === 0xbf;
    const latin = new TextDecoder('latin1').decode(bytes.subarray(hasMark ? 3 : 0));
    return latin.replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!);
  }
}
