// Seeded content that uses the language, beside the same content written out by a model that shares no code with it.
import { Prototypes, params } from 'spawnwright';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { type Dice, dice } from '../../support/dice.ts';
import { load, spawned } from './project.ts';

type Names = Record<string, number>;

/** A piece of content: as a designer would write it, and written out for given names. */
interface Piece<Value> {
  written: unknown;
  plain(names: Names): Value;
}

function amount(random: Dice, visible: string[]): Piece<number> {
  const [name, other, factor] = [random.pick(visible), random.pick(visible), 1 + random.below(4)];
  return random.pick([
    { written: factor, plain: () => factor },
    { written: `= ${name} * ${factor}`, plain: (names) => names[name] * factor },
    { written: `= max(${name}, ${other}) + ${factor}`, plain: (names) => Math.max(names[name], names[other]) + factor },
  ]);
}

/** A prototype with the parameters `size` and `power`. Written out, it is the entry of one instance. */
interface Model {
  name: string;
  document: object;
  defaults: Names;
  instance(args: Names): { components: { Stats: { hp: number; bonus: Names } }; children: object[] };
}

function childrenOf(random: Dice, visible: string[], models: Model[], depth: number): Piece<object[]> {
  const entries = Array.from({ length: random.below(3) }, (_, n): Piece<object[]> => {
    const variable = `v${depth}`;
    const [source, values] = random.pick([
      [undefined, [0]],
      [{ count: 2 }, [0, 1]],
      [{ from: 3, to: 2, step: -0.5 }, [3, 2.5, 2]],
      [
        [7, 1],
        [7, 1],
      ],
      ['= steps', [1, 4]],
    ]);
    const inner = source ? [...visible, variable] : visible;
    const [x, hp, size, bar] = [0, 1, 2, 3].map(() => amount(random, inner));
    const base = random.below(3) > 0 ? random.pick(models) : undefined;
    const [hasIf, hasWith, hasHp] = [random.below(4) === 0, base && random.below(2) === 0, random.below(2) === 0];
    const below = depth < 1 ? childrenOf(random, inner, models, depth + 1) : { written: [], plain: () => [] };
    const name = `Part${depth}${n}${models.length}`;
    const written = {
      name,
      for: source && { [variable]: source },
      if: hasIf ? `= 3 < ${String(bar.written).replace('= ', '')}` : undefined,
      template: base?.name,
      with: hasWith ? { size: size.written } : undefined,
      at: [x.written, 1],
      components: hasHp ? { Stats: { hp: hp.written } } : undefined,
      children: below.written,
    };
    const plain = (outer: Names) =>
      values.flatMap((value) => {
        const names = { ...outer, [variable]: value };
        if (hasIf && !(3 < bar.plain(names))) return [];
        const made = base?.instance(hasWith ? { size: size.plain(names) } : {});
        const stats = { ...made?.components.Stats, ...(hasHp && { hp: hp.plain(names) }) };
        return {
          name: source ? `${name} ${value}` : name,
          components: { ...((base || hasHp) && { Stats: stats }), Transform: { translation: [x.plain(names), 1, 0] } },
          children: [...(made?.children ?? []), ...below.plain(names)],
        };
      });
    return { written, plain };
  });
  return {
    written: entries.map(({ written }) => written),
    plain: (names) => entries.flatMap(({ plain }) => plain(names)),
  };
}

function modelOf(random: Dice, models: Model[], constants: Names): Model {
  const name = `P${models.length}`;
  const visible = ['size', 'power', ...Object.keys(constants)];
  const base = random.below(2) === 0 ? random.pick(models) : undefined;
  const [hp, size] = [amount(random, visible), 1 + random.below(5)];
  const children = childrenOf(random, visible, models, 0);
  const [scales, setsSize] = [random.below(2) === 0, !base || random.below(2) === 0];
  const hasGrid = !base && random.below(3) === 0;
  const defaults = setsSize ? { size } : base.defaults;
  const document = {
    name,
    ...(base
      ? { template: base.name, with: setsSize ? { size } : undefined }
      : { params: { size, power: '= size * 10' } }),
    components: { Stats: { hp: scales ? `= inherited * 2 + size` : hp.written, bonus: { [name]: '= power' } } },
    grid: hasGrid
      ? { cell: '= size', legend: { o: { name: 'Tile', at: [0, '= row + k'] } }, rows: ['o o', ' o'] }
      : undefined,
    children: children.written,
  };
  const instance = (args: Names) => {
    const own = { ...defaults, ...args };
    const names = { ...constants, power: own.size * 10, ...own };
    const under = base?.instance(own);
    const { hp: before = 4, bonus = {} } = under?.components.Stats ?? {};
    const cells = hasGrid
      ? [
          [0, 0],
          [2, 0],
          [1, 1],
        ]
      : [];
    const tiles = cells.map(([column, row]) => ({
      name: `Tile ${column} ${row}`,
      components: { Transform: { translation: [column * own.size, row + constants.k, row * own.size] } },
    }));
    return {
      components: {
        Stats: { hp: scales ? before * 2 + own.size : hp.plain(names), bonus: { ...bonus, [name]: names.power } },
      },
      children: [...(under?.children ?? []), ...tiles, ...children.plain(names)],
    };
  };
  return { name, document, defaults, instance };
}

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])(
  'each expansion equals its content written out (seed %d)',
  (seed) => {
    const random = dice(seed);
    const constants = { k: 1 + random.below(5), m: 2 };
    const models: Model[] = [];
    for (let i = 0; i < 4; i++) models.push(modelOf(random, [...models], constants));
    const documents = [
      { constants: { m: '= k - k + 2', k: constants.k, steps: [1, '= m * 2'] } },
      ...models.map((each) => each.document),
    ];
    const app = load(
      random
        .shuffled(documents)
        .map((each) => stringify(each))
        .join('---\n'),
    );
    expect(app.world.getResource(Prototypes).names).toEqual(models.map(({ name }) => name));

    for (const args of [{}, { size: 6 }, { power: 1, size: 0.5 }]) {
      const byHand = load({
        'a.json': JSON.stringify(models.map(({ name, instance }) => ({ name, ...instance(args) }))),
      });
      for (const { name } of models) expect(spawned(app, name, params(args))).toEqual(spawned(byHand, name));
    }
  },
);
