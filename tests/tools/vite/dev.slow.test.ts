import { appendFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import {
  cli,
  type Files,
  folder,
  mustRun,
  openPage,
  readText,
  run,
  STACK_TRACE,
  serve,
  writeFiles,
} from '../../support/index.ts';
import { health, linkedGame, vite } from '../linked-game.ts';

const CREATURE = 'assets/prototypes/creature.yaml';
const creature = (max: unknown) => `name: Creature\nabstract: true\ncomponents:\n  Health: { max: ${max} }\n`;

async function develop(files: Files = {}, state: 'running' | 'failed' = 'running') {
  const root = linkedGame(files);
  const server = await serve(process.execPath, [vite], { cwd: root });
  const { page, errors } = await openPage(server.url, { state });
  await page.evaluate('globalThis.neverReloaded = true');
  /** Undefined while the page is between two loads. */
  const ask = (code: string) => page.evaluate(code).catch(() => undefined);
  const eventually = (code: string) => expect.poll(() => ask(code));
  return { root, server, page, errors, ask, eventually, at: (file: string) => path.join(root, file) };
}

test('a running game follows edits, mistakes and moved files without a reload', async () => {
  const { root, server, errors, ask, eventually, at } = await develop({ 'assets/notes.txt': 'old' });
  const before = (await ask('goblin()')) as object;
  expect(before).toMatchObject({ max: 20, y: 7 });

  writeFiles(root, { [CREATURE]: creature(30), 'assets/notes.txt': 'No page has loaded this.' });
  await eventually('goblin()').toEqual({ ...before, max: 30 });

  writeFiles(root, { [CREATURE]: creature('<b>many</b>') });
  await eventually('document.body.innerText').toMatch(/prototypes\/creature\.yaml:4.*<b>many<\/b>/s);
  expect(await ask('[document.documentElement.dataset.state, goblin().max]')).toEqual(['running', 30]);
  await expect.poll(() => server.printed.output).toContain('creature.yaml:4');

  // As editors save that never leave a file half written.
  writeFiles(root, { [`${CREATURE}.tmp`]: creature(40) });
  renameSync(at(`${CREATURE}.tmp`), at(CREATURE));
  await eventually('[goblin().max, document.body.innerText]').toEqual([40, '']);

  writeFiles(root, { 'assets/levels/new/Cave.yaml': 'children: [Goblin]' });
  await eventually('names()').toEqual(['Cave', 'Goblin']);
  renameSync(at('assets/levels/new/Cave.yaml'), at('assets/levels/Mine.yaml'));
  await eventually('names()').toEqual(['Goblin', 'Mine']);
  rmSync(at('assets/levels'), { recursive: true });
  await eventually('names()').toEqual(['Goblin']);

  rmSync(at(CREATURE));
  await eventually('document.body.innerText').toContain('goblin.yaml:2');
  writeFiles(root, { [CREATURE]: creature(50) });
  await eventually('[goblin(), document.body.innerText]').toEqual([{ ...before, max: 50 }, '']);

  // As a change of branch does: code that no page imports, together with content.
  writeFiles(root, { [CREATURE]: creature(60), 'tests/new.test.ts': '' });
  await eventually('goblin().max').toBe(60);

  expect(await ask('neverReloaded')).toBe(true);
  expect(errors).toEqual([]);
});

test('a running game outlasts slow writers, quick checkouts and lost events', async () => {
  const LEVEL = 'assets/levels/Cave.yaml';
  const level = (first: string) =>
    `name: Cave\nchildren:\n${[first, 'B', 'C', 'D'].map((name) => `  - name: ${name}\n`).join('')}`;
  const config = `import { spawnwright } from 'spawnwright/vite';
export default { plugins: [spawnwright()], server: { host: '127.0.0.1', watch: { ignored: ['**/unwatched/**'] } } };`;
  const { root, ask, eventually, at } = await develop({ [LEVEL]: level('A'), 'vite.config.js': config });
  const children = 'app.world.childrenOf(cave)';
  const before = (await ask(`globalThis.cave = app.world.spawn('Cave'), ${children}`)) as number[];

  writeFiles(root, { [LEVEL]: '' });
  for (const line of level('New').split(/(?<=\n)/)) {
    await sleep(250);
    appendFileSync(at(LEVEL), line);
  }
  await eventually(`${children}[0]`).not.toBe(before[0]);
  await eventually(`${children}.slice(1)`).toEqual(before.slice(1));
  // A last child that really is deleted does go.
  writeFiles(root, { [LEVEL]: level('New').replace('  - name: D\n', '') });
  await eventually(`${children}.slice(1)`).toEqual(before.slice(1, 3));

  const git = (...args: string[]) =>
    mustRun('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...args], { cwd: root });
  const many = Array.from({ length: 500 }, (_, i) => [
    `assets/prototypes/pack/${i % 20}/Thing${i}.yaml`,
    'children: [Goblin]\n',
  ]);
  await git('init', '--initial-branch=few');
  await git('add', 'assets');
  await git('commit', '-m', 'Few');
  await git('checkout', '-b', 'many');
  writeFiles(root, Object.fromEntries(many));
  await git('add', 'assets');
  await git('commit', '-m', 'Many');
  for (const branch of ['few', 'many', 'few', 'many']) await git('checkout', branch);
  writeFiles(root, { 'assets/prototypes/unwatched/Unheard.yaml': 'children: [Thing499]\n' });
  await eventually("[names().length, names().includes('Unheard')]").toEqual([503, true]);
  // With code that no page imports, which makes the server read everything again.
  rmSync(at('assets/prototypes/unwatched'), { recursive: true });
  writeFiles(root, { 'tests/new.test.ts': '' });
  await git('checkout', 'few');
  await eventually('[names(), neverReloaded]').toEqual([['Cave', 'Goblin'], true]);
});

test('errors are grouped, collapse and keep clear of the inspector, and a hint stays in a corner', async () => {
  const heirs = Array.from({ length: 30 }, (_, i) => `- { name: Orc${i}, templates: [Creature] }`).join('\n');
  const { root, server, page } = await develop({ 'assets/prototypes/orcs.yaml': heirs });
  const [alert, notice] = [page.getByRole('alert'), page.getByRole('status').filter({ hasText: 'hint' })];

  writeFiles(root, { [CREATURE]: creature(20).replace('Creature', 'Beast') });
  await expect
    .poll(() => alert.locator('summary').allInnerTexts())
    .toEqual([expect.stringMatching(/^31 × .*Creature/)]);
  await page.evaluate("document.documentElement.style.setProperty('--spawnwright-inspector-width', '200px')");
  const open = (await alert.boundingBox())!;
  expect([open.x + open.width <= 440, open.y + open.height < 240]).toEqual([true, true]);
  await alert.locator('summary').click();
  expect(await alert.innerText()).not.toContain('orcs.yaml');
  await alert.getByRole('button', { name: 'Hide' }).click();
  expect((await alert.boundingBox())!.height).toBeLessThan(45);

  writeFiles(root, { [CREATURE]: creature(20), 'assets/prototypes/Glow.yaml': 'components: { Bloom: }' });
  await expect.poll(() => page.innerText('body')).toBe('1 hint');
  const { width, height } = (await notice.boundingBox())!;
  expect(width * height).toBeLessThan(2500);
  await notice.click();
  expect(await notice.innerText()).toContain('The Bloom of "Glow" has no effect');
  await expect.poll(() => server.printed.output).toMatch(/hint \[missing-companion\].*fine again/s);
});

test('a game that starts broken runs once mended, and follows its code through a mistake', async () => {
  const { root, server, ask, eventually } = await develop({ [CREATURE]: creature('many') }, 'failed');
  expect(await ask('document.body.innerText')).toContain('creature.yaml:4');
  writeFiles(root, { [CREATURE]: creature(20) });
  await eventually('[document.documentElement.dataset.state, goblin().max]').toEqual(['running', 20]);

  writeFiles(root, { 'src/health.ts': `${health()}const = 3;` });
  await expect.poll(() => server.printed.output).toContain('Cannot load src/game.ts');
  writeFiles(root, { 'src/health.ts': health('max: t.number(), armour: t.number({ default: 2 })') });
  await eventually('goblin().armour').toBe(2);

  writeFiles(root, { [CREATURE]: creature('20, armour: 5') });
  await eventually('goblin().armour').toBe(5);
});

test('assets are served, and a page whose code has read a changed one starts again once the content is sound', async () => {
  const { root, server, ask, eventually } = await develop({
    'assets/a #1.txt': 'old',
    'assets/.secret': '',
    'assets/hud.css': 'body { color: red }',
  });
  expect(await ask('load("a #1.txt")')).toBe('old');
  for (const file of ['missing.png', '.secret', '..%2Fpackage.json'])
    expect((await fetch(`${server.url}assets/${file}`)).status).toBe(404);
  const style = await fetch(`${server.url}assets/hud.css`, { headers: { accept: 'text/css' } });
  expect(style.headers.get('content-type')).toContain('text/css');

  const good = readText(root, CREATURE);
  writeFiles(root, { [CREATURE]: creature('many'), 'assets/a #1.txt': 'new' });
  await eventually('document.body.innerText').toContain('creature.yaml:4');
  writeFiles(root, { [CREATURE]: good });
  await eventually('load("a #1.txt")').toBe('new');
});

test('a promise that the game leaves rejected fails a check and a build, and the dev server lives on', async () => {
  const stray = `${health()}if (typeof document === 'undefined') Promise.reject(new Error('No scores.'));\n`;
  const message = 'nothing handled it (src/health.ts:3): No scores.';
  const { root, server, eventually } = await develop({ 'src/health.ts': stray });
  writeFiles(root, { [CREATURE]: creature(30) });
  await eventually('goblin().max').toBe(30);

  const ended = [await cli(['check'], { cwd: root }), await run(process.execPath, [vite, 'build'], { cwd: root })];
  expect(ended.map(({ status }) => status)).toEqual([1, 1]);
  for (const { output } of [server.printed, ...ended]) {
    expect(output).toContain(message);
    expect(output).not.toMatch(STACK_TRACE);
  }
});

test('mods from the settings are watched and served, and an edit keeps those that the game has loaded', async () => {
  const main = `${readText(linkedGame(), 'src/main.ts')}import { loadPrototypes } from 'spawnwright/loader';
globalThis.mod = (text) => loadPrototypes(app, { 'a.yaml': text }).report;`;
  const adding = (amount: string) => `patch: Creature\ncomponents: { Health: { max: = inherited + ${amount} } }`;
  const outside = folder({ 'hard/a.yaml': `constants: { bonus: 1 }\n---\n${adding('bonus')}`, 'hard/b.txt': 'Mine' });
  const settings = { mods: [path.join(outside, 'hard')] };
  const { root, server, errors, ask, eventually } = await develop({
    'package.json': JSON.stringify({ type: 'module', dependencies: { spawnwright: '*' }, spawnwright: settings }),
    'src/main.ts': main,
  });
  expect(await ask('Promise.all([goblin().max, load("@mods/hard/b.txt")])')).toEqual([21, 'Mine']);
  expect(await ask(`mod('constants: { bonus: 5 }\\n---\\n{ name: Imp, template: Creature }')`)).toBe('');
  expect(await ask('goblin().max')).toBe(25);

  writeFiles(root, { [CREATURE]: creature(30) });
  await eventually('goblin().max').toBe(35);
  writeFiles(outside, { 'hard/a.yaml': `constants: { bonus: 1 }\n---\n${adding('bonus * 2')}` });
  await eventually('[goblin().max, names()]').toEqual([40, ['Goblin', 'Imp']]);

  writeFiles(outside, { 'hard/a.yaml': '' });
  await eventually('goblin().max').toBe(30);
  writeFiles(root, { 'assets/prototypes/goblin.yaml': 'name: Goblin', [CREATURE]: 'name: Beast' });
  await expect.poll(() => server.printed.output).toContain("no longer fits the game's files");
  writeFiles(root, { [CREATURE]: creature(30) });
  await eventually('[neverReloaded, names()]').toEqual([true, ['Goblin', 'Imp']]);
  expect(errors).toEqual([]);
});
