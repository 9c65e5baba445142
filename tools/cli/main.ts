#!/usr/bin/env node
import { setImmediate } from 'node:timers/promises';
import { runProgram } from './program.ts';

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

// A promise that the game's code left to fail makes the command fail, but does not cut it short: it may be a server.
const reports: Promise<void>[] = [];
process.on('unhandledRejection', (reason) => {
  const wording = import('../vite/unhandled-rejections.ts');
  reports.push(wording.then(({ describeRejection }) => console.error(describeRejection(reason, process.cwd()))));
});

await runProgram(process.argv.slice(2));

// Node tells of a rejection only between turns of its loop.
await setImmediate();
await Promise.all(reports);
if (reports.length > 0) process.exitCode ||= 1;

// A timer or socket that the game's code left open must not keep a finished command running.
for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write('', flushed));
process.exit();
