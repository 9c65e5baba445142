import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectWholeImage } from '../../../runtime/assets/image-file.ts';

/** Written by ImageMagick. */
const image = (name: string) => readFileSync(new URL(`images/${name}`, import.meta.url));

// With the number of bytes at the end that hold no pixels.
test.each([
  ['whole.png', 'PNG', 16],
  ['whole.jpg', 'JPEG', 0],
  ['progressive.jpg', 'JPEG', 0],
  ['whole.gif', 'GIF', 1],
  ['whole.webp', 'WebP', 0],
])('%s is refused wherever it is cut, and not for bytes after its end', (name, format, closing) => {
  const bytes = image(name);
  for (let length = 12; length <= bytes.length; length++) {
    const check = expect(() => expectWholeImage(bytes.subarray(0, length)));
    if (length >= bytes.length - closing) check.not.toThrow();
    else check.toThrow(`${format} image that is cut short, after ${length} bytes`);
  }
  // As in a .glb, where it lies among other bytes and is padded.
  expect(() =>
    expectWholeImage(Buffer.concat([Buffer.alloc(5), bytes, Buffer.alloc(9, 32)]).subarray(5)),
  ).not.toThrow();
});

test("the end of a photograph's thumbnail is not the end of the photograph", () => {
  const jpeg = image('whole.jpg');
  const segment = Buffer.from([0xff, 0xe1, (jpeg.length + 2) >> 8, (jpeg.length + 2) & 255]);
  const photograph = Buffer.concat([jpeg.subarray(0, 2), segment, jpeg, jpeg.subarray(2)]);
  expect(() => expectWholeImage(photograph)).not.toThrow();
  expect(() => expectWholeImage(photograph.subarray(0, -20))).toThrow('cut short');
});
