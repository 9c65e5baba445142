import { ChildOf, Name, params, Transform } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';
import { game, Lever, Stats } from './fixtures.ts';

const KNIGHT = `- name: Knight
  children:
    - { name: Rig, children: [{ name: Arm, children: [{ name: slot }] }, { name: Hat1 }, { name: Hat2 }, { name: slot }] }
    - { name: Door }
`;

/** Spawns `A`. `hp` and `names` list its descendants, depth first. */
function spawn(text: string) {
  const { world, check } = game();
  const { ok, report, hints } = check(text);
  expect(ok, report).toBe(true);
  const root = world.spawn('A');
  const all = world.descendantsOf(root);
  const names = all.map((each) => world.read(each, Name));
  const hp = all.flatMap((each, i) => (world.has(each, Stats) ? `${names[i]}=${world.read(each, Stats).hp}` : []));
  return { world, root, all, names, hp, hints };
}

const problems = (text: string) => game().check(text).diagnostics;
const hp = (value: number | string) => `{ components: { Stats: { hp: ${value} } } }`;
const heir = (keys: string) => `${KNIGHT}- { name: A, template: Knight, ${keys} }`;

describe('patterns', () => {
  test.each([
    ['**/slot', ['slot=1', 'slot=1']],
    ['*/slot', ['slot=1']],
    ['Rig/Hat*', ['Hat1=1', 'Hat2=1']],
    ['Rig/H*#2', ['Hat2=1']],
    ['Rig/Arm/**', ['slot=1']],
    ['**/**/*o*r', ['Door=1']],
  ])('%s changes every match', (path, expected) => {
    expect(spawn(heir(`overrides: { "${path}": ${hp(1)} }`)).hp).toEqual(expected);
  });

  test('an exact override wins, in either order, and a pattern matches what it adds', () => {
    const keys = [`Rig/Hat1: { components: { Stats: { hp: 2 } }, children: [{ name: Hat3 }] }`, `"**/Hat*": ${hp(1)}`];
    for (const order of [keys, keys.toReversed()])
      expect(spawn(heir(`overrides: { ${order} }`)).hp).toEqual(['Hat1=2', 'Hat3=1', 'Hat2=1']);
  });

  test('a pattern matches what an earlier pattern adds', () => {
    const keys = `"**/Arm": { children: [{ name: Bag, children: [{ name: Hat1 }] }] }, "**/Door": ${hp(1)}, "**/Hat1": ${hp(2)}`;
    expect(spawn(heir(`overrides: { ${keys} }`)).hp).toEqual(['Hat1=2', 'Hat1=2', 'Door=1']);
  });

  test('a name with a star is that child alone', () => {
    const text = `- { name: B, children: [{ name: "a*" }, { name: ab }] }\n- { name: A, template: B, overrides: { "a*": ${hp(1)} } }`;
    expect(spawn(text).hp).toEqual(['a*=1']);
  });

  test('removeChildren drops every match, also inside another', () => {
    expect(spawn(heir('removeChildren: ["**/Hat*", "**/slot", "*/A*"]')).names).toEqual(['Rig', 'Door']);
  });

  test.each([
    ['overrides: { "**/slto": }', 'unknown-child', 'Did you mean "slot"'],
    ['removeChildren: ["Hat*"]', 'unknown-child', 'start it with **/'],
    ['overrides: { "**": { remove: [Shy] } }', 'nothing-to-remove', 'in the match "Rig"'],
    ['components: { Lever: { opens: "**/slot" } }', 'ambiguous-child', '"Rig/slot", "Rig/Arm/slot"'],
    ['components: { Lever: { opens: "**/Gate" } }', 'unknown-child', '**/Gate'],
  ])('%s is one error', (keys, code, text) => {
    expect(problems(heir(keys))).toMatchObject([{ code, line: 5, message: expect.stringContaining(text) }]);
  });

  test('paths reach own children, but mean the inherited one first', () => {
    const text = `${KNIGHT}- { name: Wall }
- name: A
  template: Knight
  grid: { legend: { "#": Wall }, rows: ["###"] }
  children: [{ name: Door }, { name: Coin, for: { i: { count: 3 } } }]
  removeChildren: [Rig, Wall 1 0, Coin 0]
  overrides: { Door: ${hp(1)}, "Wall *": ${hp(2)}, Coin 2: ${hp(3)}, "Door#2": ${hp(4)} }`;
    expect(spawn(text).hp).toEqual(['Door=1', 'Wall 0 0=2', 'Wall 2 0=2', 'Door=4', 'Coin 2=3']);
  });

  test('a path from the root is right at the depth of each match', () => {
    const lever = 'components: { Lever: { opens: /Door, also: { $append: [/] } } }';
    const { world, root, all } = spawn(
      heir(
        `overrides: { "**/slot": { ${lever}, children: [{ name: Gem, ${lever}, children: [{ name: Dot }] }], overrides: { Gem/Dot: { ${lever} } } } }`,
      ),
    );
    const levers = all.filter((each) => world.has(each, Lever)).map((each) => world.read(each, Lever));
    expect(levers).toEqual(Array(6).fill({ opens: all.at(-1), also: [root] }));
  });

  test('a pattern sets parameters, and an exact override still wins', () => {
    const text = `- { name: Wolf, params: { level: 1 }, components: { Stats: { hp: = level } }, children: [{ name: Crown, if: = level > 2 }] }
- name: A
  children: [{ template: Wolf, for: { i: { count: 3 } } }]
  overrides: { "Wolf 1": { with: { level: 2 } }, "Wolf *": { with: { level: 5 } }, Wolf 2/Crown: ${hp(9)} }`;
    expect(spawn(text).hp).toEqual(['Wolf 0=5', 'Wolf 1=2', 'Wolf 2=5', 'Crown=9']);
  });

  test('a second template gets the edits of each match', () => {
    const text = `${KNIGHT}- { name: Bald, template: Knight, removeChildren: [Rig/Hat1] }
- { name: Red, template: Knight, children: [{ name: Hat9 }], overrides: { "**/Hat*": { children: [{ name: Pin }], overrides: { Pin: ${hp(1)} } } } }
- { name: A, templates: [Red, Bald] }`;
    const { names, hp: values } = spawn(text);
    expect([names.slice(3), values]).toEqual([
      ['Hat2', 'Pin', 'slot', 'Door', 'Hat9', 'Pin'],
      ['Pin=1', 'Pin=1'],
    ]);
  });

  test('patterns that would backtrack for ever end', () => {
    const chain = Array.from(
      { length: 60 },
      (_, i) => `- { name: N${i}, children: [{ name: ${'a'.repeat(60)}, template: N${i + 1} }] }\n`,
    );
    const text = `${chain.join('')}- { name: N60 }\n- { name: A, template: N0, removeChildren: ["${'**/*/'.repeat(25)}b", "${'*a'.repeat(30)}*b"] }`;
    expect(problems(text).map(({ code }) => code)).toEqual(['unknown-child', 'unknown-child']);
  });
});

describe('aliases', () => {
  const base = `- { name: Wolf, aliases: [Dog] }
- name: B
  grid: { legend: { w: Wolf }, rows: [w] }
  children: [{ name: Brush, aliases: [Tail] }, { template: Wolf, for: { i: [7] } }, { name: Rex, template: Wolf }]
`;
  test.each([
    ['Tail', ['Brush=1']],
    ['Dog 7', ['Wolf 7=1']],
    ['Dog 0 0', ['Wolf 0 0=1']],
    ['**/Dog*', ['Wolf 0 0=1', 'Wolf 7=1']],
  ])('%s finds the renamed child, with a hint', (path, expected) => {
    const found = spawn(`${base}- { name: A, template: B, overrides: { "${path}": ${hp(1)} } }`);
    expect(found.hp).toEqual(expected);
    expect(found.hints).toMatchObject([{ severity: 'hint', code: 'old-name', line: 5 }]);
  });

  test('entity fields, removeChildren and findChild take them too', () => {
    const { world, root, names, hints } = spawn(
      `${base}- { name: A, template: B, removeChildren: [Dog 7], components: { Lever: { opens: Tail } } }`,
    );
    expect(names).toEqual(['Wolf 0 0', 'Brush', 'Rex']);
    expect(hints.map(({ code }) => code)).toEqual(['old-name', 'old-name']);
    expect(world.read(root, Lever).opens).toBe(world.childrenOf(root)[1]);
    expect([world.findChild(root, 'Tail'), world.findChild(root, 'Dog')]).toEqual([
      world.childrenOf(root)[1],
      undefined,
    ]);
  });

  test('a child that a parameter adds has its aliases in a running game', () => {
    const { world, load } = game();
    load(
      '- { name: Wolf, aliases: [Dog] }\n- { name: A, params: { n: 0 }, children: [{ template: Wolf, for: { i: { count: = n } } }] }',
    );
    const root = world.spawn('A', params({ n: 2 }));
    expect(world.findChild(root, 'Dog 1')).toBe(world.childrenOf(root)[1]);
  });
});

describe('findChild', () => {
  test('it follows the live hierarchy', () => {
    const { world, root, all } = spawn(heir('children: [{ name: stock/Sun }]'));
    const added = world.spawn(Name('Sword'), Transform, ChildOf(all[2]!));
    expect(
      ['**/Sword', 'stock/Sun', '**/stock/S*', 'Nothing', '..'].map((path) => world.findChild(root, path)),
    ).toEqual([added, all.at(-1), all.at(-1), undefined, undefined]);
    expect(['/Door', '../../Hat2', '/'].map((path) => world.findChild(all[2]!, path))).toEqual([
      all.at(-2),
      all[4],
      root,
    ]);
    expect(world.findChild(root, '**/Sword/..')).toBe(all[2]);
    expect(() => world.findChild(root, '**/slot')).toThrow(/2 entities: "Rig\/slot", "Rig\/Arm\/slot"/);
    world.despawn(root);
    expect(() => world.findChild(root, 'Rig')).toThrow(/find a child of/);
  });

  test('it agrees with entity fields on random trees and paths', () => {
    const names = ['a', 'b', 'ab', 'a*', 'x/y', 'c#1'];
    const steps = ['a', 'b', 'a*', '*', '**', '*b', 'a#2', 'x/y', 'x\\/y', 'c\\#1', 'old', '..', '.', 'a\\*'];
    const outcomes = new Set<string>();
    for (let seed = 0; seed < 12; seed++) {
      const { below, pick } = dice(seed);
      const childrenAt = (depth: number): object[] =>
        Array.from({ length: depth > 2 ? 0 : 1 + below(3) }, () => ({
          name: pick(names),
          aliases: below(5) ? [] : ['old'],
          children: childrenAt(depth + 1),
        }));
      const children = childrenAt(0);
      const { world, check, load } = game();
      load({ 'b.json': JSON.stringify({ name: 'B', children }) });
      const plain = world.spawn('B');
      const indexIn = (root, entity) => [root, ...world.descendantsOf(root)].indexOf(entity);
      for (let i = 0; i < 12; i++) {
        const path = Array.from({ length: 1 + below(3) }, () => pick(steps)).join('/');
        const { ok, diagnostics } = check({
          'a.json': JSON.stringify({ name: 'A', template: 'B', components: { Lever: { opens: path } } }),
        });
        const root = ok && world.spawn('A');
        const inFile = root ? indexIn(root, world.read(root, Lever).opens) : diagnostics[0]!.code;
        let live: number | string;
        try {
          const found = world.findChild(plain, path);
          live = found === undefined ? 'unknown-child' : indexIn(plain, found);
        } catch (error) {
          live = error.code;
        }
        expect(live, `${path} in ${JSON.stringify(children)}`).toBe(inFile);
        outcomes.add(typeof live === 'number' ? 'found' : live);
      }
    }
    expect(outcomes.size).toBe(3);
  });
});
