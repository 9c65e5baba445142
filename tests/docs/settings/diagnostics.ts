import { loadPrototypes } from 'spawnwright/loader';
import { folder } from '../../support/folder.ts';
import { cli } from '../../support/process.ts';

export const setting: Setting = { page: 'docs/diagnostics.md' };

test('a misspelt field is reported as shown', async () => {
  // example: [unknown-field]
  const cwd = folder({ 'enemies.yaml': 'name: Wisp\ncomponents:\n  PointLight:\n    rnage: 3\n' });
  const { output } = await cli(['check', '--root', '.'], { cwd });
  expect(output).toContain(example);
});

test("a game's check reports at the line of the field", () => {
  const app = createApp();
  // example: const doorCheck
  const { diagnostics } = loadPrototypes(app, { 'Gate.yaml': 'components:\n  Door:\n    key: Brass' });
  const message = 'Door.key of "Gate" has no effect, since no child has a Lock.';
  expect(diagnostics).toMatchObject([{ severity: 'warning', line: 3, message }]);
});
