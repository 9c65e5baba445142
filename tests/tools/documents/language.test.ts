import { params, Transform } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { CODES } from '../../../runtime/remote/rpc/errors.ts';
import { gltf } from '../../support/gltf.ts';
import { Health, Look, Route, Speed, workbench } from './workbench.ts';

const WOLF = `constants: { base: 20, red: 0.5, stats: { max: 7, regenRate: 2 } }
---
name: Wolf
params: { level: 1 }
components:
  Health: { max: =base *  level, regenRate: 1 }
---
name: Alpha
template: Wolf
with: { level: 5 }
---
name: Pack
children:
  - { name: Leader, template: Wolf, with: { level: 2 } }
`;

/** Spawns `A`, from a file beside the wolves. */
function bench(text: string, more = {}) {
  const kit = workbench({ 'wolf.yaml': WOLF, 'a.yaml': text, ...more });
  const fieldOf = async (entity, path: string) =>
    (await kit.provenance(entity)).fields.find((field) => field.path === path)!;
  const labels = async (entity, ids?: readonly (string | undefined)[]) =>
    (await kit.provenance(entity)).targets.filter(({ id }) => ids?.includes(id) ?? true).map(({ label }) => label);
  return { ...kit, a: kit.world.spawn('A'), fieldOf, labels };
}

describe('formulas', () => {
  test('a field has its formula, and the inputs of its own instance', async () => {
    const { world, fieldOf, a } = bench(
      'name: = r.name\nfor: { r: { table: t.csv } }\ncomponents: { Look: { edge: { width: = r.wide } } }',
      { 't.csv': 'name,wide\nB,1\nA,2\n' },
    );
    const wolf = world.spawn('Wolf', params({ level: 3 }));
    expect((await fieldOf(wolf, 'max')).formulas).toEqual([
      {
        text: '=base *  level',
        inputs: [
          { kind: 'constant', name: 'base', value: 20, file: 'wolf.yaml', line: 1 },
          { kind: 'parameter', name: 'level', value: 3 },
        ],
      },
    ]);
    expect((await fieldOf(wolf, 'regenRate')).formulas).toBeUndefined();
    expect((await fieldOf(a, 'edge.width')).formulas![0].inputs).toEqual([
      { kind: 'cell', name: 'wide', value: 2, file: 't.csv', line: 3 },
    ]);
  });

  test('one is replaced only when asked, and one beside the field stays', async () => {
    const { world, save, text } = bench('name: A');
    const wolf = world.spawn('Wolf', params({ level: 3 }));
    world.get(wolf, Health).regenRate = 4;
    await save(wolf);
    const tuned = WOLF.replace('regenRate: 1', 'regenRate: 4');
    expect([text('wolf.yaml'), world.read(wolf, Health).max]).toEqual([tuned, 60]);
    // This is what the formula gives with the default parameters.
    world.get(wolf, Health).max = 20;
    await expect(save(wolf)).rejects.toMatchObject({
      code: CODES.replacesFormula,
      message: expect.stringContaining('=base *  level'),
    });
    expect(text('wolf.yaml')).toBe(tuned);
    await save(wolf, 'Wolf', { replaceFormulas: true });
    expect(text('wolf.yaml')).toBe(tuned.replace('=base *  level', '20'));
  });

  test('an heir or an entry can override one', async () => {
    const { world, save, text, at, fieldOf, labels } = bench('name: A');
    const [alpha, leader] = [world.spawn('Alpha'), at(world.spawn('Pack'), 'Leader')];
    for (const [entity, label] of [
      [alpha, 'Alpha'],
      [leader, 'Pack › Leader'],
    ] as const) {
      world.get(entity, Health).max = 33;
      expect(await labels(entity, (await fieldOf(entity, 'max')).overrideTargets)).toEqual([label]);
      expect((await save(entity, label)).notes).toEqual(['Health.max no longer follows the formula "=base *  level".']);
    }
    expect(text('wolf.yaml')).toContain('=base *  level');
    expect(['Wolf', 'Alpha'].map((name) => world.read(world.spawn(name), Health).max)).toEqual([20, 33]);
  });

  test.each([
    ['at: [= base*2, 1, 0]', Transform.patch({ translation: [40, 5, 0] }), 'at: [= base*2, 5, 0]'],
    [
      'degrees: [0, "= base + 101.123456", 0]',
      Transform.patch({ rotation: { degrees: [10, 121.1235, 0] } }),
      'degrees: [10, "= base + 101.123456", 0]',
    ],
    [
      'components: { Transform: { scale: { x: = red, y: 1, z: 1 } } }',
      Transform.patch({ scale: [0.5, 2, 1] }),
      'components: { Transform: { scale: { x: = red, y: 2, z: 1 } } }',
    ],
    [
      'components: { Look: { tint: { LinearRgba: { red: = red, green: 0, blue: 0 } } } }',
      Look.patch({ tint: { red: 0.5, green: 1, blue: 0, alpha: 1 } }),
      'components: { Look: { tint: { LinearRgba: { red: = red, green: 1, blue: 0 } } } }',
    ],
    [
      'components: { Route: [{ name: a, wait: = base }, { name: b }] }',
      Route([
        { name: 'a', wait: 20 },
        { name: 'c', wait: 0 },
      ]),
      'components: { Route: [{ name: a, wait: = base }, { name: c }] }',
    ],
    [
      'at: [1, 2]\ncomponents: { Transform: { scale: 2 } }',
      Transform.patch({ translation: [3, 2, 0], scale: 4 }),
      'at: [3, 2]\ncomponents: { Transform: { scale: 4 } }',
    ],
    [
      'components: { Look: { label: === Camp === } }',
      Look.patch({ label: 'Home' }),
      'components: { Look: { label: Home } }',
    ],
    [
      'components: { Health: { max: = inherited * 2 } }',
      Health.patch({ regenRate: 3 }),
      'components: { Health: { max: = inherited * 2, regenRate: 3 } }',
    ],
  ])('%s keeps its form', async (before, change, after) => {
    const { world, save, text, a } = bench(`name: A\n${before}\n`);
    world.insert(a, change);
    await save(a);
    expect(text('a.yaml')).toBe(`name: A\n${after}\n`);
  });

  test('replacing a formula for a whole component keeps its other fields', async () => {
    const { world, save, a } = bench('name: A\ncomponents:\n  Health: = stats\n');
    world.get(a, Health).max = 9;
    await expect(save(a)).rejects.toMatchObject({ code: CODES.replacesFormula });
    await save(a, 'A', { replaceFormulas: true });
    expect(world.read(world.spawn('A'), Health)).toEqual({ max: 9, regenRate: 2 });
  });

  test('a formula for all the components is shown, and never written over', async () => {
    const written = 'constants: { kit: { Speed: 2 } }\n---\nname: A\ncomponents: = kit\n';
    const { world, save, text, a, provenance } = bench(written);
    world.insert(a, Speed(3));
    expect((await provenance(a)).fields.flatMap(({ formulas = [] }) => formulas)).toMatchObject([{ text: '= kit' }]);
    await expect(save(a, 'A', { replaceFormulas: true })).rejects.toThrow(/"= kit" at a.yaml:4/);
    expect(text('a.yaml')).toBe(written);
  });

  test('text that looks like a formula stays text', async () => {
    const { world, save, a } = bench('name: A\ncomponents: { Look: { label: x } }\n');
    world.get(a, Look).label = '= base';
    await save(a);
    expect(world.read(world.spawn('A'), Look).label).toBe('= base');
  });
});

describe('entries that describe several entities', () => {
  test.each([
    ['children:\n  - { template: Wolf, for: { i: { count: 3 } }, at: [= i * 2, 1, 0] }', 'Wolf 1', [2, 1, 0]],
    ['grid: { cell: 4, legend: { w: { template: Wolf, at: [0, 1, 0] } }, rows: [www] }', 'Wolf 1 0', [4, 1, 0]],
    ['grid: { cell: 4, legend: { w: Wolf }, rows: [www] }', 'Wolf 1 0', [4, 0, 0]],
  ])('%s gets an override by name', async (entry, name, [x, y, z]) => {
    const { world, save, text, a, at } = bench(`name: A\n${entry}\n`);
    const heights = () => world.childrenOf(world.spawn('A')).map((each) => world.read(each, Transform).translation.y);
    for (const height of [5, 6]) {
      world.insert(at(a, name), Transform.patch({ translation: [x, height, z] }));
      await save(at(a, name), `A › ${name}`);
      expect(heights()).toEqual([y, height, y]);
    }
    expect(text('a.yaml')).toMatch(new RegExp(`\\noverrides:\\s+${name}:[\\s{]+at: \\[${x}, 6, ${z}\\][\\s}]*$`));
    expect(text('a.yaml')).toContain(entry);
  });

  test('an override with a pattern is left alone, and is overridden for the one entity', async () => {
    const written =
      'name: A\nchildren:\n  - { name: B1, components: { Speed: 1 } }\n  - name: B2\noverrides:\n  B*: { components: { Speed: 2 } }\n';
    const { world, save, a, at } = bench(written);
    world.insert(at(a, 'B1'), Speed(3));
    await save(at(a, 'B1'));
    expect(world.childrenOf(world.spawn('A')).map((each) => world.read(each, Speed))).toEqual([3, 2]);
  });

  test('a prototype that for made gets a patch, which later saves use', async () => {
    const written = 'name: = n\r\nfor: { n: [A, B] }\r\ncomponents: { Speed: 1 }\r\n';
    const { world, save, text, a, labels } = bench(written);
    for (const [speed, label] of [
      [2, 'A, new patch'],
      [3, 'A, patch'],
    ] as const) {
      world.insert(a, Speed(speed));
      expect(await labels(a)).toEqual([label]);
      await save(a);
    }
    expect(text('a.yaml')).toBe(`${written}---\r\npatch: A\r\ncomponents:\r\n  Speed: 3\r\n`);
    expect(world.read(world.spawn('B'), Speed)).toBe(1);
  });

  test('in JSON, such a prototype is refused with the reason', async () => {
    const { world, provenance } = bench('name: A', { 'b.json': '{ "name": "B", "for": { "i": [1, 2] } }' });
    expect(await provenance(world.spawn('B 1'))).toMatchObject({
      targets: [],
      unsavable: expect.stringContaining('"patch: B 1"'),
    });
  });

  test('a value from a patch goes to that patch', async () => {
    const patch = 'patch: A\ncomponents: { Health: { max: 99 } }\n';
    const { world, save, text, a, labels, fieldOf } = bench('name: A\ncomponents: { Health: { max: 5 } }\n', {
      'p.yaml': patch,
    });
    world.get(a, Health).max = 50;
    expect(await labels(a, [(await fieldOf(a, 'max')).target])).toEqual(['A, patch']);
    await expect(save(a, 'A')).rejects.toThrow(/p.yaml:2/);
    await save(a, 'A, patch');
    expect(text('p.yaml')).toBe(patch.replace('99', '50'));
  });

  test("a blueprint's patch takes the changes to its nodes", async () => {
    const files = { 'hut.gltf': gltf({ nodes: [{ name: 'Door' }] }), 'p.yaml': 'patch: hut.gltf\n' };
    const { world, save, at } = bench('name: A', files);
    const door = at(world.spawn('hut.gltf'), 'Door');
    world.insert(door, Speed(3));
    await save(door, 'hut.gltf › Door, patch');
    expect(world.read(at(world.spawn('hut.gltf'), 'Door'), Speed)).toBe(3);
  });

  test('a child that an override gave parameters is saved to its entry or to that override', async () => {
    const { world, save, a, at, labels } = bench(
      'name: A\ntemplate: Pack\noverrides:\n  Leader: { with: { level: 4 } }\n',
    );
    const leader = at(a, 'Leader');
    world.get(leader, Health).max = 40;
    expect(await labels(leader)).toEqual(['Wolf', 'A › Leader', 'Pack › Leader']);
    await save(leader, 'A › Leader');
    expect(world.read(at(world.spawn('A'), 'Leader'), Health).max).toBe(40);
  });
});
