import { createApp } from 'spawnwright';
import { expect, test } from 'vitest';
import { formatsOf } from '../../../runtime/built-in-formats.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import { PartialWrites } from '../../../tools/vite/live-reload/partial-writes.ts';

const LEVEL = `name: Coin
---
name: Cave
children:
  - name: Door
    components:
      Transform: { scale: 20 }
  - Coin
  - Coin
  - name: Chest
    components:
      Dynamic:
      Transform:
        scale: 10
`;

const app = createApp();

/** Whether going from `LEVEL` to this text has to wait, or has a syntax error, which holds it back too. */
function isHeldBack(text: string): boolean {
  let onDisk = LEVEL;
  const read = () => Buffer.from(onDisk);
  const library = new Library({ registry: app.registry, formats: formatsOf(app), files: ['a.yaml'], read });
  const writes = new PartialWrites();
  writes.accept(library);
  onDisk = text;
  library.update(['a.yaml']);
  return writes.delayFor(library) > 0 || library.unreadableFiles.length > 0;
}

const EDITS = [
  ['nothing', '', ''],
  ['a value', 'scale: 20', 'scale: 3'],
  ['the last value', 'scale: 10', 'scale: 3'],
  ['a child added first', 'children:\n', 'children:\n  - name: New\n'],
  ['a child deleted in the middle', '  - Coin\n', ''],
  ['a component deleted from the last child', '      Dynamic:\n', ''],
];

test.each([...EDITS, ['a child added last', 'scale: 10\n', 'scale: 10\n  - Coin\n']])(
  'a save that changes %s is applied at once',
  (_, old, replacement) => expect(isHeldBack(LEVEL.replace(old, replacement))).toBe(false),
);

test.each(EDITS)('a save that changes %s waits, wherever it is cut short', (_, old, replacement) => {
  const text = LEVEL.replace(old, replacement);
  const beginnings = Array.from(text, (_, length) => text.slice(0, length));
  expect(beginnings.filter((beginning) => !isHeldBack(beginning))).toEqual([]);
});
