// Makes whole modules of the manual's fragments.
import path from 'node:path';
import { readText, repository } from '../support/folder.ts';
import { type Block, blocksOf, MARKER, settingOf } from './manual.ts';

const IMPORT = /^import [^;]+;.*\n/gm;

/** The names that an entry point exports, each with `type` before it where it has that. */
function exportsOf(file: string): string[] {
  const lists = [...readText(repository, file).matchAll(/^export (type )?\{([^}]+)\}/gm)];
  return lists.flatMap(([, type = '', list]) => list!.match(/(type )?\w+/g)!.map((name) => type + name));
}

const PACKAGE = { spawnwright: exportsOf('runtime/index.ts') };

/** Imports each of these names that the code uses and does not bring itself. */
function withImports(code: string, offered: Record<string, string[]>): string {
  const own = [...(code.match(IMPORT) ?? []), ...(code.match(/^(export )?(const|function) \w+/gm) ?? [])];
  const taken = new Set(own.join(' ').replace(/'.*'/g, '').match(/\w+/g));
  const used = new Set(code.match(/\w+/g));
  const isWanted = (name: string) => used.has(name) && !taken.has(name);
  const imports = Object.entries(offered).flatMap(([from, names]) => {
    const wanted = names.filter((name) => isWanted(name.split(' ').at(-1)!));
    return wanted.length > 0 ? [`import { ${wanted.join(', ')} } from '${from}';\n`] : [];
  });
  return imports.join('') + code;
}

/** A page's setting with the examples in their places, and a test for each that has none. It is for `folder`. */
export function pageModule(page: string, folder: string): string {
  const blocks = blocksOf(page);
  const imports: string[] = [];
  const statementsOf = ({ language, text }: Block): string => {
    if (language !== 'ts') return `const example = ${JSON.stringify(text)};`;
    imports.push(...(text.match(IMPORT) ?? []));
    return text.replace(IMPORT, '').replace(/^export (default )?/gm, '');
  };
  const setting = settingOf(page).replace(MARKER, (_, marker: string) => {
    const matches = blocks.filter(({ text }) => text.includes(marker));
    if (matches.length !== 1) throw new Error(`${matches.length} blocks of ${page} have the text "${marker}".`);
    return statementsOf(matches[0]!);
  });
  const tests = blocks
    .filter(({ role }) => role === 'code')
    .map(
      (block) => `test('${block.place} runs', async () => {
        const { app, world } = start(setting);
        {\n${statementsOf(block)}}
        app.update();
      });\n`,
    );
  const settings = path.relative(folder, path.join(repository, 'tests/docs/settings')).replaceAll(path.sep, '/');
  const code = [...new Set(imports), setting.replaceAll(" from '../", ` from '${settings}/../`), ...tests].join('');
  return withImports(code, {
    ...PACKAGE,
    vitest: ['expect', 'onTestFinished', 'test', 'vi'],
    [`${settings}/../stage.ts`]: ['type Setting', 'start'],
  });
}

/** An example as a game's `src/main.ts`, beside settings/game.ts. */
export function mainModule({ text }: Block): string {
  return withImports(text, {
    ...PACKAGE,
    'virtual:spawnwright': ['default as content'],
    'spawnwright/babylon': ['babylon'],
    'spawnwright/pixi': ['pixi'],
    './game.ts': ['default as game', 'Beam'],
  });
}
