// This is not among the template's own tests, since a game that is made from it may grow.
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

/** What running the template, or opening its .blend, leaves behind. */
const LEFTOVER = /^(node_modules|dist)$|\.blend\d+$/;

function bytesIn(folder: string): number {
  let bytes = 0;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (!LEFTOVER.test(entry.name)) bytes += entry.isDirectory() ? bytesIn(file) : statSync(file).size;
  }
  return bytes;
}

test('the explorer template, with its .blend, is under 3 MB', () => {
  expect(bytesIn(fileURLToPath(new URL('../../templates/explorer', import.meta.url)))).toBeLessThan(3_000_000);
});
