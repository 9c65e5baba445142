import path from 'node:path';
import game from '../../../templates/blank-3d/src/game.ts';
import { folder, repository } from '../../support/folder.ts';
import { cli } from '../../support/process.ts';

export const setting: Setting = { page: 'docs/cli.md' };

const template = path.join(repository, 'templates/blank-3d');

test('the settings shown are those of a game without any', async () => {
  // example: "prototypeFolders"
  const manifest = { ...JSON.parse(example), type: 'module', dependencies: { spawnwright: '*' } };
  const files = {
    'src/game.ts': 'export default () => {};',
    'assets/prototypes/a.yaml': 'name: A',
    'assets/levels/b.yaml': 'name: B',
    'assets/other/c.yaml': 'name: C',
  };
  const check = (contents: object) =>
    cli(['check', '--json'], { cwd: folder({ ...files, 'package.json': JSON.stringify(contents) }) });
  for (const { stdout } of await Promise.all([check(manifest), check({ ...manifest, spawnwright: undefined })])) {
    expect(JSON.parse(stdout)).toEqual({ prototypes: 2, diagnostics: [] });
  }
});

test('check --json prints what is shown', async () => {
  // example: "diagnostics"
  const root = folder({ 'levels/cave.yaml': 'name: Cave\ncomponents:\n  Nope:', 'more.yaml': '[name: A, name: B]' });
  const { stdout } = await cli(['check', '--json', '--root', root]);
  expect(JSON.parse(stdout, (key, value) => (key === 'message' ? '...' : value))).toEqual(JSON.parse(example));
});

test('spawn prints what is shown', async () => {
  // example: $ npx spawnwright spawn
  const [command, ...printed] = example.split('\n');
  const { stdout } = await cli(command!.split(' ').slice(3), { cwd: template });
  expect(stdout).toBe(printed.join('\n'));
});

test("the test passes in a template's folder", () => {
  process.chdir(template);
  onTestFinished(() => process.chdir(repository));
  // example: testGame(game)
});
