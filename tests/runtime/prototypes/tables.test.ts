import fc from 'fast-check';
import { component, t } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { game, Notes } from './fixtures.ts';

const Item = component('Item', { label: t.string(), price: t.number({ default: -7 }), rare: t.boolean() });
const LOOP = 'name: A\nchildren:\n  - name: Row\n    for: { r: { table: t.csv } }\n';
const ITEM = 'components: { Item: { label: = r.name, price: = r.price } }';

/** Loads a table, and gives what each row makes with these keys. */
function read(table: string | Uint8Array, keys = ITEM, more = '') {
  const { world, check } = game(Item);
  const { ok, diagnostics, hints } = check({ 'a.yaml': `${LOOP}    ${keys}\n${more}`, 't.csv': table });
  const children = ok ? world.childrenOf(world.spawn('A')) : [];
  const items = children.flatMap((child) => (world.has(child, Item) ? { ...world.read(child, Item) } : []));
  return {
    items,
    rows: items.map(({ label, price }) => [label, price]),
    notes: children.flatMap((child) => (world.has(child, Notes) ? [world.read(child, Notes)] : [])),
    problems: [...diagnostics, ...hints].map(
      (each) => `${each.file}:${each.line}:${each.column} ${each.severity} ${each.message}`,
    ),
  };
}

describe('a table gives the same rows', () => {
  const PLAIN = 'name,price\nSword,12.5\n"Épée, long",3\n';
  test.each<[string, string | Uint8Array]>([
    ['with semicolons', 'Name;PRICE\r\nSword;12,5\r\nÉpée, long;3\r\n'],
    ['with tabs', 'name\tprice\rSword\t12,5\rÉpée, long\t3'],
    ['with a sep= line', 'sep=|\nname|price\nSword|12.5\nÉpée, long|3\n'],
    ['in Windows-1252', Buffer.from(PLAIN, 'latin1')],
    ['in UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
    ['with every cell quoted', '"name","price"\n"Sword","12,5"\n"Épée, long","3"'],
    ['with spaces round quotes', 'name , price\u00a0\n Sword,\u00a012.5\n "Épée, long" , "3" '],
    ['with empty rows and columns', ',,,\n,name,price,\n,,,\n,Sword,12.5,\n\n,"Épée, long",3,\n,,,\n'],
    ['under a title', `Weapons, as of today\nDraft\n\n${PLAIN.replaceAll('\n', ',x\n')}`],
    ['under a padded title', 'Weapons, all of them;\n;\nname;price\nSword;12,5\nÉpée, long;3\n'],
    ['under a title of two cells', `Version:,3\n\n${PLAIN}`],
    ['under a title with a semicolon', `Weapons; draft\n${PLAIN}`],
    ['with a delimiter after each row', 'name,price\nSword,12.5,\n"Épée, long",3,\n'],
  ])('%s', (_, table) => {
    expect(read(table)).toMatchObject({
      rows: [
        ['Sword', 12.5],
        ['Épée, long', 3],
      ],
      problems: [],
    });
  });

  test('whatever text its cells hold', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab ,;\t"\né'), maxLength: 6 }).map((each) => `x${each}x`);
    const rows = fc.array(
      fc.tuple(
        text,
        fc.integer({ min: -9999, max: 9999 }).map((n) => n / 4),
      ),
      { minLength: 1, maxLength: 4 },
    );
    const property = fc.property(rows, fc.constantFrom(',', ';', '\t'), (written, delimiter) => {
      const quoted = (cell: string) =>
        /["\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
      const lines = written.map(([name, price]) => [
        quoted(name),
        String(price).replace('.', delimiter === ';' ? ',' : '.'),
      ]);
      expect(read([['name', 'price'], ...lines].map((line) => line.join(delimiter)).join('\r\n')).rows).toEqual(
        written,
      );
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
  });
});

test('a table may have one column, with commas in it', () => {
  const labels = (table: string) =>
    read(table, 'components: { Item: { label: = r.name } }').rows.map(([label]) => label);
  expect(labels('name\nSword, long\nAxe\nBow\n')).toEqual(['Sword, long', 'Axe', 'Bow']);
  expect(labels('All our weapons\n\nname\nAxe\n')).toEqual(['Axe']);
  expect(read('price\n12,5\n3,25\n', 'components: { Item: { price: = r.price } }').rows).toEqual([
    ['', 12.5],
    ['', 3.25],
  ]);
});

test('a short row leaves its last cells empty', () => {
  expect(read('name,price\nAxe\nBow,2').rows).toEqual([
    ['Axe', -7],
    ['Bow', 2],
  ]);
});

test.each([
  [',', ['"1,234.5"', '"1,234"', '1.234', '"$1,000,000"', '"1,23,456"'], [1234.5, 1234, 1.234, 1e6, 123456]],
  [';', ['1.234,5', '1.234', '1,234', '1\u202f234,5 €', "1'234"], [1234.5, 1234, 1.234, 1234.5, 1234]],
  [';', ['1,5E+03', '2e-2', '7%', '12,5 %', '−3', '+4', '-,5', '007'], [1500, 0.02, 0.07, 0.125, -3, 4, -0.5, 7]],
  [';', ['0.5', '1.234', '($12)'], [0.5, 1.234, -12]],
])('numbers between "%s": %j', (delimiter, cells, numbers) => {
  const table = [`name${delimiter}price`, ...cells.map((cell) => `x${delimiter}${cell}`)].join('\n');
  expect(read(table).rows.map(([, price]) => price)).toEqual(numbers);
});

test('booleans are read in the languages of spreadsheets', () => {
  const { items } = read('rare\nTRUE\nfalse\nWAHR\nFAUX\nVRAI', 'components: { Item: { rare: = r.rare } }');
  expect(items.map(({ rare }) => rare)).toEqual([true, false, true, false, true]);
});

describe('a number that could be read in two ways', () => {
  const TABLE = 'name;price\nAxe;2,5\nBow;1.234\n';
  const TAKER = '---\nname: B\nparams: { price: 1, any: null }\ncomponents: { Notes: = price }';
  test.each([
    ITEM,
    'components: { Item: { price: = r.price * 2 } }',
    'components: { Notes: = r.price + 1 }',
    'components: { Notes: = r.price + r.price }',
    'components: { Notes: = r.price > 2 }',
    'components: { Notes: = r.price == 1234 }',
    'components: { Notes: "= max(r.price, 1)" }',
    'components: { Notes: { cost: = r.price } }',
    'components: { Notes: = r }',
    'template: B\n    with: { price: = r.price }',
    'template: B\n    with: { any: [= r.price] }',
  ])('is an error in %s', (keys) => {
    expect(read(TABLE, keys, TAKER).problems).toEqual([expect.stringContaining('could mean 1234 or 1.234')]);
  });

  test('is fine as text', () => {
    expect(read(TABLE, 'components: { Item: { label: = r.price } }').items[1].label).toBe('1.234');
    expect(read(TABLE, `components: { Notes: '= "v" + r.price' }`).notes[1]).toBe('v1.234');
  });
});

test.each<[string | Uint8Array, RegExp]>([
  ['Title\nname,price\n"two\nlines", far\n', /^t.csv:4:9 error .*far/],
  ['name,price\n"a ""b""" ,far\n', /^t.csv:2:12 error .*far/],
  ['name,price\nAxe,"1,234"\n', /^t.csv:2:5 error .*could mean/],
  ['name,price\nAxe,1\nBow,1,5\n', /^t.csv:3:7 error This row has 3 cells, but the header has 2/],
  ['name,price,note\nAxe,1,\nBow,1,5,\n', /^t.csv:3:9 error This row has 4 cells/],
  ['name,price,Price\nAxe,1,2\n', /^t.csv:1:12 error Two columns/],
  ['name,price,\nAxe,1,cheap\nBow,2,too\n', /^t.csv:2:7 hint .*no heading/],
  ['name,price\nAxe,1\n"Bow,2\n', /^t.csv:3:1 error .*never closed/],
  ['name,price\nAxe,#DIV/0!\n', /^t.csv:2:5 error .*error #DIV\/0!/],
  ['price,name\n1,#N/A\n', /^t.csv:2:3 error .*error #N\/A/],
  ['name,price\nAxe,NaN\n', /^t.csv:2:5 error .*holds NaN/],
  ['name,price\nAxe,1\nBow,2\nTotal,3\n', /^t.csv:4:1 warning .*totals/],
  ['```csv\nname,price\nAxe,1\n```\n', /^t.csv:1:1 error .*Markdown/],
  ['\n,,\n', /^t.csv:1:1 error The table is empty/],
  [new Uint8Array([0x50, 0x4b, 3, 4, 20, 0]), /^t.csv.* error This is a workbook/],
  [new Uint8Array(2 ** 24 + 1), /^t.csv.* error .*limit of 16 MB/],
])('mistake %# in a table gives one diagnostic at its place', (table, problem) => {
  expect(read(table).problems).toEqual([expect.stringMatching(problem)]);
});

test('an error in a column that nothing reads does no harm', () => {
  expect(read('name,price,ratio\nAxe,1,#DIV/0!').problems).toEqual([]);
});

test('a word among numbers is not joined to a number', () => {
  const { problems } = read('price,tax\n1,1\n2,1\nn/a,1', 'components: { Notes: = r.price + r.tax }');
  expect(problems).toEqual([expect.stringMatching(/^t.csv:4:1 error .*needs a number/)]);
});
