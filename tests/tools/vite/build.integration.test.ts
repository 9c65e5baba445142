import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { parseSync, Visitor } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { repository } from '../../support/folder.ts';
import { glb } from '../../support/gltf.ts';
import {
  listFiles,
  mustRun,
  openPage,
  readFiles,
  readText,
  run,
  STACK_TRACE,
  writeFiles,
} from '../../support/index.ts';
import { linkedGame, linkPackages, vite } from '../linked-game.ts';

const POLICY = "script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:";
const SUB_PATH = '/games/goblins/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };
/** Text that survives minifying: one of the YAML parser's codes, and a message of Ajv. */
const PARSERS = [/BLOCK_AS_IMPLICIT_KEY/, /must NOT have additional properties/];

/** Builds a game, and opens it as a plain web host would serve it, from a sub-path. */
async function buildAndOpen(cwd: string, policy: string) {
  await mustRun(process.execPath, [vite, 'build'], { cwd });
  const dist = path.join(cwd, 'dist');
  const files = new Map(listFiles(dist).map((file) => [SUB_PATH + file, readFileSync(path.join(dist, file))]));
  const server = createServer(({ url = '' }, response) => {
    const type = TYPES[path.extname(url)] ?? 'application/octet-stream';
    const headers = { 'Content-Type': type, 'Content-Security-Policy': policy };
    response.writeHead(files.has(url) ? 200 : 404, headers).end(files.get(url));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const opened = await openPage(`http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}index.html`);
  const text = Object.values(readFiles(dist)).join('\n');
  return { ...opened, dist, parsers: PARSERS.map((mark) => mark.test(text)) };
}

test('a build runs from a sub-path under a strict policy, without parsers, prototype files or working files', async () => {
  const cwd = linkedGame({
    'assets/blueprints/Chest.glb': glb(),
    'assets/Chest.blend': '',
    'assets/story.txt': 'Once',
  });
  const { page, errors, dist, parsers } = await buildAndOpen(cwd, POLICY);
  expect(await page.evaluate('goblin()')).toMatchObject({ max: 20, y: 7 });
  expect(await page.evaluate('load("story.txt")')).toBe('Once');
  expect(errors).toEqual([]);
  expect(listFiles(path.join(dist, 'assets'))).toEqual(['blueprints/Chest.glb', 'story.txt']);
  expect(parsers).toEqual([false, false]);
});

/** The sentences in a file's strings, without those parts that are too short to be told from other text. */
function sentencesIn(file: string): string[] {
  const found: string[] = [];
  new Visitor({
    Literal: ({ value }) => void found.push(String(value)),
    TemplateElement: ({ value }) => void found.push(value.cooked ?? ''),
  }).visit(parseSync(file, readText(repository, file)).program);
  return found.filter((text) => /^[^"'\n]{24,}$/.test(text) && /\w \w+ \w/.test(text));
}

test('a build prints its hints, and carries none of them, nor any development check or rule', async () => {
  const cwd = linkedGame({ 'assets/prototypes/Glow.yaml': 'components: { Bloom: }' });
  const extras = "import { physics } from 'spawnwright/physics';\napp.addPlugins(physics);";
  writeFiles(cwd, { 'src/main.ts': readText(cwd, 'src/main.ts') + extras });
  linkPackages(cwd, ['@dimforge']);
  const { output } = await mustRun(process.execPath, [vite, 'build'], { cwd });
  expect(output.match(/hint \[missing-companion\]/g)).toHaveLength(1);

  const scripts = Object.values(readFiles(path.join(cwd, 'dist'))).join('\n');
  const sources = ['tools/development', 'runtime/rules']
    .flatMap((top) => listFiles(path.join(repository, top)).map((file) => `${top}/${file}`))
    .concat('tools/vite/client/live-client.ts', 'runtime/prototypes/check/trees/tree-checker.ts');
  const sentences = sources.flatMap(sentencesIn);
  // What does ship is found in the same way.
  expect(sentencesIn('runtime/input/actions.ts').filter((text) => scripts.includes(text))).not.toEqual([]);
  expect(sentences.length).toBeGreaterThan(50);
  expect([...sentences, 'missing-companion', 'unknown-clip'].filter((text) => scripts.includes(text))).toEqual([]);
});

test('a build with spawnwright/loader checks and applies mods in the browser', async () => {
  const cwd = linkedGame();
  const modding = "import { loadPrototypes } from 'spawnwright/loader';\nglobalThis.loadPrototypes = loadPrototypes;";
  writeFiles(cwd, { 'src/main.ts': readText(cwd, 'src/main.ts') + modding });
  const { page, errors, parsers } = await buildAndOpen(cwd, POLICY);
  const mod = (max: string) =>
    page.evaluate(`loadPrototypes(app, { 'Creature.yaml': 'components: { Health: { max: ${max} } }' })`);

  expect(await mod('many')).toMatchObject({ ok: false, report: expect.stringContaining('Creature.yaml:1:') });
  expect(await mod('99')).toMatchObject({ ok: true, names: ['Creature'] });
  expect(await page.evaluate('goblin()')).toMatchObject({ max: 99, y: 7 });
  expect(errors).toEqual([]);
  expect(parsers).toEqual([true, false]);
});

/** Text that survives minifying: a message of the evaluator, one of jsep, and a code of papaparse. */
const LANGUAGE = [/There is no constant, parameter/, /Unclosed quote after/, /UndetectableDelimiter/];
const carried = (dist: string) => LANGUAGE.map((mark) => mark.test(Object.values(readFiles(dist)).join()));
const FORMULAS = {
  'assets/prototypes/goblin.yaml': `
    - constants: { bonus: 3, secret: only for mods }
    - { name: Goblin, template: Creature, at: [0, 0, 0], components: { Health: { max: = inherited * 2 + bonus } } }
    - { name: = row.name, for: { row: { table: rats.csv } }, grid: { legend: { g: Goblin }, rows: [gg] } }`,
  'assets/rats.csv': 'name\nRat\n',
};

test('a game with neither mods nor parameters ships no evaluator, and no table that only feeds prototypes', async () => {
  const cwd = linkedGame({ ...FORMULAS, 'assets/own.csv': 'a\n1\n' });
  const { page, errors, dist } = await buildAndOpen(cwd, POLICY);
  expect(await page.evaluate('[goblin().max, names()]')).toEqual([43, ['Goblin', 'Rat']]);
  expect([errors, carried(dist)]).toEqual([[], [false, false, false]]);
  expect(Object.values(readFiles(dist)).join()).not.toMatch(/only for mods|inherited \* 2/);
  expect(listFiles(path.join(dist, 'assets'))).toEqual(['own.csv']);
});

test('a game with parameters ships the evaluator but no parser, and the assets of the mods in its settings', async () => {
  const cwd = linkedGame({
    'package.json': JSON.stringify({
      type: 'module',
      dependencies: { spawnwright: '*' },
      spawnwright: { mods: ['mods/hard'] },
    }),
    'mods/hard/a.yaml': 'patch: Goblin\nparams: { level: 2 }\ncomponents: { Health: { max: = inherited * level } }',
    'mods/hard/atlas.json': '{ "frames": {} }',
  });
  const spawning = `import { params } from 'spawnwright';
globalThis.maxAt = (level) => world.read(world.spawn('Goblin', params({ level })), Health).max;`;
  writeFiles(cwd, { 'src/main.ts': readText(cwd, 'src/main.ts') + spawning });
  const { page, errors, dist, parsers } = await buildAndOpen(cwd, POLICY);
  expect(await page.evaluate('[goblin().max, maxAt(5)]')).toEqual([40, 100]);
  expect([errors, parsers, carried(dist)]).toEqual([[], [false, false], [true, false, false]]);
  expect(listFiles(path.join(dist, 'assets'))).toEqual(['@mods/hard/atlas.json']);
});

test('a loader that is imported lazily sets constants anew and patches, under a strict policy', async () => {
  const cwd = linkedGame(FORMULAS);
  const modding = `globalThis.mod = async (text) =>
  (await import('spawnwright/loader')).loadPrototypes(app, { 'a.yaml': text }).ok && [goblin().max];`;
  writeFiles(cwd, { 'src/main.ts': readText(cwd, 'src/main.ts') + modding });
  const { page, errors, dist } = await buildAndOpen(cwd, POLICY);
  const mod = (text: string) => page.evaluate(`mod(${JSON.stringify(text)})`);
  expect(await mod('{')).toBe(false);
  expect(await page.evaluate('app.world.spawn("Rat") && goblin().max')).toBe(43);
  expect(await mod('constants: { bonus: 5 }')).toEqual([45]);
  expect(await mod('patch: Creature\ncomponents: { Health: { max: 1 } }')).toEqual([5]);
  expect([errors, carried(dist)]).toEqual([[], [true, true, true]]);
  const [, entry] = /src="\.\/([^"]+)"/.exec(readText(dist, 'index.html'))!;
  expect(readText(dist, entry!)).not.toContain('only for mods');
});

test('a mistake in a file fails the build with its diagnostic', async () => {
  const cwd = linkedGame({ 'assets/levels/bad.yaml': 'components:\n  Helth:\n' });
  const { status, output } = await run(process.execPath, [vite, 'build'], { cwd });
  expect(status).toBe(1);
  expect(output).toMatch(/assets\/levels\/bad\.yaml:2:3.*Did you mean "Health"/);
  expect(output).not.toMatch(STACK_TRACE);
  expect(existsSync(path.join(cwd, 'dist'))).toBe(false);
});
