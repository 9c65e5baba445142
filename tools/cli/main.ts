#!/usr/bin/env node
import { setImmediate } from 'node:timers/promises';
import { runProgram } from './program.ts';

// A reader such as `head` may close the pipe early, which is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

// An unhandled rejection in the game's code sets the exit code, but does not end the command, which may be a server.
const reports: Promise<void>[] = [];
process.on('unhandledRejection', (reason) => {
  const wording = import('../vite/unhandled-rejections.ts');
  reports.push(wording.then(({ describeRejection }) => console.error(describeRejection(reason, process.cwd()))));
});

await runProgram(process.argv.slice(2));

// Node reports a rejection only between turns of the event loop.
await setImmediate();
await Promise.all(reports);
if (reports.length > 0) process.exitCode ||= 1;

// A timer or socket that the game's code left open must not keep a finished command running.
for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write('', flushed));
process.exit();
