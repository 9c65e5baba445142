// Files as users stored them in format version 1. They never change: when a test here fails, mend the product.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Levels, Name, Prototypes, readPlain, Saves, writePlain } from 'spawnwright';
import { expect, test } from 'vitest';
import { listFiles, readText } from '../support/index.ts';
import { Mode, Score } from './format-1/game.ts';
import { FORMAT_1, opened, recorded } from './stored.ts';

const { world, registry, tree } = opened();

test('the stored files are as they were', () => {
  const hash = createHash('sha256');
  for (const file of listFiles(FORMAT_1).sort()) hash.update(file).update(readFileSync(path.join(FORMAT_1, file)));
  expect(hash.digest('hex').slice(0, 16)).toBe('1f17ecf9b495871a');
});

test.each(Object.entries(recorded('spawned.json')))('%s spawns whole', (name, expected) => {
  expect(tree(world.spawn(name))).toMatchObject(expected);
});

test('the save loads whole, and so does the save that is made from it', () => {
  let text = readText(FORMAT_1, 'save.json');
  for (let round = 0; round < 2; round++) {
    const { world, tree } = opened();
    const saves = world.getResource(Saves);
    expect(saves.restore(text).warnings).toEqual([]);
    expect(tree(world.getResource(Levels).root)).toMatchObject(recorded('saved-level.json'));
    const { points, leader } = world.getResource(Score);
    expect([points, world.read(leader, Name), world.getResource(Mode).current]).toEqual([7, 'Imp Chief', 'Playing']);
    text = saves.serialize();
  }
});

/** Whether a field still takes a part such as `.projection:Perspective.fov`, by its name or an alias. */
function takes(field, part: string): boolean {
  if (part === '') return true;
  if (field?.item) return takes(field.item, part);
  const [step, mark, name] = /^([.:])(\w+)/.exec(part);
  const inner = mark === '.' ? field?.fields?.get(field.spellings.get(name)) : field?.variants?.get(name);
  return inner !== undefined && takes(inner, part.slice(step.length));
}

// Files leave out what has its default, so a changed default would change them too.
test('every built-in type keeps its name, fields, variants and defaults, and every stock prototype its name', () => {
  const types = JSON.parse(readText(FORMAT_1, 'built-in.json'));
  for (const [name, { default: initial, parts }] of Object.entries(types)) {
    const type = registry.get(name);
    expect(
      parts.filter((part) => !takes(type.field, part)),
      name,
    ).toEqual([]);
    expect({ initial: writePlain(type, type.field.initial, registry) }, name).toMatchObject({ initial });
    expect({ initial: writePlain(type, readPlain(type, initial, registry), registry) }, name).toMatchObject({
      initial,
    });
  }
  expect(world.getResource(Prototypes).names).toEqual(expect.arrayContaining(recorded('stock.json')));
});
