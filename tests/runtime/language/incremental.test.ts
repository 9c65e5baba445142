// After any edits, a library that is kept up to date says what a new one would.
import { expect, test } from 'vitest';
import { formatsOf } from '../../../runtime/built-in-formats.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import { dice } from '../../support/dice.ts';
import { newApp } from './project.ts';

/** The versions of each file. The first are valid together, and undefined deletes it. */
const VERSIONS: Record<string, (string | undefined)[]> = {
  'constants.yaml': [
    'constants: { hp: 5, tiers: 2, pet: Wolf }',
    'constants: { hp: 0, tiers: 3, pet: Rock, extra: 1 }',
    'constants: { hp: = 1 / 0, tiers: 1, pet: Wolf }',
    'constants: { hp: [ }',
    undefined,
  ],
  'wolf.yaml': [
    'name: Wolf\naliases: [Dog]\nparams: { level: 1 }\ncomponents: { Stats: { hp: = hp * level, title: = extra } }\nchildren: [{ if: = level > 1, template: Rock, name: Cub }]',
    'name: Wolf\nparams: { level: { default: 2, max: 2 } }\ncomponents: { Stats: { hp: = 6 / (level - 1) } }',
    'name: Hound\naliases: [Wolf, Dog]\nparams: { level: 1 }\nchildren: [{ template: = level > 1 && pet || "Rock", if: = level == 3 }]',
    'name: Wolf',
  ],
  'rock.yaml': [
    'name: Rock',
    'name: Rock\ncomponents: { Stats: { hp: = hp } }',
    'name: Stone',
    'name: Rock\n---\nname: Wolf 2',
  ],
  'tiers.yaml': ['name: Wolf\nfor: { n: { from: 1, to: = tiers } }\ntemplate: Dog\nwith: { level: = n }', undefined],
  'items.yaml': ['name: = r.name\nfor: { r: { table: items.csv } }\ncomponents: { Stats: { hp: = r.hp } }'],
  'items.csv': ['name,hp\nAxe,1\nBow,2', 'name,hp\nBow,3\nAxe,1', 'name,hp\nBow,x', undefined],
  'level.yaml': [
    'name: Level\nchildren: [Axe, Wolf 2, = pet, { template: Wolf, name: Boss, with: { level: 3 } }]',
    'name: Level\nchildren: [{ for: { r: { table: items.csv } }, at: [= r.hp, 0] }, { template: Dog, with: { level: 1 } }]',
  ],
  'patch.yaml': [
    undefined,
    'patch: Dog\nwith: { level: 2 }',
    'patch: Axe\ncomponents: { Stats: { hp: = inherited + hp } }',
    'patch: Rock\nparams: { level: 7 }\nat: [= level, 0]',
  ],
};

test.each([1, 2, 3, 4])('seed %d', (seed) => {
  const random = dice(seed);
  const app = newApp();
  const files = new Map(
    Object.entries(VERSIONS).flatMap(([path, [text]]) => (text === undefined ? [] : [[path, text] as const])),
  );
  const read = (path: string) => new TextEncoder().encode(files.get(path));
  const open = () => new Library({ registry: app.registry, formats: formatsOf(app), files: [...files.keys()], read });
  const outcomeOf = (library: Library) => {
    const { bundle, diagnostics } = library.checkAll();
    const isValid = diagnostics.every(({ severity }) => severity !== 'error');
    // Results for values that were inherited earlier stay in a definition, and do no harm.
    const definitions = JSON.stringify(bundle.definitions, (key, value) => (key === 'results' ? undefined : value));
    return { diagnostics, definitions: isValid && definitions };
  };
  const library = open();
  expect(outcomeOf(library).definitions).toContain('Wolf 2');
  const history: string[] = [];
  for (let step = 0; step < 120; step++) {
    const path = random.pick(Object.keys(VERSIONS));
    const text = random.below(2) === 0 ? VERSIONS[path][0] : random.pick(VERSIONS[path]);
    const existed = files.has(path);
    if (text === undefined) files.delete(path);
    else files.set(path, text);
    history.push(`${path}: ${text}`);
    library.update([path], existed === files.has(path) ? undefined : files.keys());
    expect(outcomeOf(library), history.slice(-3).join('\n')).toEqual(outcomeOf(open()));
  }
});
