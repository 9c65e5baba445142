// Reads numbers as spreadsheets format them, with a decimal point or a decimal comma.

type DecimalMark = '.' | ',';

/** What a text means with each decimal mark. Only one like 1.234 means two different things. */
export type Readings = Readonly<Record<DecimalMark, number | undefined>>;

/** A sign and a currency on either side of the digits, an exponent, and a percent sign. */
const NUMBER = /^([-+−–]?)(?:\p{Sc}\s?([-−]?))?([\d.,](?:[\d.,'’\s]*[\d.,])?)(?:e([-+]?\d{1,3}))?(?:\s?(%|\p{Sc}))?$/iu;
const MAX_LENGTH = 64;

/** Thousands come in threes, or in India in twos before the last three. */
const DIGITS: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^(\d*|[1-9]\d{0,2}([,'’\s])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(?<fraction>\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.'’\s])\d{3}(?:\2\d{3})*)(?:,(?<fraction>\d+))?$/,
};

/** Returns undefined for text that is no number with either mark. */
export function readingsOf(written: string): Readings | undefined {
  // Accounting formats put a negative number in brackets.
  const text = written.replace(/^\((?=[\d\p{Sc}])(.*)\)$/u, '-$1');
  const [, sign, innerSign, digits, exponent = '0', unit] = (text.length <= MAX_LENGTH && NUMBER.exec(text)) || [];
  if (digits === undefined || !/\d/.test(digits) || digits.includes('\n')) return undefined;
  const read = (mark: DecimalMark): number | undefined => {
    const match = DIGITS[mark].exec(digits);
    if (!match) return undefined;
    // Moving the exponent keeps 7% exactly 0.07, which dividing does not promise.
    const power = Number(exponent) - (unit === '%' ? 2 : 0);
    const size = Number(`0${match[1]!.replace(/\D/g, '')}.${match.groups!.fraction ?? ''}e${power}`);
    if (!Number.isFinite(size)) return undefined;
    return /[-−–]/.test(`${sign}${innerSign ?? ''}`) ? 0 - size : size;
  };
  const readings = { '.': read('.'), ',': read(',') };
  return (readings['.'] ?? readings[',']) === undefined ? undefined : readings;
}

export function looksLikeNumber(text: string): boolean {
  return readingsOf(text) !== undefined;
}

/** Decides between the two readings of a number, by the delimiter and by the table's other numbers. */
export class NumberStyle {
  readonly #delimiter: string;
  /** The decimal marks that some number can only be read with. */
  readonly #marks = new Set<DecimalMark>();
  #groupsWithPoints = false;

  constructor(delimiter: string) {
    this.#delimiter = delimiter;
  }

  /** Call it for every number of the table before `read`. */
  learn(text: string, readings: Readings): void {
    if (readings[','] === undefined) this.#marks.add('.');
    if (readings['.'] !== undefined) return;
    this.#marks.add(',');
    this.#groupsWithPoints ||= text.includes('.');
  }

  read(text: string, readings: Readings): { value: number } | { ambiguity: string } {
    const [withPoint, withComma] = [readings['.'], readings[',']];
    if (withPoint === undefined || withComma === undefined || withPoint === withComma)
      return { value: (withPoint ?? withComma)! };
    const mark = this.#markOf(text.includes('.') ? '.' : ',');
    if (mark) return { value: readings[mark]! };
    const [fraction, whole] = [Math.abs(withPoint), Math.abs(withComma)].sort((a, b) => a - b);
    const unmistakable = text.replace(/[.,]\d{3}/, '$&0');
    return {
      ambiguity: `The cell "${text}" could mean ${whole} or ${fraction}. Write ${text.replace(/[.,]/, '')} without a thousands separator, or ${unmistakable} for the fraction.`,
    };
  }

  /** Returns the decimal mark for a number whose only separator is `written`, or undefined if that would be a guess. */
  #markOf(written: DecimalMark): DecimalMark | undefined {
    const [hasPoints, hasCommas] = [this.#marks.has('.'), this.#marks.has(',')];
    if (hasPoints && hasCommas) return undefined;
    const isEuropean = this.#delimiter === ';';
    if (written === ',') {
      if (hasPoints) return isEuropean ? undefined : '.';
      return hasCommas || isEuropean ? ',' : undefined;
    }
    // People type decimal points into a sheet that uses commas, so commas elsewhere do not prove that this is thousands.
    if (hasCommas) return this.#groupsWithPoints ? ',' : undefined;
    return hasPoints || !isEuropean ? '.' : undefined;
  }
}
