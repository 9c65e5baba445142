import { folder } from '../../support/folder.ts';
import { cli } from '../../support/process.ts';

export const setting: Setting = { page: 'docs/diagnostics.md' };

test('a misspelt field is reported as shown', async () => {
  // example: [unknown-field]
  const cwd = folder({ 'enemies.yaml': 'name: Wisp\ncomponents:\n  PointLight:\n    rnage: 3\n' });
  const { output } = await cli(['check', '--root', '.'], { cwd });
  expect(output).toContain(example);
});
