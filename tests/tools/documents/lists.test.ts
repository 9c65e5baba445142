import fc from 'fast-check';
import { Transform } from 'spawnwright';
import { expect, test } from 'vitest';
import { Loot, Route, workbench } from './workbench.ts';

async function saved(file: string, before: string, value) {
  const { world, save, text } = workbench({ [file]: before });
  const entity = world.spawn('A');
  world.insert(entity, value);
  await save(entity);
  return text(file);
}

const NAMES = ['Axe', 'Bow', 'Cap', 'Dye'];
const isOld = (name: string) => NAMES.includes(name);
const commaAt = (i: number, all: string[]) => (i < all.length - 1 ? ',' : '');
/** Each way to write a list, as a function of its items. Those that were there from the start have comments. */
const STYLES: Record<string, [file: string, write: (names: string[]) => string]> = {
  block: [
    'A.yaml',
    (names) =>
      `components:\n  Loot:\n    items: # all\n${names
        .map((name) =>
          isOld(name) ? `      # Above ${name}\n      - '${name}' # ${name}\n        # More\n` : `      - ${name}\n`,
        )
        .join('')}    # Chances\n    odds: {}\n`,
  ],
  appended: [
    'A.yaml',
    (names) =>
      `components:\r\n  Loot:\r\n    items:\r\n      $append:${names
        .map((name) => `\r\n      - ${name}${isOld(name) ? ` # ${name}` : ''}`)
        .join('')}`,
  ],
  JSON: [
    'A.json',
    (names) =>
      `{\n  "components": {\n    "Loot": {\n      "items": [\n${names
        .map((name, i) =>
          isOld(name)
            ? `        /* Above ${name} */\n        "${name}"${commaAt(i, names)} // ${name}\n`
            : `        "${name}"${commaAt(i, names)}\n`,
        )
        .join('')}      ]\n    }\n  }\n}\n`,
  ],
};

test.each(Object.entries(STYLES))('comments follow items that move, come and go: %s', async (_, [file, write]) => {
  // A new item in the place of a removed one would be an edit of it.
  const edits = fc.oneof(
    fc.shuffledSubarray(NAMES, { minLength: 1 }),
    fc.shuffledSubarray([...NAMES, 'Egg', 'Fur'], { minLength: 6 }),
  );
  await fc.assert(
    fc.asyncProperty(edits, async (items) => {
      fc.pre(items.join() !== NAMES.join());
      expect(await saved(file, write(NAMES), Loot.patch({ items }))).toBe(write(items));
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('an item that is edited keeps its comments and its spelling, also while others move', async () => {
  const file = (...stops: string[]) => `components:\n  Route:\n${stops.join('')}`;
  const gate = (wait: number) => `    - name: Gate # north\n      wait: ${wait} # seconds\n`;
  const [well, inn] = ['    # Dry.\n    - { name: Well }\n', '    - { wait: 9, name: Inn } # closed\n'];
  const stops = [
    { name: 'Inn', wait: 9 },
    { name: 'Gate', wait: 2 },
  ];
  expect(await saved('A.yaml', file(well, gate(1), inn), Route(stops))).toBe(file(inn, gate(2)));

  const loot = (second: string) => `components:\n  Loot:\n    items:\n      - Axe # one\n      - ${second} # two\n`;
  expect(await saved('A.yaml', loot('Bwo'), Loot.patch({ items: ['Axe', 'Bow'] }))).toBe(loot('Bow'));
  expect(await saved('A.yaml', loot('Bow'), Loot.patch({ items: ['Axe', 'Axe'] }))).toBe(loot('Axe'));
});

test('the comments of a vector stay with its axes', async () => {
  const file = (x, y) => `components:\n  Transform:\n    translation:\n      - ${x} # x\n      - ${y} # y\n      - 3\n`;
  expect(await saved('A.yaml', file(1, 2), Transform.patch({ translation: [2, 1, 3] }))).toBe(file(2, 1));
});

test('a comment that does not belong to a single item is not given to another', async () => {
  const reordered = Loot.patch({ items: ['Cap', 'Axe', 'Bow'] });
  const file = 'components:\n  Loot:\n    items: [Axe, Bow, # weapons\n      Cap]\n';
  await expect(saved('A.yaml', file, reordered)).rejects.toThrow(
    'A.yaml:3 has a comment that does not belong to a single item',
  );
});
