import { runInNewContext } from 'node:vm';
import { loadPrototypes } from 'spawnwright/loader';
import { expect, test } from 'vitest';
import { type Dice, dice } from '../../support/dice.ts';
import { load, newApp, problemsOf, spawned } from './project.ts';

const CONSTANTS = { n: 3, half: 0.5, zero: 0, word: 'wolf', list: [4, 5, 6], map: { a: 1, b: { c: 2 } }, none: null };

/** Formulas as the values of constants, where text that starts with = is always a formula. */
const filesFor = (formulas: string[]) => ({
  'c.json': JSON.stringify({
    constants: { ...CONSTANTS, ...Object.fromEntries(formulas.map((text, i) => [`f${i}`, `= ${text}`])) },
  }),
  'a.json': JSON.stringify({ name: 'A', components: { Data: formulas.map((_, i) => `= f${i}`) } }),
});
const resultsOf = (formulas: string[]) => spawned(load(filesFor(formulas)), 'A').Data;

function numeric(random: Dice, depth: number): string {
  const [a, b, c] = [0, 1, 2].map(() => (depth === 0 ? '' : numeric(random, depth - 1)));
  if (depth === 0) return random.pick(['n', 'half', 'zero', '7', '2.5', '1e2', 'list[1]', 'map.b.c', 'map["a"]', '-n']);
  const condition = `${a} ${random.pick(['<', '<=', '>', '>=', '==', '!='])} ${b}`;
  return random.pick([
    ...['+', '-', '*'].flatMap((operator) => [`${a} ${operator} ${b}`, `(${a} ${operator} ${b})`]),
    `${a} / 4`,
    `${a} % 3`,
    `(${a}) ** 2`,
    `(${condition} ? ${b} : ${c})`,
    `(!(${condition}) || n > 9 && ${a} > 0 ? 1 : 2)`,
    `(${a} || ${b})`,
    `(none ?? ${a})`,
    `${random.pick(['min', 'max'])}(${a}, ${b}, ${c})`,
    `${random.pick(['abs', 'floor', 'ceil', 'round'])}(${a})`,
  ]);
}

test('seeded arithmetic gives what JavaScript gives', () => {
  const random = dice(1);
  const formulas = Array.from({ length: 400 }, () => numeric(random, 3));
  const { min, max, abs, floor, ceil, round } = Math;
  const expected = runInNewContext(`[${formulas.map((text) => `(${text}) + 0`)}]`, {
    ...CONSTANTS,
    min,
    max,
    abs,
    floor,
    ceil,
    round,
  });
  expect(resultsOf(formulas)).toEqual([...expected]);
});

test('functions and text', () => {
  const cases = {
    'clamp(9, 0, n)': 3,
    'lerp(10, 20, half)': 15,
    'sqrt(16) + length(list) + length(word) + length(map)': 13,
    '[sin(30), cos(90), sin(180), tan(45), atan2(1, -1)]': [0.5, 0, 0, 1, 135],
    'if(n > 2, "big", 1 / zero)': 'big',
    'word + " " + (0.1 + 0.2) + true': 'wolf 0.3true',
    '[1 == "1", [1, 2] == [1, 2], "a" < "b"]': [false, true, true],
    'map.missing.deeper ?? "none"': 'none',
    '[list.y, max(list), round(2.345, 1)]': [5, 6, 2.3],
    '"= n"': '= n',
  };
  expect(resultsOf(Object.keys(cases))).toEqual(Object.values(cases));
});

test.each([
  ['word.constructor', /no "constructor"/],
  ['map.__proto__', /no "__proto__"/],
  ['list["map"]', /no "map"/],
  ['map.toString()', /own name/],
  ['constructor(1)', /no function "constructor"/],
  ['globalThis', /no constant/],
  ['this', /not one expression/],
  ['n % zero', /divides by zero/],
  ['tan(90)', /not a finite number/],
  ['10 ** 400', /not a finite number/],
  ['-2 ** 2', /ambiguous/],
  ['n ^ 2', /write \*\*/],
  ['1,5', /takes a point/],
  ['n > 1 and n < 5', /write &&/],
  ['word * 2', /needs a number, not the text "wolf"/],
  ['list[3]', /count from 0/],
  ['mx(1, 2)', /Did you mean "max"/],
  ['clamp(1, 2)', /takes 3 values/],
  ['inherited', /only in the value of a component/],
  [`${'('.repeat(900)}1${')'.repeat(900)}+${'1+'.repeat(200)}1`, /limit/],
  [`${'!'.repeat(150)}n`, /limit/],
])('%.40s is one error', (text, message) => {
  expect(problemsOf(filesFor([text]))).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['lists', '[1]', (name: string) => `[${name}, ${name}]`],
  ['text', '"ab"', (name: string) => `${name} + ${name}`],
  ['depth', '1', (name: string) => `[${name}]`],
])('%s that grows from constant to constant stops at a limit', (_, first, next) => {
  const formulas = Array.from({ length: 200 }, (_each, i) => (i === 0 ? first : next(`f${i - 1}`)));
  expect(problemsOf(filesFor(formulas))).toEqual([expect.stringMatching(/limit/)]);
});

test('a long chain of constants, written last first, needs no deep recursion', () => {
  const constants = Object.fromEntries(
    Array.from({ length: 5000 }, (_, i) => [`c${i}`, i < 4999 ? `= c${i + 1} + 1` : 1]),
  );
  const app = load({
    'c.json': JSON.stringify({ constants }),
    'a.yaml': 'name: A\ncomponents: { Stats: { hp: = c0 } }',
  });
  expect(spawned(app, 'A').Stats.hp).toBe(5000);
});

test('seeded soups of tokens, in every place that takes a formula, give a diagnostic or data', () => {
  const random = dice(2);
  const tokens =
    `n word list map none inherited i p column 0 1 -1 1e308 .5 "x" 'y' "constructor" "__proto__" true null this
    + - * / % ** < == && || ?? ? : ! . , ( ) [ ] [] { } = => \` ; \\ min pick random length if constructor __proto__ $row $cell`.split(
      /\s+/,
    );
  const soup = () =>
    `= ${Array.from({ length: 1 + random.below(5) }, () => random.pick(tokens)).join(random.pick([' ', '']))}`;
  const places = [
    () => ({ components: { Stats: { [random.pick(['hp', 'title', 'tags', 'cooldown', 'bonus'])]: soup() } } }),
    () => ({ components: random.pick([{ Data: soup() }, { Stats: soup() }, soup()]) }),
    () => ({
      [random.pick(['at', 'degrees', 'name', 'template', 'if', 'for', 'with', 'params', 'grid', 'patch'])]: soup(),
    }),
    () => ({ params: { p: random.pick([soup(), { default: 1, [random.pick(['min', 'oneOf'])]: soup() }]) } }),
    () => ({
      children: [{ for: { i: random.pick([soup(), { count: soup() }, { table: soup() }]) }, name: soup() }, soup()],
    }),
    () => ({ children: [{ template: 'B', with: random.pick([soup(), { p: soup() }]) }] }),
    () => ({ grid: { rows: 'x', legend: { x: 'B' }, [random.pick(['cell', 'plane', 'rows', 'legend'])]: soup() } }),
  ];
  const prototypeKeys = Object.getOwnPropertyNames(Object.prototype);
  let accepted = 0;
  const app = newApp();
  for (let i = 0; i < 1500; i++) {
    const documents = [
      { constants: CONSTANTS },
      { name: 'B', params: { p: 1 } },
      { name: 'A', ...random.pick(places)() },
    ];
    const text = JSON.stringify(documents);
    const { ok, names, diagnostics } = loadPrototypes(app, { 'a.json': text });
    expect(
      ok || diagnostics.every(({ line, message }) => line === 1 && !/undefined|\[object/.test(message)),
      text,
    ).toBe(true);
    for (const name of names) app.world.despawn(app.world.spawn(name));
    accepted += Number(ok);
  }
  expect(accepted).toBeGreaterThan(100);
  expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(prototypeKeys);
});

test('random and pick depend on their place or their seed, and on nothing else', () => {
  const tree = `{ name: Tree, at: ["= random(0, 1)", "= random(0, 1)", "= random(0, 1) - random(0, 1)"] }`;
  const placesIn = (children: string[], name = 'A') =>
    spawned(load(`name: ${name}\nchildren: [${children}]`), name).children.flatMap(
      (child) => child.Transform?.translation ?? [],
    );
  const [one, two] = [placesIn([tree]), placesIn(['{ name: Rock }', tree, tree])];
  expect(two.slice(0, 3)).toEqual(one);
  expect(new Set([...two, ...placesIn([tree], 'B'), 0]).size).toBe(10);
  // Levels are laid out by these numbers, so they must never change.
  expect(one).toMatchInlineSnapshot(`
    [
      0.47509577265009284,
      0.9874879887793213,
      -0.1650928002782166,
    ]
  `);

  const [a, b, c] = resultsOf(['random(0, 1, "oak")', 'random(0, 1, "oak")', 'random(0, 1, "elm")']);
  expect([a === b, a === c]).toEqual([true, false]);
  const picks = spawned(
    load('name: A\nchildren: [{ for: { i: { count: 3000 } }, at: ["= pick([0, 1, 2])", 0] }]'),
    'A',
  ).children;
  const counts = [0, 1, 2].map((value) => picks.filter((child) => child.Transform.translation[0] === value).length);
  for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(100);
});
