// Compiles and runs the examples of the manual. A page's file in settings/ is a test file with holes: see manual.ts.
import { rmSync } from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { createApp, Prototypes } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { checkEverything } from '../../tools/project/check-everything.ts';
import { folderLayout } from '../../tools/project/layout.ts';
import { readText, repository, run, writeFiles } from '../support/index.ts';
import { blocks, pages, slugOf } from './manual.ts';
import { mainModule, pageModule } from './modules.ts';
import { assetsOf, gameOf, start } from './stage.ts';

/** The blocks that no test reads, by their page and some of their text. */
const UNTESTED = [{ page: 'docs/architecture.md', text: '─► resolve ─►', because: 'It is a diagram.' }];

// Inside the package, so that tsc finds the built types under its name. It stays, since failures point into it.
const root = path.join(repository, '.cache/examples');
rmSync(root, { recursive: true, force: true });

const fileOf = (page: string) => `${path.basename(page)}.ts`;
const inRole = (role: string) => blocks.filter((block) => block.role === role);
writeFiles(root, {
  ...Object.fromEntries(pages.map((page) => [fileOf(page), pageModule(page, root)])),
  ...Object.fromEntries(inRole('main').map((block) => [`${slugOf(block)}.ts`, mainModule(block)])),
  ...Object.fromEntries(inRole('config').map((block) => [`${slugOf(block)}.ts`, block.text])),
  'game.ts': readText(repository, 'tests/docs/settings/game.ts'),
  // The helpers that the settings share use it, and it has no types of its own.
  'cross-spawn.d.ts': "declare module 'cross-spawn' { export { spawn as default } from 'node:child_process'; }",
  'tsconfig.json': JSON.stringify({
    extends: '../../templates/shared/tsconfig.json',
    compilerOptions: { types: ['node'] },
    include: ['*.ts', '../../types'],
  }),
});

test('each block is tested, or there is a reason why not', () => {
  const excused = UNTESTED.map(({ page, text }) => blocks.find((it) => it.page === page && it.text.includes(text)));
  const placesOf = (list) => list.map((block) => block?.place).sort();
  expect(placesOf(inRole('untested')), 'Give it a place in tests/docs/settings/').toEqual(placesOf(excused));
});

test('the examples compile against the built types, with the options of a new game', async () => {
  const tsc = path.join(repository, 'node_modules/typescript/bin/tsc');
  const { status, output } = await run(process.execPath, [tsc, '--pretty'], { cwd: root });
  expect(stripVTControlCharacters(output)).toBe('');
  expect(status).toBe(0);
});

const hasExamples = (page: string) =>
  blocks.some((block) => block.page === page && ['placed', 'code', 'prototypes'].includes(block.role));

describe.each(pages.filter(hasExamples))('%s', async (page) => {
  const { setting } = await import(path.join(root, fileOf(page)));
  const own = blocks.filter((block) => block.page === page);

  if (own.some(({ role }) => role === 'prototypes')) {
    test('its prototypes pass the check, and spawn', () => {
      const { report } = checkEverything(folderLayout(assetsOf(setting)), createApp(gameOf(setting)));
      expect(report).toBe('');
      const play = start(setting);
      const names = play.world.getResource(Prototypes).names.filter((name) => !name.startsWith('stock/'));
      expect(names).not.toEqual([]);
      for (const name of names) play.world.spawn(name);
      play.advance(2);
    });
  }
});
