import { type ChildProcess, spawnSync } from 'node:child_process';
import path from 'node:path';
import spawn from 'cross-spawn';
import { onTestFinished } from 'vitest';
import { repository } from './folder.ts';

/** The built `spawnwright` command. `npm test` builds it; before a bare `vitest`, run `npm run build`. */
export const bin = path.join(repository, 'dist/tools/cli/main.js');

export interface RunOptions {
  cwd?: string;
  /** Added to the environment. */
  env?: Record<string, string>;
}

/** What a program has printed. `output` is both streams, in the order of arrival. */
export interface Printed {
  stdout: string;
  stderr: string;
  output: string;
}

export interface Outcome extends Printed {
  /** The exit code, or null after a signal. */
  status: number | null;
}

export interface Started {
  /** Grows as the program prints. */
  printed: Printed;
  ended: Promise<Outcome>;
  isRunning(): boolean;
  /** Ends the program and all that it started. Happens anyway when the test ends. */
  stop(): Promise<void>;
}

const isWindows = process.platform === 'win32';

/** The environment of a user's shell: without what Vitest and the enclosing `npm run` have added. */
function userEnvironment(): NodeJS.ProcessEnv {
  const added =
    /^(VITEST.*|TEST|NODE_ENV|NODE_PATH|MODE|DEV|PROD|SSR|BASE_URL|FORCE_COLOR|npm_(package|lifecycle)_.*)$/;
  const entries = Object.entries(process.env).filter(([name]) => !added.test(name));
  // Our own tools on the path would hide one that a game forgot to install.
  const withoutOurTools = (list = '') =>
    list
      .split(path.delimiter)
      .filter((entry) => !entry.endsWith(path.join('node_modules', '.bin')))
      .join(path.delimiter);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, /^path$/i.test(name) ? withoutOurTools(value) : value]),
  );
}

function endProcessTree({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (isWindows) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  else process.kill(-pid, 'SIGKILL');
}

/** Starts a program in a process group of its own, with no terminal. */
export function start(command: string, args: string[], { cwd, env }: RunOptions = {}): Started {
  const child = spawn(command, args, {
    cwd,
    env: { ...userEnvironment(), NO_COLOR: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: !isWindows,
  });
  const printed = { stdout: '', stderr: '', output: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.setEncoding('utf8').on('data', (text: string) => {
      printed[stream] += text;
      printed.output += text;
    });
  }
  const ended = new Promise<Outcome>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...printed }));
  });
  const isRunning = () => child.pid !== undefined && child.exitCode === null && child.signalCode === null;
  const stop = async () => {
    if (!isRunning()) return;
    endProcessTree(child);
    await ended;
  };
  onTestFinished(stop);
  return { printed, ended, isRunning, stop };
}

/** Runs a program to its end, whatever its exit code. */
export function run(command: string, args: string[], options?: RunOptions): Promise<Outcome> {
  return start(command, args, options).ended;
}

/** Runs a program, and fails the test with its output unless it exits with 0. */
export async function mustRun(command: string, args: string[], options?: RunOptions): Promise<Outcome> {
  const outcome = await run(command, args, options);
  if (outcome.status !== 0)
    throw new Error(`${command} ${args.join(' ')} exited ${outcome.status}:\n${outcome.output}`);
  return outcome;
}

/** Runs the built `spawnwright` command. */
export function cli(args: string[], options?: RunOptions): Promise<Outcome> {
  return run(process.execPath, [bin, ...args], options);
}

/** Matches a line of a stack trace, which a user's mistake must never print. */
export const STACK_TRACE = /^\s+at .*:\d+:\d+\)?$/m;
