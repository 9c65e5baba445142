// `npm run bench -- [--json <file>] [--corpus <dir>] [--rounds <count>] [--only <suite>]`
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchDrawing } from './draw/suite.ts';
import { benchEcs } from './ecs/suite.ts';
import { benchFog } from './fog/suite.ts';
import { benchLoading } from './load/suite.ts';
import { printTable, type Row } from './measure.ts';

const text = { type: 'string' } as const;
const { values } = parseArgs({ options: { json: text, corpus: text, only: text, rounds: { ...text, default: '5' } } });
const rounds = Number(values.rounds);
const suites: Record<string, () => Row[] | Promise<Row[]>> = {
  ecs: () => benchEcs(rounds),
  load: () => benchLoading(rounds, values.corpus),
  draw: () => benchDrawing(rounds),
  fog: () => benchFog(rounds),
};
const chosen = Object.entries(suites).filter(([name]) => (values.only ?? name) === name);
if (!Number.isInteger(rounds) || rounds < 1 || chosen.length === 0) {
  console.error(`--rounds takes a whole number from 1, and --only one of ${Object.keys(suites).join(', ')}.`);
  process.exit(2);
}

console.log(
  `Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}. Medians of ${rounds} interleaved rounds.`,
);
const rows: Row[] = [];
for (const [, run] of chosen) rows.push(...(await run()));
printTable(
  ['Case', 'Ours', 'Baseline', 'Unit', 'Ratio', 'Against'],
  rows.map((row) => [row.case, row.ours, row.baseline, row.unit, row.ours / row.baseline, row.baselineName]),
);
if (values.json !== undefined) writeFileSync(values.json, `${JSON.stringify(rows, null, 2)}\n`);
