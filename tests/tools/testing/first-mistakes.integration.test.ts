// What a newcomer forgets or misspells, and what `spawnwright check` then says.
import { expect, test } from 'vitest';
import { cli, type Files } from '../../support/index.ts';
import { linkedGame } from '../linked-game.ts';

async function warningsOf(files: Files): Promise<string[]> {
  const { status, stdout } = await cli(['check', '--json'], { cwd: linkedGame(files) });
  expect(status).toBe(0);
  return JSON.parse(stdout).diagnostics.map(
    ({ file, line = '', code, message }) => `${file}:${line} ${code} ${message}`,
  );
}

test('check warns of a button whose action no InputMap has', async () => {
  const buttons = ['strat', 'start', 'quit'].map((action) => `  - components: { UiButton: { action: ${action} } }`);
  const menu = { 'assets/prototypes/Menu.yaml': `children:\n${buttons.join('\n')}` };
  expect(
    await warningsOf({
      ...menu,
      'assets/prototypes/Keys.yaml': 'resources: { InputMap: { start: { buttons: [Enter] } } }',
      'assets/prototypes/More.yaml': 'resources: { InputMap: { $replace: { quit: {} } } }',
    }),
  ).toEqual(['prototypes/Menu.yaml:2 unknown-action No InputMap has the action "strat". Did you mean "start"?']);
  expect(await warningsOf(menu)).toEqual([]);
});

test("check runs a game's own checks, and --strict fails on their warnings", async () => {
  const cwd = linkedGame({
    'src/game.ts': `import { component, componentCheck } from 'spawnwright';
      const Door = component('Door');
      const check = componentCheck(Door, { code: 'no-frame', severity: 'warning', check: () => 'has no frame.' });
      export default (app) => void app.register(Door).addPlugins(check);`,
    'assets/prototypes/Gate.yaml': 'components:\n  Door:',
  });
  const { status, stdout } = await cli(['check', '--strict'], { cwd });
  expect(stdout).toContain('Gate.yaml:2:3: warning [no-frame]: The Door of "Gate" has no frame.');
  expect(status).toBe(1);
});

test('check warns of prototypes that it does not read, and not of other files', async () => {
  const orc = 'name: Orc\ncomponents:\n  Health:\n';
  const warnings = await warningsOf({
    'assets/prefabs/orc.yaml': orc,
    'assets/prototypes/orc': orc,
    'assets/prototypes/orc.yaml.txt': orc,
    'assets/prototypes/orc.yaml.bak': orc,
    'assets/prototypes/notes.txt': 'Orcs need more components.',
    'assets/prices.yaml': 'sword: 5',
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^prefabs\/orc.yaml: unread-file .* Move it/),
    expect.stringMatching(/^prototypes\/orc: unread-file .* End its name in .yaml/),
    expect.stringMatching(/^prototypes\/orc.yaml.txt: unread-file /),
  ]);
});
