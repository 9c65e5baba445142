import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folder, readText, repository } from '../support/folder.ts';
import { run } from '../support/process.ts';

const compilerOptions = {
  target: 'ES2023',
  module: 'NodeNext',
  types: [],
  strict: true,
  // With these, tsc also checks that every type that a game exports can be named.
  declaration: true,
  emitDeclarationOnly: true,
  outDir: 'out',
  rootDir: '.',
  // The package's declarations are checked too: stripping an internal member must leave nothing dangling.
  skipDefaultLibCheck: true,
};

/** What tsc says of a game that sees the built declarations, as an installed one does. */
async function compile(source: string) {
  const root = folder({
    'game.mts': source,
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['game.mts'] }),
  });
  mkdirSync(path.join(root, 'node_modules'));
  symlinkSync(repository, path.join(root, 'node_modules/spawnwright'), 'junction');
  const { status, output } = await run(process.execPath, [path.join(repository, 'node_modules/typescript/bin/tsc')], {
    cwd: root,
  });
  return { status, output };
}

const CLEAN = { status: 0, output: '' };

test('game code is inferred without casts, and misuse does not compile', async () => {
  expect(await compile(readText(repository, 'tests/types/fixtures/game.ts'))).toEqual(CLEAN);
});

test('a misspelt prototype does not compile once the names are generated', async () => {
  expect(await compile(readText(repository, 'tests/types/fixtures/names.ts'))).toEqual(CLEAN);
});
