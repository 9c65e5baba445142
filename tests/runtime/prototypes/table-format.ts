import { component, type Importer, t } from 'spawnwright';

export const Hp = component('Hp', { max: t.int() });

/** Each line of a `.list` file is the path of a table, whose lines are like `Rat,3`. */
export const listFormat: Importer = {
  extensions: ['list'],
  read(bytes, { readText, report }) {
    const linesOf = (text: string) => text.trim().split('\n');
    const rows = linesOf(new TextDecoder().decode(bytes)).flatMap((path, i) => {
      const table = readText(path, { line: i + 1, column: 1 });
      return linesOf(table?.text ?? '').flatMap((row, k) => {
        if (!table) return [];
        const at = { file: table.path, line: k + 1, column: 1 };
        if (row.includes(',')) return { cells: row.split(','), at };
        report({ ...at, code: 'bad-row', message: 'A row needs a comma.' });
        return [];
      });
    });
    return {
      documents: rows.map(({ cells: [name, max] }) => ({ name, components: { Hp: { max: Number(max) } } })),
      locate: ([document]) => rows[document]?.at,
    };
  },
};
