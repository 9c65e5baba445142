import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { folder, listFiles, readText } from '../support/folder.ts';
import { bin, cli, STACK_TRACE } from '../support/process.ts';

describe.skipIf(process.platform === 'win32')('installing', () => {
  function withNpm(script: string, name = 'npm') {
    const tools = folder({ [name]: `#!/bin/sh\n${script}\n` });
    chmodSync(path.join(tools, name), 0o755);
    return { PATH: tools };
  }

  test('happens in the game, once its files are there', async () => {
    const home = folder();
    const env = withNpm('test -f package.json && echo "$1" > ran.txt');
    const { status, stdout } = await cli(['new', 'game', '--yes'], { cwd: home, env });
    expect(status).toBe(0);
    expect(readText(home, 'game/ran.txt')).toBe('install\n');
    expect(stdout).toContain('  cd game\n  npm run dev');
  });

  test.each([
    ['pnpm', []],
    ['bun', ['--package-manager', 'bun']],
  ])('started by pnpm, uses and speaks of %s with the flags %j', async (name, flags) => {
    const home = folder();
    const env = { ...withNpm('echo "$1" > ran.txt', name), npm_config_user_agent: 'pnpm/10.0.0 npm/? node/v20' };
    const { stdout } = await cli(['new', 'game', ...flags], { cwd: home, env });
    expect(readText(home, 'game/ran.txt')).toBe('install\n');
    expect(stdout).toContain(`  cd game\n  ${name} run dev`);
    expect(readText(home, 'game/README.md')).toContain(`${name} run test`);
    expect(readText(home, 'game/README.md')).not.toMatch(/\bnp[mx] /);
  });

  test.each([
    ['is interrupted', () => withNpm('kill -INT $PPID $$'), 'was stopped'],
    ['fails', () => withNpm('exit 7'), 'exit code 7'],
    ['is missing', () => ({ PATH: folder() }), 'did not start'],
  ])('keeps the game and says how to resume when npm %s', async (_, env, cause) => {
    const home = folder();
    const { status, stderr } = await cli(['new', 'my game'], { cwd: home, env: env() });
    expect(status).toBe(1);
    expect(stderr).toContain(cause);
    expect(stderr).toContain("  cd 'my game'\n  npm install\n");
    expect(stderr).not.toMatch(STACK_TRACE);
    expect(listFiles(home)).toContain('my game/package.json');
  });
});

describe.runIf(existsSync('/usr/bin/script') && process.platform === 'linux')('on a terminal', () => {
  /** Runs `new` under script(1), which gives it a terminal, and types each answer once its question has shown. */
  async function converse(cwd: string, answers: Record<string, string>): Promise<number> {
    const env = { ...process.env, NODE: process.execPath, BIN: bin };
    const child = spawn('script', ['-qec', 'stty cols 120 rows 30; "$NODE" "$BIN" new', '/dev/null'], { cwd, env });
    onTestFinished(() => void child.kill());
    const ended = once(child, 'close');
    let screen = '';
    child.stdout.on('data', (text) => {
      screen += text;
    });
    for (const [question, keys] of Object.entries(answers)) {
      await expect.poll(() => screen).toContain(question);
      child.stdin.write(keys);
    }
    return (await ended)[0];
  }

  test('the answers make the game', async () => {
    const home = folder();
    const answers = { Folder: 'pond\r', Title: 'A <b>\r', 'blank-2d': '\r', Install: 'n\r', repository: 'n\r' };
    expect(await converse(home, answers)).toBe(0);
    expect(readText(home, 'pond/index.html')).toContain('<title>A &lt;b&gt;</title>');
    expect(readdirSync(path.join(home, 'pond')).filter((name) => /^(\.git|node_modules)$/.test(name))).toEqual([]);
  });

  test('Ctrl+C leaves nothing behind', async () => {
    const home = folder();
    expect(await converse(home, { Folder: 'pond\r', Title: '\x03' })).toBe(130);
    expect(readdirSync(home)).toEqual([]);
  });
});
