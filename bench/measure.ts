// Timing, and running a measurement in a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Figures by name, from one process. */
export type Figures = Record<string, number>;

/** One line of the report. Lower is better. */
export interface Row {
  readonly case: string;
  readonly ours: number;
  readonly baseline: number;
  readonly baselineName: string;
  readonly unit: string;
}

/** Milliseconds of CPU time on all threads: the collector's and the compiler's count, and other programs' do not. */
export async function cpuTime(work: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** Bytes in use, on the heap and in array buffers. */
export async function memoryInUse(): Promise<number> {
  // Buffers are freed by a thread of their own, some time after the collection that found them dead.
  for (let i = 0; i < 3; i++) {
    globalThis.gc!();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The median of each figure over several rounds. */
export function medians(rounds: readonly Figures[]): Figures {
  return Object.fromEntries(
    Object.keys(rounds[0]!).map((name) => [name, median(rounds.map((figures) => figures[name]!))]),
  );
}

/** Runs a script in a new process, so that no measurement warms or litters another, and takes the JSON that it prints. */
export function inNewProcess<Result = Figures>(
  script: URL,
  args: readonly string[],
  env: NodeJS.ProcessEnv = {},
): Result {
  const flags = ['--expose-gc', '--max-old-space-size=8192'];
  const output = execFileSync(process.execPath, [...flags, fileURLToPath(script), ...args], {
    encoding: 'utf8',
    env: { ...process.env, NODE_ENV: 'production', ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output.trimEnd().split('\n').at(-1)!);
}

export function printTable(
  heading: readonly string[],
  rows: readonly (readonly (string | number | undefined)[])[],
): void {
  const text = (cell: string | number | undefined): string =>
    typeof cell === 'number' ? String(Number(cell.toPrecision(3))) : (cell ?? '-');
  const lines = [heading, ...rows].map((row) => row.map(text));
  const widths = heading.map((_, column) => Math.max(...lines.map((line) => line[column]!.length)));
  console.log(
    `\n${lines
      .map((line) =>
        line
          .map((cell, column) => cell.padEnd(widths[column]!))
          .join('  ')
          .trimEnd(),
      )
      .join('\n')}`,
  );
}
