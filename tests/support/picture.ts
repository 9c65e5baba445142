import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';

/** Red, green and blue, from 0 to 255. */
export type Rgb = [number, number, number];

/** A screenshot whose pixels can be read. */
export class Picture {
  readonly width: number;
  readonly height: number;
  readonly #png: Buffer;
  readonly #rgba: Buffer;

  constructor(png: Buffer) {
    ({ width: this.width, height: this.height, data: this.#rgba } = PNG.sync.read(png));
    this.#png = png;
  }

  /** The colour at a place given in fractions of the picture, from its top left corner. */
  at(x: number, y: number): Rgb {
    return this.#pixel(Math.round(y * (this.height - 1)) * this.width + Math.round(x * (this.width - 1)));
  }

  /** The share of the pixels, from 0 to 1, whose colour passes `test`. */
  share(test: (colour: Rgb, index: number) => boolean): number {
    const total = this.width * this.height;
    let passed = 0;
    for (let index = 0; index < total; index++) if (test(this.#pixel(index), index)) passed++;
    return passed / total;
  }

  /** The share of the pixels that visibly differ from those of a picture of the same size. */
  difference(other: Picture): number {
    return this.share((colour, index) => other.#pixel(index).some((value, i) => Math.abs(value - colour[i]!) > 8));
  }

  /** How many clearly different colours there are: 1 in a blank picture. */
  countColours(): number {
    const seen = new Set<number>();
    for (let index = 0; index < this.width * this.height; index++) {
      seen.add(this.#pixel(index).reduce((key, value) => key * 8 + (value >> 5), 0));
    }
    return seen.size;
  }

  /** Writes the picture as a PNG file, for a person to look at. */
  save(file: string): void {
    writeFileSync(file, this.#png);
  }

  #pixel(index: number): Rgb {
    return [this.#rgba[index * 4]!, this.#rgba[index * 4 + 1]!, this.#rgba[index * 4 + 2]!];
  }
}
