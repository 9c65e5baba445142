// One way of loading one folder: `worker.js <parse|typed|untyped|edit> <folder>`. It prints its figures as JSON.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createApp } from 'spawnwright';
import { parseAllDocuments } from 'yaml';
import { cpuTime, type Figures, median, memoryInUse } from '../measure.ts';
import { TYPES } from './generate.ts';

// What the commands and the dev server run is no entry point, so it is taken from the build by its path.
const built = (file: string): string => new URL(`dist/${file}`, import.meta.resolve('spawnwright/package.json')).href;
const { checkEverything }: typeof import('../../tools/project/check-everything.ts') = await import(
  built('tools/project/check-everything.js')
);
const { LiveContent }: typeof import('../../tools/vite/live-reload/live-content.ts') = await import(
  built('tools/vite/live-reload/live-content.js')
);

const [job = '', assetsRoot = ''] = process.argv.slice(2);
const yamlFiles = (): string[] =>
  readdirSync(assetsRoot, { recursive: true, encoding: 'utf8' }).filter((name) => /\.ya?ml$/.test(name));
const documentsOf = (file: string): { name: string; templates?: string | string[] }[] =>
  parseAllDocuments(readFileSync(path.join(assetsRoot, file), 'utf8').replace(/^\ufeff/, '')).flatMap(
    (each) => each.toJS({ maxAliasCount: -1 }) ?? [],
  );

async function parse(): Promise<Figures> {
  await memoryInUse();
  let prototypes = 0;
  const time = await cpuTime(() => {
    for (const file of yamlFiles()) prototypes += documentsOf(file).length;
  });
  return { time, prototypes };
}

async function load(typed: boolean): Promise<Figures> {
  const app = createApp().register(...(typed ? TYPES : []));
  await memoryInUse();
  let prototypes = 0;
  const time = await cpuTime(() => {
    const verdict = checkEverything({ assetsRoot }, app, { keepUnknown: !typed });
    if (verdict.diagnostics.some(({ severity }) => severity !== 'hint')) throw new Error(verdict.report);
    prototypes = verdict.prototypes;
  });
  return { time, bytes: process.resourceUsage().maxRSS * 1024, prototypes };
}

/** The file of middling size among those that no other inherits from. */
function leafFile(): string {
  const files = yamlFiles().map((file) => ({ file, documents: documentsOf(file) }));
  const userOf = new Map<string, Set<string>>();
  for (const { file, documents } of files) {
    for (const name of documents.flatMap(({ templates = [] }) => templates))
      userOf.set(name, (userOf.get(name) ?? new Set<string>()).add(file));
  }
  const leaves = files.filter(
    ({ file, documents }) =>
      documents.length > 0 &&
      documents.every(({ name }) => [...(userOf.get(name) ?? [])].every((user) => user === file)),
  );
  const sized = leaves.map(({ file }) => ({ file, size: readFileSync(path.join(assetsRoot, file)).length }));
  return sized.sort((a, b) => a.size - b.size)[sized.length >> 1]!.file;
}

/** What the dev server does between a save and its message to the page. */
async function edit(): Promise<Figures> {
  const file = leafFile();
  const live = new LiveContent({
    layout: { assetsRoot },
    keepUnknown: true,
    loadTypes: async () => createApp(),
    select: (library) => library.checkAll(),
  });
  await live.open();
  await memoryInUse();
  const original = readFileSync(path.join(assetsRoot, file), 'utf8');
  const times: number[] = [];
  for (let i = 0; i < 9; i++) {
    writeFileSync(path.join(assetsRoot, file), `${original}\n---\nname: Edited\ncomponents: { Edit: ${i} }\n`);
    const update = (): void => {
      const { bundle, problems } = live.update([file.replaceAll(path.sep, '/')], false);
      if (bundle?.definitions.length !== 1) throw new Error(`The edit did not arrive. ${problems}`);
    };
    times.push(await cpuTime(update));
  }
  writeFileSync(path.join(assetsRoot, file), original);
  return { time: median(times) };
}

const jobs: Record<string, () => Promise<Figures>> = {
  parse,
  edit,
  typed: () => load(true),
  untyped: () => load(false),
};
console.log(JSON.stringify(await jobs[job]!()));
