import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { DEFAULT_TEMPLATE } from '../../../generators/app/templates.ts';
import { folder, listFiles, readFiles, readText, repository } from '../../support/folder.ts';
import { cli, mustRun, STACK_TRACE } from '../../support/process.ts';

const isWindows = process.platform === 'win32';
const scaffold = (cwd: string, ...args: string[]) => cli(['new', '--no-install', '--no-git', ...args], { cwd });

describe('a new game', () => {
  test('is the default template with a vendored runtime', async () => {
    const home = folder();
    const { status, stdout, stderr } = await scaffold(home, 'games/Moon Base');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(/cd ['"]games.Moon Base['"]\n {2}npm install\n {2}npm run dev/);

    const game = path.join(home, 'games/Moon Base');
    const { name, dependencies } = JSON.parse(readText(game, 'package.json'));
    expect(name).toBe('moon-base');
    expect(existsSync(path.join(game, dependencies.spawnwright.replace('file:', '')))).toBe(true);
    expect(readText(game, 'index.html')).toContain('<title>Moon Base</title>');
    expect(readText(game, '.gitignore')).toContain('node_modules');

    const patched = [
      '.gitignore',
      'README.md',
      'index.html',
      'package.json',
      'src/game.ts',
      'assets/prototypes/screens.yaml',
    ];
    const copied = listFiles(game).filter((file) => !patched.includes(file) && !file.startsWith('vendor/'));
    expect(copied).toContain('vite.config.ts');
    for (const file of copied) {
      const places = [DEFAULT_TEMPLATE, 'shared'].map((name) => path.join(repository, 'templates', name, file));
      const original = readFileSync(places.find(existsSync)!);
      expect(readFileSync(path.join(game, file)).equals(original), file).toBe(true);
    }
  });

  test('starts a git repository, but not inside another', async () => {
    const home = folder();
    await cli(['new', '--yes', '--no-install'], { cwd: home });
    await cli(['new', 'my-game/inner', '--no-install'], { cwd: home });
    expect(readdirSync(path.join(home, 'my-game'))).toContain('.git');
    expect(readdirSync(path.join(home, 'my-game/inner'))).not.toContain('.git');
  });

  test('may share its folder with other files', async () => {
    const game = folder({ 'notes.txt': 'mine', 'assets/sketch.txt': 'mine too' });
    const { status, stdout } = await scaffold(game, '.');
    expect(status).toBe(0);
    expect(stdout).not.toContain('cd ');
    expect(readFiles(game)).toMatchObject({ 'notes.txt': 'mine', 'assets/sketch.txt': 'mine too' });
  });

  test('comes with a warning if its path would stop Vite', async () => {
    const outcome = await scaffold(folder(), 'Quest #2');
    expect(outcome).toMatchObject({ status: 0, stderr: expect.stringContaining('"#" in its path') });
  });

  test("is not put off by a broken package.json in the user's working folder", async () => {
    expect((await scaffold(folder({ 'package.json': '{' }), 'game')).status).toBe(0);
  });

  test.skipIf(isWindows).each([`Zoë's "<b>" $& %s \`id\``, '-dash'])(
    'called %s gets a cd line that works',
    async (name) => {
      const home = folder();
      const { stdout } = await scaffold(home, '--', name);
      const cd = /^ {2}(cd .*)$/m.exec(stdout)![1];
      expect((await mustRun('sh', ['-c', `${cd} && pwd`], { cwd: home })).stdout).toBe(`${path.join(home, name)}\n`);
    },
  );
});

describe('nothing is written or changed', () => {
  test('when files are in the way, all of which are listed', async () => {
    const mine = { 'game/package.json': '{', 'game/index.html': 'mine', 'game/vendor': 'a file, not a folder' };
    const home = folder(mine);
    const { status, output } = await scaffold(home, 'game');
    expect(status).toBe(1);
    expect(output.trim().split('\n')).toEqual([
      'error: Nothing was written, because these are in the way:',
      ...['index.html', 'package.json', 'vendor'].map((name) => `  ${path.join('game', name)}`),
    ]);
    expect(readFiles(home)).toEqual(mine);
  });

  test('when installing would rewrite what is there', async () => {
    const mine = { 'package-lock.json': '{}', 'node_modules/patched/index.js': '' };
    const game = folder(mine);
    const { status, stderr } = await cli(['new', '.'], { cwd: game });
    expect(status).toBe(1);
    expect(stderr).toContain('  node_modules\n  package-lock.json');
    expect(readFiles(game)).toEqual(mine);
  });

  test.each(['taken', 'taken/game'])('when a file is where the folder %s would be', async (directory) => {
    const home = folder({ taken: 'mine' });
    expect(await scaffold(home, directory)).toMatchObject({ status: 1, stderr: expect.stringMatching(/ {2}taken\n$/) });
    expect(readFiles(home)).toEqual({ taken: 'mine' });
  });

  test.skipIf(isWindows)('through a link that leads nowhere', async () => {
    const game = folder();
    symlinkSync('elsewhere.html', path.join(game, 'index.html'));
    expect((await scaffold(game, '.')).status).toBe(1);
    expect(readdirSync(game)).toEqual(['index.html']);
  });

  test('when the system refuses a write part of the way', async () => {
    const home = folder();
    const { status, stderr } = await scaffold(home, `games/${'long'.repeat(100)}`);
    expect(status).toBe(1);
    expect(stderr).not.toMatch(STACK_TRACE);
    expect(readdirSync(home)).toEqual([]);
  });

  test("when Yeoman's own settings are broken", async () => {
    const home = folder({ '.yo-rc.json': '{' });
    const { status, stderr } = await scaffold(home, 'game');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: .*\.yo-rc\.json/);
    expect(readdirSync(home)).toEqual(['.yo-rc.json']);
  });

  test.each([
    [['game', '--template', 'blank3d'], /^error: There is no template "blank3d".*\n.*blank-3d/s],
    [['game', '--template', '../templates/blank-3d'], /^error: There is no template/],
    [['game', '--template', 'shared'], /^error: There is no template/],
    [['game', '--package-manager', 'rm'], /^error: There is no package manager "rm".*pnpm/],
    [['game', '--title', ' '], /^error: The title is empty/],
    [[''], /^error: The name of the folder is empty/],
  ])('on the wrong usage %j', async (args, message) => {
    const home = folder();
    expect(await scaffold(home, ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(readdirSync(home)).toEqual([]);
  });
});
