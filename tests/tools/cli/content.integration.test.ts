import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { glb } from '../../support/gltf.ts';
import { cli, folder, type Outcome, readFiles, readText, STACK_TRACE, writeFiles } from '../../support/index.ts';
import { health, linkedGame } from '../linked-game.ts';

const ASSETS = {
  'lamp.yaml': 'name: Lamp\nabstract: true\ncomponents:\n  PointLight:\n    range: 3\n',
  'torch.yaml': 'name: Torch\ntemplates: [Lamp]\nchildren:\n  - name: Flame\n',
  'blueprints/Chest.glb': glb({ nodes: [{ name: 'Lid' }] }),
};
const BROKEN = { 'deep/bad.yaml': 'name: Bad\ncomponents:\n  PointLigth:\n' };

function expectRefusal({ status, stdout, stderr }: Outcome, message: string, code = 1) {
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(STACK_TRACE);
  expect({ status, stdout }).toEqual({ status: code, stdout: '' });
}

describe('on a bare folder', () => {
  test('check, show and spawn print text, and write nothing', async () => {
    const root = folder(ASSETS);
    const before = readFiles(root);
    const text = async (...args: string[]) => (await cli([...args, '--root', '.'], { cwd: root })).output;

    expect(await text('check')).toBe('Checked 2 prototypes and 1 blueprint: no problems.\n');
    expect(await text('spawn', 'Torch')).toMatch(/^Torch .*PointLight.*\n└─ Flame/);
    const why = await text('show', 'Torch', '--why');
    expect(why).toMatch(/range: 3 +# lamp\.yaml:5\n/);
    expect(why).toMatch(/shadowsEnabled: false +# default\n/);
    expect(parse(why)).toMatchObject({ name: 'Torch', children: [{ name: 'Flame' }] });
    expect(readFiles(root)).toEqual(before);
  });

  test('show --all has the abstract prototypes, but no blueprints and no stock', async () => {
    const { stdout } = await cli(['show', '--all', '--json', '--root', folder(ASSETS)]);
    expect(Object.keys(JSON.parse(stdout))).toEqual(['Lamp', 'Torch']);
  });

  test('a mistake fails check and what uses it, and nothing else', async () => {
    const root = folder({ ...ASSETS, ...BROKEN });
    const checked = await cli(['check', '--json', '--root', root]);
    expect(checked.status).toBe(1);
    expect(JSON.parse(checked.stdout)).toMatchObject({
      prototypes: 3,
      diagnostics: [{ severity: 'error', file: 'deep/bad.yaml', line: 3, column: 3 }],
    });
    expectRefusal(await cli(['spawn', 'Bad', '--json', '--root', root]), 'deep/bad.yaml:3:3');
    expect((await cli(['show', 'Torch', '--root', root])).status).toBe(0);
    expect((await cli(['check', '--keep-unknown', '--root', root])).status).toBe(0);
  });

  test('a warning fails only --strict', async () => {
    const root = folder({ 'Odd.glb': glb({ nodes: [{ name: 'Lid', extras: { Mystery: '()' } }] }) });
    expect(await cli(['check', '--root', root])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 warning'),
    });
    expect((await cli(['check', '--strict', '--root', root])).status).toBe(1);
  });

  test.each([
    [['check'], 'is not inside a game', 1],
    [['check', '--root', 'nowhere'], 'There is no folder of assets at', 1],
    [['check', '--root', '.', '--registry', 'lamp.yaml'], 'Cannot use lamp.yaml as a registry', 1],
    [['show', 'Troch', '--root', '.'], 'Did you mean "Torch"?', 1],
    [['spawn', 'Lamp', '--root', '.'], 'is abstract', 1],
    [['show', '--root', '.'], 'either the name of a prototype or --all', 2],
    [['spawn', 'Torch', '--frames', '1.5'], 'must be a whole number', 2],
  ])('%j is refused', async (args, message, code) => {
    expectRefusal(await cli(args, { cwd: folder(ASSETS) }), message, code);
  });
});

describe('in a game', () => {
  test('spawn runs its systems, from a sub-folder, by a path as the shell completes it', async () => {
    const cwd = path.join(linkedGame(), 'src');
    const { stdout } = await cli(['spawn', '../assets/prototypes/goblin.yaml', '--frames', '3', '--json'], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({
      prototype: 'Goblin',
      components: { Name: 'Goblin', Health: { max: 20 }, Transform: { translation: [3, 0, 0] } },
    });
  });

  test('what its code logs stays out of the JSON, and its timers do not keep the command running', async () => {
    const cwd = linkedGame({ 'src/health.ts': `${health()}console.log('hello');\nsetInterval(() => {}, 1000);` });
    const { status, stdout, stderr } = await cli(['check', '--json'], { cwd });
    expect({ status, stderr }).toEqual({ status: 0, stderr: 'hello\n' });
    expect(JSON.parse(stdout)).toEqual({ prototypes: 2, diagnostics: [] });
  });

  test.each([
    ["throw new Error('boom');", '(src/health.ts:3): boom'],
    ['const = 3;', 'src/health.ts:3:7'],
    ['document.title;', 'without a browser'],
  ])('code that cannot load is named: %s', async (line, message) => {
    expectRefusal(await cli(['check'], { cwd: linkedGame({ 'src/health.ts': health() + line }) }), message);
  });

  test('a system that throws is named, with its line', async () => {
    const cwd = linkedGame();
    const failing = readText(cwd, 'src/game.ts').replace('transform.translation.x += 1', "throw new Error('tripped')");
    writeFiles(cwd, { 'src/game.ts': failing });
    const outcome = await cli(['spawn', 'Goblin', '--frames', '1'], { cwd });
    expectRefusal(outcome, 'tripped (src/game.ts:9)');
    expect(outcome.stderr).toContain('System "march"');
  });

  test('hints are counted and fail nothing, the renderer is told from package.json, and settings silence them', async () => {
    const manifest = (spawnwright: object) => ({
      'package.json': JSON.stringify({
        type: 'module',
        dependencies: { spawnwright: '*', '@babylonjs/core': '*' },
        spawnwright,
      }),
    });
    const cwd = linkedGame({
      ...manifest({}),
      'assets/prototypes/Sign.yaml': 'components: { Text: }',
      'assets/Chest.glb': glb({ extras: { FBXBundleSettings: {}, bevy_components: '{ "rapier::Ccd": "()" }' } }),
    });
    const check = () => cli(['check', '--strict'], { cwd });
    expect(await check()).toMatchObject({ status: 1, stdout: expect.stringContaining(': 1 warning and 2 hints.') });
    writeFiles(cwd, manifest({ ignoreExtras: ['FBX*', 'Ccd'] }));
    const hint = expect.stringMatching(/^assets.prototypes.Sign.yaml:1:15: hint .wrong-renderer.*: 1 hint.\n$/s);
    expect(await check()).toMatchObject({ status: 0, stdout: hint });
    expect(await cli(['spawn', 'Sign'], { cwd })).toMatchObject({ status: 0, stderr: expect.stringContaining('hint') });
    for (const pattern of ['prototypes/S*', 'assets/prototypes/Sign.yaml']) {
      writeFiles(cwd, manifest({ ignoreExtras: ['*'], ignoreHints: [pattern] }));
      expect((await check()).stdout).toContain('no problems');
    }
  });

  test('package.json can move the assets and the plugin, and a misspelt setting is refused', async () => {
    const manifest = (spawnwright: object) => ({
      'package.json': JSON.stringify({ type: 'module', dependencies: { spawnwright: '*' }, spawnwright }),
    });
    const cwd = linkedGame({
      ...manifest({ assets: 'data', game: 'src/other.ts', prototypeFolders: ['units'] }),
      'src/other.ts': "export { default } from './game.ts';",
      'data/units/Orc.yaml': 'components: { Health: }',
      'data/prototypes/ignored.yaml': '[',
    });
    expect((await cli(['check'], { cwd })).output).toBe('Checked 1 prototype and 0 blueprints: no problems.\n');
    writeFiles(cwd, manifest({ asets: 'data' }));
    expectRefusal(await cli(['check'], { cwd }), 'Did you mean "assets"?');
  });
});
