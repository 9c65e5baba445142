import { Command, CommanderError } from 'commander';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { packageRoot, readManifest } from '../project/own-package.ts';
import { addAddCommand } from './commands/add.ts';
import { addBlenderCommands } from './commands/blender-commands.ts';
import { addContentCommands } from './commands/content-commands.ts';
import { addNewCommand } from './commands/new.ts';
import { addUpdateCommand } from './commands/update.ts';

/** The content or the destination is at fault. */
const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;
/** What a shell gives after Ctrl+C. */
const EXIT_CANCELLED = 130;

/** Each command imports its heavy parts only when it runs, which keeps `--help` and typing mistakes instant. */
function createProgram(): Command {
  const { version, description = '' } = readManifest(packageRoot);
  const program = new Command('spawnwright')
    .description(description)
    .version(version)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  addNewCommand(program);
  addAddCommand(program);
  addContentCommands(program);
  addBlenderCommands(program);
  addUpdateCommand(program);
  return program;
}

/** A refusal by the operating system, such as a full disk or a port in use. Its message names the cause and the path. */
function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

/** Prints what went wrong and gives the exit code. Anything unforeseen is our bug, and keeps its stack trace. */
function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  if (!(error instanceof SpawnwrightError || isSystemError(error))) throw error;
  if (error.code === 'cancelled') {
    console.error(error.message);
    return EXIT_CANCELLED;
  }
  console.error(`error: ${error.message}`);
  return error.code === 'usage' ? EXIT_USAGE : EXIT_FAILURE;
}

/** Runs the command line to its end, which for a server is when it closes, and sets `process.exitCode`. */
export async function runProgram(args: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}
