import { Name, params } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { Stats } from '../prototypes/fixtures.ts';
import { contents, Everything, game } from './game.ts';

const wolf = (parameters = '{ level: 1, size: 1 }', hp = 'level * 10') => `name: Wolf
params: ${parameters}
components: { Dynamic: {}, Stats: { hp: = ${hp} } }
children:
  - { name: Pup, for: { i: { count: = size } }, components: { Stats: { hp: = i } } }
`;
const gameWith = (text: string) => game({ files: { 'a.yaml': text } } as never);
const hpOf = (kit, name: string) => kit.named(name).map((entity) => kit.world.read(entity, Stats).hp);

describe('parameters', () => {
  test('each instance keeps its own, and the others follow the new defaults', () => {
    const old = gameWith(wolf());
    old.world.spawn('Wolf', params({ level: 3, size: 2 }));
    old.world.spawn('Wolf');
    old.world.insert(old.world.spawn(Name('Changeling')), 'Wolf', params({ level: 5 }));
    old.world.get(old.named('Pup 1')[0], Stats).hp = 77;
    const saved = old.saves.serialize();
    expect(Object.values(contents(saved).entities).map((each) => each.params)).toContainEqual({ level: 3, size: 2 });

    const now = gameWith(wolf('{ level: 2, size: 1 }', 'level * 100'));
    expect(now.saves.restore(saved).warnings).toEqual([]);
    expect([hpOf(now, 'Wolf'), hpOf(now, 'Changeling'), hpOf(now, 'Pup 1')]).toEqual([[300, 200], [500], [77]]);
  });

  test('a part that outlives its root keeps them', () => {
    const text = wolf().replace('{ Stats: { hp: = i }', '{ Dynamic: {}, Stats: { hp: = i + level }');
    const old = gameWith(text);
    const root = old.world.spawn('Wolf', params({ level: 4, size: 3 }));
    old.world.remove(old.named('Pup 2')[0], old.app.registry.get('ChildOf'));
    old.world.despawn(root);
    const now = gameWith(text);
    expect(now.saves.restore(old.saves.serialize()).warnings).toEqual([]);
    expect([hpOf(now, 'Wolf'), hpOf(now, 'Pup 1'), hpOf(now, 'Pup 2')]).toEqual([[], [], [6]]);
    expect(contents(now.saves.serialize())).toEqual(contents(old.saves.serialize()));
  });

  test.each([
    ['is gone', wolf('{ size: 1 }', '10')],
    ['no longer fits', wolf('{ level: { default: 1, max: 2 }, size: 1 }')],
  ])('one that %s gets a warning, and is used again when it is back', (_, text) => {
    const old = gameWith(wolf());
    old.world.spawn('Wolf', params({ level: 3, size: 2 }));
    const now = gameWith(text);
    expect(now.saves.restore(old.saves.serialize()).warnings).toEqual([expect.stringMatching(/"Wolf".*"level"/)]);
    expect([hpOf(now, 'Wolf'), hpOf(now, 'Pup 1')]).toEqual([[10], [1]]);
    expect(old.saves.restore(now.saves.serialize()).warnings).toEqual([]);
    expect(hpOf(old, 'Wolf')).toEqual([30]);
  });

  test('siblings that share a name are matched within the tree of their own parameters', () => {
    const den = (values: string) => `name: Den
params: { bonus: 0 }
components: { Dynamic: {} }
children: [${values.replace(/\d/g, '{ name: Bone, components: { Stats: { hp: = bonus + $& } } }')}]`;
    const old = gameWith(den('1, 2, 3'));
    for (const bonus of [10, 20]) old.world.despawn(old.world.childrenOf(old.world.spawn('Den', params({ bonus })))[0]);
    const now = gameWith(den('3, 2, 1'));
    expect(now.saves.restore(old.saves.serialize()).warnings).toEqual([]);
    expect(hpOf(now, 'Bone').sort()).toEqual([12, 13, 22, 23]);
  });

  test('a level keeps them, and a bad one changes nothing', () => {
    const old = gameWith(wolf());
    old.levels.load('Wolf', { params: params({ level: 7 }) });
    expect(() => old.levels.load('Wolf', { params: params({ levl: 1 }) })).toThrow(/levl/);
    const now = gameWith(wolf());
    now.saves.restore(old.saves.serialize());
    expect([now.levels.current, hpOf(now, 'Wolf')]).toEqual(['Wolf', [70]]);
  });

  test('they are refused on anything but a root', () => {
    const { saves, world } = gameWith(wolf());
    world.spawn('Wolf');
    const data = JSON.parse(saves.serialize());
    data.entities['1/Pup 0'] = { params: { level: 2 } };
    expect(() => saves.restore(JSON.stringify(data))).toThrow(/cannot have "params"/);
  });
});

describe('aliases', () => {
  const BEFORE = `- { name: Dog, components: { Dynamic: {} }, children: [{ name: Tail, children: [{ name: Tip, components: { Stats: {} } }] }] }
- { name: Yard, children: [Dog, Dog, { name: Gate, components: { Dynamic: {} } }] }`;
  const AFTER = `- { name: Wolf, aliases: [Dog], components: { Dynamic: {} }, children: [{ name: Brush, aliases: [Tail], children: [{ name: Tip, components: { Stats: {} } }] }] }
- { name: Forest, aliases: [Yard], children: [Wolf, Wolf, { name: Arch, aliases: [Gate], components: { Dynamic: {} } }] }`;

  function played() {
    const old = gameWith(BEFORE);
    old.levels.load('Yard');
    const loose = old.world.spawn('Dog');
    old.world.insert(loose, Everything({ prototype: 'Dog' }));
    old.world.get(loose, Everything).inner.who = old.named('Tail')[1];
    for (const [i, tip] of old.named('Tip').entries()) old.world.get(tip, Stats).hp = i + 1;
    old.world.despawn(old.named('Gate')[0]);
    return old;
  }

  test.each([2, 1])('a save of format %i loads by former names, and is saved under the new ones', (formatVersion) => {
    const data = { ...JSON.parse(played().saves.serialize()), formatVersion };
    if (formatVersion === 1) data.siblings = data.inherited = undefined;
    const now = gameWith(AFTER);
    expect(now.saves.restore(JSON.stringify(data)).warnings).toEqual([]);
    expect([now.levels.current, hpOf(now, 'Tip'), now.named('Arch')]).toEqual(['Forest', [1, 2, 3], []]);
    const { prototype, inner } = now.world.read(now.named('Wolf')[2], Everything);
    expect([prototype, inner.who]).toEqual(['Wolf', now.named('Brush')[1]]);
    expect(now.saves.serialize()).not.toMatch(/Dog|Tail|Yard|Gate/);
  });

  test('live reload keeps the entities and their state', () => {
    const kit = played();
    const before = kit.everyone();
    kit.load({ 'a.yaml': AFTER });
    expect(kit.everyone().sort()).toEqual(before.sort());
    expect([kit.levels.current, kit.named('Wolf').length, kit.named('Brush').length]).toEqual(['Forest', 3, 3]);
    expect([hpOf(kit, 'Tip').sort(), kit.warnings]).toEqual([[1, 2, 3], []]);
    expect(Object.keys(contents(kit.saves.serialize()).entities).join()).not.toMatch(/Dog|Tail|Gate/);
  });

  test.each(['', 'name: Guard, '])('renamed siblings match by their entries: { %stemplate }', (name) => {
    const yard = (header: string, template: string, places: number[]) =>
      `- { ${header}, components: { Dynamic: {} } }
- { name: Yard, children: [${places.map((hp) => `{ ${name}template: ${template}, components: { Stats: { hp: ${hp} } } }`)}] }`;
    const old = gameWith(yard('name: Dog', 'Dog', [1, 2, 3]));
    old.world.despawn(old.world.childrenOf(old.levels.load('Yard'))[0]);
    const now = gameWith(yard('name: Wolf, aliases: [Dog]', 'Wolf', [4, 3, 1, 2]));
    expect(now.saves.restore(old.saves.serialize()).warnings).toEqual([]);
    expect(hpOf(now, name ? 'Guard' : 'Wolf')).toEqual([4, 3, 2]);
  });

  test('a child that was saved under its own name is not given the data of a former one', () => {
    const pair = (children: string) => `{ name: A, components: { Dynamic: {} }, children: [${children}] }`;
    const old = gameWith(pair('{ name: Tail }, { name: Brush }'));
    old.world.spawn('A');
    old.world.insert(old.named('Tail')[0], Stats({ hp: 1 }));
    old.world.insert(old.named('Brush')[0], Stats({ hp: 2 }));
    const now = gameWith(pair('{ name: Brush, aliases: [Tail] }'));
    expect(now.saves.restore(old.saves.serialize()).warnings).toEqual([expect.stringContaining('"A/Tail"')]);
    expect(hpOf(now, 'Brush')).toEqual([2]);
  });
});

describe('grids', () => {
  const crypt = (...rows: string[]) => `- { name: Urn, components: { Dynamic: {} } }
- { name: Crypt, children: [{ name: Room, grid: { legend: { u: Urn }, rows: [${rows}] } }] }`;
  const loaded = (rows: string[], breaks: boolean) => {
    const old = gameWith(crypt('uu', 'uu'));
    old.levels.load('Crypt');
    if (breaks) old.world.despawn(old.named('Urn 1 0')[0]);
    const now = gameWith(crypt(...rows));
    return { warnings: now.saves.restore(old.saves.serialize()).warnings, gone: now.named('Urn 1 0').length === 0 };
  };

  test('the grid of an override counts too', () => {
    const level = (rows: string) => `- { name: Urn, components: { Dynamic: {} } }
- { name: Hall, children: [{ name: Room }] }
- { name: Crypt, template: Hall, overrides: { Room: { grid: { legend: { u: Urn }, rows: [${rows}] } } } }`;
    const old = gameWith(level('uu'));
    old.levels.load('Crypt');
    old.world.despawn(old.named('Urn 1 0')[0]);
    const { warnings } = gameWith(level('uu, uu')).saves.restore(old.saves.serialize());
    expect(warnings).toEqual([expect.stringContaining('was 2 by 1 cells, and is now 2 by 2')]);
  });

  test('a cell is known by its place, and a new size gets a warning only if cells were saved', () => {
    expect(loaded(['uu', 'u'], true)).toEqual({ warnings: [], gone: true });
    expect(loaded(['uuu', 'uuu'], false)).toEqual({ warnings: [], gone: false });
    expect(loaded(['uuu', 'uuu'], true)).toEqual({
      warnings: [expect.stringContaining('The grid of "Crypt/Room" was 2 by 2 cells, and is now 3 by 2.')],
      gone: true,
    });
  });
});
