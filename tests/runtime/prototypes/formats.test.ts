import { createApp, fileFormat, InBlueprint } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { expect, test } from 'vitest';
import { Hp, listFormat } from './table-format.ts';

function gameWith(format) {
  const app = createApp((app) => void app.register(Hp).addPlugins(fileFormat(format)));
  return { world: app.world, load: (files) => loadPrototypes(app, files) };
}

test('a format reads the files given to the loader, by relative path or from the root', () => {
  const { world, load } = gameWith(listFormat);
  const { names } = load({ 'mod/a.list': './a.csv\nb.csv', 'mod/a.csv': 'Rat,3\r\nBat,2', 'b.csv': 'Cat,9' });
  expect(names).toEqual(['Rat', 'Bat', 'Cat']);
  expect(world.get(world.spawn('Bat'), Hp).max).toBe(2);
});

test.each([
  ['./gone.csv', 'missing-file', 'Pass it to loadPrototypes'],
  ['./Data.csv', 'missing-file', 'Did you mean "data.csv"? Letter case'],
  ['../data.csv', 'outside-assets', 'leaves the assets root'],
])('%s is reported where it is named', (path, code, text) => {
  const { ok, diagnostics } = gameWith(listFormat).load({ 'a.list': `data.csv\n${path}`, 'data.csv': 'Rat,3' });
  expect(ok).toBe(false);
  expect(diagnostics).toMatchObject([{ code, file: 'a.list', line: 2, message: expect.stringContaining(text) }]);
});

test("the format's problems and the pipeline's are reported at the line of the other file", () => {
  const { load } = gameWith(listFormat);
  const { diagnostics, report } = load({ 'a.list': 'a.csv', 'a.csv': 'Rat,3\nBat\nCat,1.5' });
  expect(diagnostics).toMatchObject([
    { code: 'bad-row', file: 'a.csv', line: 2 },
    { code: 'bad-value', file: 'a.csv', line: 3 },
  ]);
  expect(report).toContain('> 3 | Cat,1.5');
  expect(load({ 'a.list': 'a.csv', 'a.csv': '\0' }).diagnostics).toMatchObject([{ code: 'encoding', file: 'a.csv' }]);
});

test('a relative path starts from the file that names it, and an optional file may be absent', () => {
  const read = (_, { readBytes, hasFile }) => {
    const { bytes } = readBytes('./b.bin', { file: readBytes('sets/a.bin').path });
    return { documents: [{ name: `${bytes[0]} ${hasFile('sets/a.bin')} ${hasFile('./c.bin')}` }] };
  };
  const files = { 'a.map': '', 'sets/a.bin': '', 'sets/b.bin': Uint8Array.of(7) };
  expect(gameWith({ extensions: ['map'], read }).load(files).names).toEqual(['7 true false']);
});

test('namedByPath and lenient are independent, and a part is not the prototype of its user', () => {
  const documents = (components) => [
    { components, children: [{ name: 'Tile', template: 'a.map#Stone' }] },
    { name: 'Stone', abstract: true, components: { Hp: { max: 4 } } },
  ];
  const read = (bytes) => ({ documents: documents(JSON.parse(new TextDecoder().decode(bytes))) });
  const strict = gameWith({ extensions: ['map'], namedByPath: true, read });
  expect(strict.load({ 'a.map': '{ "Odd": {} }' }).diagnostics).toMatchObject([{ severity: 'error' }]);
  expect(strict.load({ 'a.map': '{}' }).names).toEqual(['a.map', 'a.map#Stone']);
  const { world } = strict;
  const [tile] = world.childrenOf(world.spawn('a.map'));
  expect([world.get(tile, Hp).max, world.read(tile, InBlueprint), world.prototypeOf(tile)]).toEqual([
    4,
    'a.map',
    undefined,
  ]);

  const lenient = gameWith({
    extensions: ['map'],
    lenient: true,
    read: () => ({ documents: [{ components: { Odd: {} } }] }),
  });
  expect(lenient.load({ 'a.map': '' })).toMatchObject({ names: ['a'], diagnostics: [{ severity: 'warning' }] });
});
