import { expect, test } from 'vitest';
import { folder, readText, repository } from '../../support/folder.ts';
import { cli, STACK_TRACE } from '../../support/process.ts';

test('--version and --help succeed', async () => {
  const { version } = JSON.parse(readText(repository, 'package.json'));
  expect(await cli(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(await cli(['new', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('blank-3d') });
});

test.each([
  [[], 'Usage:'],
  [['nwe', 'game'], 'Did you mean new?'],
  [['new'], 'Name the folder of the game'],
  [['new', 'my', 'game'], 'too many arguments'],
  [['new', 'game', '--tempate', 'x'], 'Did you mean --template?'],
  [['add', 'compnent', 'Shiny'], 'Did you mean component?'],
])('%j is wrong usage', async (args, message) => {
  const { status, stdout, stderr } = await cli(args, { cwd: folder() });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(STACK_TRACE);
});
