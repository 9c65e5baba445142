// The commands in the manual's shell blocks are not run, since they install, serve or need Blender. What they name must exist.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, readText, repository } from '../support/index.ts';
import { blocks } from './manual.ts';

const lines = blocks
  .filter(({ language }) => language === 'sh')
  .flatMap(({ place, text }) => text.split(/\n|&&/).map((line) => ({ place, line: line.replace(/#.*/, '').trim() })));

/** The lines that match, with the groups of the pattern. */
const matching = (pattern: RegExp) =>
  lines.flatMap(({ place, line }) =>
    pattern.test(line) ? [{ place, line, parts: line.match(pattern)!.slice(1) }] : [],
  );

const helps = new Map<string, ReturnType<typeof cli>>();

async function expectUsage(command: string, rest: string): Promise<void> {
  if (!helps.has(command)) helps.set(command, cli([command, '--help']));
  const { stdout } = await helps.get(command)!;
  expect(stdout).toContain(`Usage: spawnwright ${command}`);
  const flagsIn = (text: string) => text.match(/(?<![\w-])--?[a-z][\w-]*/g) ?? [];
  expect(flagsIn(stdout)).toEqual(expect.arrayContaining(flagsIn(rest)));
}

test.each(matching(/^(?:(?:npx )?spawnwright|npx --yes (?:<.+?>|\S+)) (\S+)(.*)/))('$place: $line', ({ parts }) =>
  expectUsage(parts[0], parts[1]),
);

test.each(matching(/^yo spawnwright(?::(\w+))?(.*)/))('$place: $line', async ({ parts: [name = 'app', rest] }) => {
  expect(existsSync(path.join(repository, 'generators', name, 'index.ts'))).toBe(true);
  if (name === 'app') await expectUsage('new', rest);
});

test.each(matching(/^npm (?:run |(?=start|test))(\S+)/))('$place: $line', ({ parts: [script] }) => {
  const scriptsOf = (file: string) => Object.keys(JSON.parse(readText(repository, file)).scripts);
  expect(['package.json', 'templates/shared/package.json'].flatMap(scriptsOf)).toContain(script);
});
