import { strictEqual } from 'node:assert';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { type Figures, inNewProcess, medians, printTable, type Row } from '../measure.ts';
import { generate } from './generate.ts';

const WORKER = new URL('worker.js', import.meta.url);
const COUNT = 10_000;

/** Loading prototypes, against parsing their YAML and doing nothing else. Without a corpus, the generated set stands in. */
export function benchLoading(rounds: number, corpus: string | undefined): Row[] {
  const scratch = mkdtempSync(path.join(tmpdir(), 'spawnwright-bench-'));
  try {
    return measure(scratch, rounds, corpus);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function measure(scratch: string, rounds: number, corpus: string | undefined): Row[] {
  const [typed, untyped, large, cache] = ['typed', 'untyped', 'large', 'cache'].map((name) =>
    path.join(scratch, name),
  ) as [string, string, string, string];
  generate(typed, COUNT);
  // A copy, since a file of it gets edited.
  if (corpus === undefined) generate(untyped, COUNT);
  else copyWritable(corpus, untyped);
  const cached = (job: string, folder: string): Figures =>
    inNewProcess(WORKER, [job, folder], { XDG_CACHE_HOME: cache });
  const cold = (job: string, folder: string): Figures => {
    rmSync(cache, { recursive: true, force: true });
    return cached(job, folder);
  };

  const samples = Array.from({ length: rounds }, (_, round): Figures => {
    console.error(`Loading, round ${round + 1} of ${rounds}`);
    const runs = {
      parse: cold('parse', untyped),
      cold: cold('untyped', untyped),
      cached: cached('untyped', untyped),
      edit: cached('edit', untyped),
    };
    const typedRuns = { parseTyped: cold('parse', typed), typed: cold('typed', typed) };
    for (const run of [runs.cold, runs.cached]) strictEqual(run.prototypes, runs.parse.prototypes);
    strictEqual(typedRuns.typed.prototypes, COUNT);
    return {
      ...Object.fromEntries(Object.entries({ ...runs, ...typedRuns }).map(([name, { time }]) => [name, time!])),
      bytes: typedRuns.typed.bytes!,
    };
  });
  const times = medians(samples);

  generate(large, COUNT * 10);
  const tenfold = cold('typed', large);
  printTable(
    ['Prototypes', 'µs each to load', 'peak kB each'],
    [
      [COUNT.toLocaleString('en'), (times.typed! * 1000) / COUNT, times.bytes! / 1000 / COUNT],
      [(COUNT * 10).toLocaleString('en'), (tenfold.time! * 100) / COUNT, tenfold.bytes! / 10_000 / COUNT],
    ],
  );
  const row = (name: string, ours: string, baseline: string): Row => ({
    case: name,
    ours: times[ours]!,
    baseline: times[baseline]!,
    baselineName: 'parsing with yaml',
    unit: 'ms',
  });
  return [
    row('load-cold', 'cold', 'parse'),
    row('load-typed', 'typed', 'parseTyped'),
    row('load-cached', 'cached', 'parse'),
    row('reload-one-file', 'edit', 'parse'),
  ];
}

/** The original may be read-only, which a plain copy would carry over. */
function copyWritable(from: string, to: string): void {
  for (const name of readdirSync(from, { recursive: true, encoding: 'utf8' }).filter((each) => /\.ya?ml$/.test(each))) {
    mkdirSync(path.dirname(path.join(to, name)), { recursive: true });
    writeFileSync(path.join(to, name), readFileSync(path.join(from, name)));
  }
}
