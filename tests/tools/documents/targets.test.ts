import { chmodSync, lstatSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { Transform } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { CODES } from '../../../runtime/remote/rpc/errors.ts';
import { folder, readFiles, writeFiles } from '../../support/folder.ts';
import { gltf } from '../../support/gltf.ts';
import { Health, Lever, Look, Loot, Speed, Wind, workbench } from './workbench.ts';

const GOBLIN = `name: Monster
abstract: true
components:
  Health: { max: 20 }
---
name: Goblin
template: Monster
components:
  Speed: 2
  Giant: { by: 3 }
children:
  - name: Sword
    components: { Speed: 9 }
`;
const CAVE = `resources:
  Wind: { speed: 1 }
children:
  - Goblin
  - "Goblin" # the second
  - name: Chief
    template: Goblin
    components:
      Health: { max: 80 }
  - name: Switch
    components:
      Lever: { opens: ../Chief }
`;

function cave(more = {}) {
  const bench = workbench({ 'goblin.yaml': GOBLIN, 'Cave.yaml': CAVE, ...more });
  return { ...bench, level: bench.world.spawn('Cave') };
}

describe('get_provenance', () => {
  test('gives the line that set each field, and whether it has changed', async () => {
    const { world, provenance, at, level } = cave();
    const chief = at(level, 'Chief');
    world.insert(chief, Health.patch({ max: 81 }), Look());
    const { fields, targets } = await provenance(chief);
    const field = (type, path) => fields.find((each) => each.type.endsWith(type) && each.path === path);
    expect(field('Health', 'max')).toMatchObject({
      setBy: 'file',
      file: 'Cave.yaml',
      line: 9,
      original: 80,
      changed: true,
    });
    expect(field('Health', 'regenRate')).toMatchObject({ setBy: 'default', changed: false });
    expect(field('Speed', '')).toMatchObject({ file: 'goblin.yaml', line: 9, changed: false });
    expect(field('::Transform', 'scale')).toMatchObject({ file: 'goblin.yaml', line: 10, original: [3, 3, 3] });
    expect(field('Name', '')).toMatchObject({ file: 'Cave.yaml', line: 6 });
    expect(field('Look', 'edge.width')).toEqual({ type: Look.path, path: 'edge.width', setBy: 'code', changed: true });
    expect(targets.map(({ kind, label, file, line }) => [kind, label, `${file}:${line}`])).toEqual([
      ['prototype', 'Goblin', 'goblin.yaml:6'],
      ['prototype', 'Monster', 'goblin.yaml:1'],
      ['entry', 'Cave › Chief', 'Cave.yaml:6'],
    ]);
  });

  test('says why an entity from code, a stock prototype or a resource has no target', async () => {
    const { world, provenance } = workbench({});
    world.insertResource(Wind());
    expect((await provenance(world.spawn(Speed(1)))).unsavable).toMatch('without a prototype');
    expect((await provenance(world.spawn('stock/Cube'))).unsavable).toMatch('templates: [stock/Cube]');
    expect((await provenance('Wind')).unsavable).toMatch('No spawned prototype sets Wind');
  });

  test('does not take a running timer for a change', async () => {
    const { world, changed } = workbench({ 'A.yaml': 'components: { Look: { blink: 2 } }' });
    const entity = world.spawn('A');
    world.get(entity, Look).blink.tick(1);
    expect(await changed(entity)).toEqual([]);
  });
});

describe('a save', () => {
  test('to a base reaches every instance, and says what still overrides it', async () => {
    const { world, save, at, level, text } = cave();
    world.insert(at(level, 'Chief'), Health.patch({ max: 30 }));
    const { notes } = await save(at(level, 'Chief'), 'Monster');
    expect(text('goblin.yaml')).toBe(GOBLIN.replace('20', '30'));
    expect(world.read(at(level, 'Goblin'), Health).max).toBe(30);
    expect(notes).toEqual(['Health.max is saved, but for this entity Cave.yaml:9 still overrides it.']);
  });

  test('to a child that is only a name makes a map of it', async () => {
    const { world, save, at, level, text } = cave();
    world.insert(at(level, 'Goblin'), Speed(5));
    await save(at(level, 'Goblin'), 'Cave › Goblin#2');
    expect(text('Cave.yaml')).toBe(
      CAVE.replace('- "Goblin" # the second', '- template: "Goblin" # the second\n    components:\n      Speed: 5'),
    );
    expect(world.read(world.childrenOf(level)[0], Speed)).toBe(2);
  });

  test('to a part of an instance adds an override, and later uses that one', async () => {
    const { world, save, at, level, text, provenance } = cave();
    const sword = at(level, 'Chief/Sword');
    expect((await provenance(sword)).targets.map(({ label }) => label)).toEqual([
      'Goblin › Sword',
      'Cave › Chief/Sword',
    ]);
    for (const speed of [5, 6]) {
      world.insert(sword, Speed(speed));
      await save(sword, 'Cave › Chief/Sword');
      const override = `80 }\n    overrides:\n      Sword:\n        components:\n          Speed: ${speed}`;
      expect(text('Cave.yaml')).toBe(CAVE.replace('80 }', override));
    }
  });

  test('numbers the first of two namesakes in a path', async () => {
    const { world, save, text } = cave({ 'Deep.yaml': 'template: Cave\n' });
    const [first] = world.childrenOf(world.spawn('Deep'));
    world.insert(first, Speed(4));
    await save(first, 'Deep › Goblin');
    expect(text('Deep.yaml')).toBe('template: Cave\noverrides:\n  Goblin#1:\n    components:\n      Speed: 4\n');
  });

  test('of a resource goes to the prototype that sets it', async () => {
    const { world, save, text, changed } = cave();
    world.getResource(Wind).gusts = 3;
    expect(await save('Wind')).toEqual({ file: 'Cave.yaml', fields: [{ type: Wind.path, path: 'gusts' }], notes: [] });
    expect(text('Cave.yaml')).toBe(CAVE.replace('speed: 1', 'speed: 1, gusts: 3'));
    expect(await changed('Wind')).toEqual([]);
  });

  test("of a blueprint's node is an override in the YAML that owns it", async () => {
    const hut = gltf({ nodes: [{ name: 'Door', translation: [1, 0, 0] }] });
    const { world, save, at, provenance, text } = workbench({
      'hut.gltf': hut,
      'Village.yaml': 'children: [hut.gltf]\n',
    });
    const door = at(world.spawn('Village'), 'hut/Door');
    world.insert(door, Transform.patch({ translation: [2, 0, 0] }));
    const source = (await provenance(door)).fields.find((field) => field.path === 'translation');
    expect(source).toMatchObject({ setBy: 'blueprint', file: 'hut.gltf', node: 'Door', changed: true });
    await save(door);
    expect(text('Village.yaml')).toBe(
      'children: [{ template: hut.gltf, overrides: { Door: { components: { Transform: { translation: [2, 0, 0] } } } } }]\n',
    );
    expect((await provenance(at(world.spawn('hut.gltf'), 'Door'))).unsavable).toMatch('the blueprint hut.gltf');
    expect(text('hut.gltf')).toBe(hut);
  });

  test('leaves out what code gave and what refers to entities, unless they are named', async () => {
    const { world, save, text, at, level } = cave();
    const goblin = world.spawn('Goblin', Transform.patch({ translation: [1, 2, 3] }));
    world.insert(goblin, Speed(4));
    expect((await save(goblin)).notes).toEqual([expect.stringMatching('^Transform.translation was left out')]);
    expect(text('goblin.yaml')).toBe(GOBLIN.replace('Speed: 2', 'Speed: 4'));
    await save(goblin, 'Goblin', { fields: [{ type: 'Transform', path: 'translation' }] });
    expect(text('goblin.yaml')).toContain('  Transform: { translation: [1, 2, 3] }\n');

    const lever = at(level, 'Switch');
    world.insert(lever, Lever({ opens: goblin, delay: 1 }));
    await expect(save(lever, undefined, { fields: [{ type: 'Lever', path: 'opens' }] })).rejects.toThrow(
      'refers to an entity',
    );
    await save(lever);
    expect(text('Cave.yaml')).toBe(CAVE.replace('../Chief', '../Chief, delay: 1'));
  });

  test('of a component that is kept without its type changes the one key', async () => {
    const { world, save, text } = workbench({ 'A.yaml': 'components:\n  Odd: { a: 1, b: [2, 3] } # kept\n' });
    const entity = world.spawn('A');
    const odd = world.componentsOf(entity).find((type) => type.aliases?.includes('Odd'));
    world.insert(entity, odd({ a: 1, b: [2, 4] }));
    await save(entity);
    expect(text('A.yaml')).toBe('components:\n  Odd: { a: 1, b: [2, 4] } # kept\n');
  });

  test('of a translation keeps a lookAt, and says what that does', async () => {
    const before = 'components: { Transform: { translation: [0, 0, 5], rotation: { lookAt: [0, 0, 0] } } }';
    const { world, save, text } = workbench({ 'A.yaml': before });
    const entity = world.spawn('A');
    world.get(entity, Transform).translation.x = 2;
    expect((await save(entity)).notes).toEqual([expect.stringContaining('lookAt')]);
    expect(text('A.yaml')).toBe(before.replace('[0, 0, 5]', '[2, 0, 5]'));
  });

  test('writes through a link inside the root, and keeps the mode', async () => {
    const root = folder({ '.store/a': 'components: { Speed: 1 }' });
    symlinkSync('.store/a', path.join(root, 'A.yaml'));
    chmodSync(path.join(root, '.store/a'), 0o660);
    const { world, save, text } = workbench({}, root);
    const entity = world.spawn('A');
    world.insert(entity, Speed(2));
    await save(entity);
    expect(text('.store/a')).toBe('components: { Speed: 2 }');
    expect(lstatSync(path.join(root, 'A.yaml')).isSymbolicLink()).toBe(true);
    expect(statSync(path.join(root, 'A.yaml')).mode & 0o777).toBe(0o660);
    expect(readdirSync(path.join(root, '.store'))).toEqual(['a']);
  });
});

describe('a refused save changes nothing', () => {
  test.each([
    ['a value out of range', '', Health.patch({ max: 0 }), 'at least 1'],
    ['a file that is not there', '', Look.patch({ picture: 'gone.png' }), 'gone.png'],
    [
      'an anchor that others use',
      'children: [{ name: B, components: { Health: *hp } }]',
      Health.patch({ max: 6 }),
      '&hp, which A.yaml:4 uses',
    ],
  ])('%s', async (_, rest, value, why) => {
    const before = `components:\n  Speed: 1\n  Health: &hp { max: 5 }\n${rest}`;
    const { world, save, text, library } = workbench({ 'A.yaml': before });
    const bundle = JSON.stringify(library.checkAll());
    const entity = world.spawn('A');
    world.insert(entity, Speed(2), value);
    await expect(save(entity)).rejects.toMatchObject({ code: CODES.notSaved, message: expect.stringContaining(why) });
    expect(text('A.yaml')).toBe(before);
    expect(JSON.stringify(library.checkAll())).toBe(bundle);
  });

  test('a change to a base that would break what builds on it', async () => {
    const { world, save } = workbench({
      'A.yaml': 'components: { Loot: { items: [Rags] } }',
      'B.yaml': 'template: A\ncomponents: { Loot: { items: { $remove: [Rags] } } }',
    });
    const entity = world.spawn('A');
    world.insert(entity, Loot.patch({ items: [] }));
    await expect(save(entity)).rejects.toThrow('B.yaml would have an error');
  });

  test.each(['edited', 'edited and read again', 'deleted'])('a file that has been %s', async (what) => {
    const { world, provenance, methods, assetsRoot, reload } = cave();
    const entity = world.spawn('Goblin');
    world.insert(entity, Speed(3));
    const [{ id }] = (await provenance(entity)).targets;
    writeFiles(assetsRoot, { 'goblin.yaml': `${GOBLIN}# Mine.\n` });
    if (what === 'deleted') rmSync(path.join(assetsRoot, 'goblin.yaml'));
    if (what.endsWith('again')) reload('goblin.yaml');
    const files = readFiles(assetsRoot);
    await expect(methods['spawnwright.save_fields']({ entity, target: id })).rejects.toMatchObject({
      code: CODES.fileChanged,
    });
    expect(readFiles(assetsRoot)).toEqual(files);
  });

  test.each([
    [
      'outside the assets root',
      (root, outside) => symlinkSync(path.join(outside, 'A.yaml'), path.join(root, 'A.yaml')),
    ],
    ['outside the assets root', (root, outside) => symlinkSync(outside, path.join(root, 'linked'))],
    [
      'read-only',
      (root, outside) => {
        writeFiles(root, readFiles(outside));
        chmodSync(path.join(root, 'A.yaml'), 0o444);
      },
    ],
  ])('a file that is %s', async (why, arrange) => {
    const files = { 'A.yaml': 'components: { Speed: 1 }' };
    const [root, outside] = [folder(), folder(files)];
    arrange(root, outside);
    const { world, save } = workbench({}, root);
    const entity = world.spawn('A');
    world.insert(entity, Speed(2));
    await expect(save(entity)).rejects.toThrow(why);
    expect(readFiles(outside)).toEqual(files);
  });

  test('a question or a request that makes no sense', async () => {
    const { world, desk, methods, save, assetsRoot, provenance } = cave();
    const files = readFiles(assetsRoot);
    const entity = world.spawn('Goblin');
    const [{ id }] = (await provenance(entity)).targets;
    const good = { about: 'save', prototype: 'Goblin', node: '', section: 'components', target: id };
    const field = (type, steps, value) => ({ ...good, fields: [{ type, steps, value }] });
    const questions = [
      null,
      [],
      { ...field('Speed', [], 1), section: '__proto__' },
      { ...field('Speed', [], 1), target: '0:../x' },
      { ...field('Speed', [], 1), prototype: 'Nobody' },
      { ...field('Speed', [], 1), node: '/Nothing' },
      field('Speed', [], 'fast'),
      field('Health', ['constructor'], 1),
      field('Wind', ['speed'], 1),
    ];
    for (const question of questions)
      expect([CODES.badParams, CODES.notSaved], JSON.stringify(question)).toContain(desk(question).refusal?.code);
    await expect(methods['spawnwright.get_provenance']({})).rejects.toMatchObject({ code: CODES.badParams });
    await expect(save(entity)).rejects.toThrow('no changed field');
    await expect(save(entity, 'Goblin', { fields: [{ type: 'Health', path: 'maxx' }] })).rejects.toThrow('"max"');
    expect(readFiles(assetsRoot)).toEqual(files);
  });
});
