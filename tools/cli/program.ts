import { Command, CommanderError } from 'commander';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { packageRoot, readManifest } from '../project/own-package.ts';
import { addAddCommand } from './commands/add.ts';
import { addBlenderCommands } from './commands/blender-commands.ts';
import { addContentCommands } from './commands/content-commands.ts';
import { addNewCommand } from './commands/new.ts';
import { addUpdateCommand } from './commands/update.ts';

/** The content or the destination has a problem. */
const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;
/** The shell's conventional exit code for Ctrl+C. */
const EXIT_CANCELLED = 130;

/** Each command imports its heavy modules only when it runs, which keeps `--help` and usage errors fast. */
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

/** An operating system error, such as a full disk or a port in use. Its message names the cause and the path. */
function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

/** Prints an error and returns the exit code. An unexpected error is a bug, and is rethrown with its stack trace. */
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

/** Runs a command until it ends (for a server, until it closes), and sets `process.exitCode`. */
export async function runProgram(args: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}
