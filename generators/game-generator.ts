import { createRequire } from 'node:module';
import path from 'node:path';
import { SpawnwrightError } from '../runtime/core/error.ts';
import { findGameRoot } from '../tools/project/game-root.ts';
import { isInstalledIn } from '../tools/project/peer-dependencies.ts';
import { allOrNothing, findConflicts } from './destination.ts';
import { type BaseOptions, Generator } from './libraries.ts';
import { INSTALL_ENVIRONMENT, type PackageManager } from './package-managers.ts';

/** File contents by path from the root of the game, with `/`. */
export type GeneratedFiles = Map<string, Buffer | string>;

/** One question on the terminal. */
export interface Question<Answer> {
  type: 'input' | 'confirm' | 'select';
  message: string;
  default?: Answer;
  choices?: { value: Answer; name: string; short: string }[];
  /** Returns true, or what is wrong with the answer. */
  validate?(answer: string): true | string;
}

/** The error for a Ctrl+C that came before the files were written. */
export const cancelled = (): SpawnwrightError => new SpawnwrightError('cancelled', 'Cancelled. Nothing was written.');

/**
 * The base class of all generators. Yeoman's own commit asks about conflicts one file at a time, after it has written
 * the earlier ones. Here a conflict stops the run before anything is written, and a failed write is rolled back.
 */
export abstract class GameGenerator<Options> extends Generator<Record<string, unknown>, BaseOptions & Options> {
  /** Without a TTY, a prompt would hang or exit with a success code. */
  protected readonly hasTerminal = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  #isInterrupted = false;

  constructor(args?: string[], options?: BaseOptions) {
    super(args, options, { customInstallTask: true, tasksMatchingPriority: true });
    this.setFeatures({ customCommitTask: () => this.#commit() });
  }

  /** Yeoman would read a name from the package.json of the working folder, and crash on a broken one. */
  override determineAppname(): string {
    return path.basename(this.destinationRoot());
  }

  /** Sets the destination root to the game that contains `from`. */
  protected enterGame(from = process.cwd()): void {
    const root = findGameRoot(from);
    if (root === undefined) {
      throw new SpawnwrightError(
        'no-game',
        `${from} is not inside a game: no package.json there or above depends on spawnwright.\n` +
          'Change to the folder of a game, or make one with `spawnwright new <dir>`.',
      );
    }
    this.destinationRoot(root);
  }

  /** Stages new files under `root`. Throws if they, or the paths in `alsoNeeded`, conflict with existing files. */
  protected createFiles(root: string, files: GeneratedFiles, alsoNeeded: readonly string[] = []): void {
    const conflicts = findConflicts(root, [...files.keys(), ...alsoNeeded]);
    if (conflicts.length > 0) {
      const list = conflicts.map((file) => `  ${path.relative('.', file)}`).join('\n');
      throw new SpawnwrightError('conflict', `Nothing was written, because these are in the way:\n${list}`);
    }
    for (const [name, contents] of files) this.fs.write(path.join(root, name), contents);
  }

  /** Prints a message. Unlike Yeoman's log, it does not treat `%` as a format specifier. */
  protected say(text: string): void {
    console.log(text);
  }

  /** Asks on the terminal. Unlike Yeoman's `prompt`, it reads and writes no file of remembered answers. */
  protected async ask<Answer>(question: Question<Answer>): Promise<Answer> {
    const { answer } = await this.env.adapter.prompt([{ ...question, name: 'answer' }] as never);
    return answer;
  }

  /** From now on the first Ctrl+C ends the run at the next safe point, instead of in the middle of a write. */
  protected holdInterruptions(): void {
    const note = (): void => {
      if (this.#isInterrupted) process.exit(130);
      this.#isInterrupted = true;
    };
    process.on('SIGINT', note);
    this.once('end', () => process.off('SIGINT', note));
  }

  /** Installs the dependencies of `folder`, showing the package manager's output. Returns the cause of a failure. */
  protected async installWith({ name, installFlags }: PackageManager, folder: string): Promise<string | undefined> {
    const command = `\`${name} install\``;
    if (this.#isInterrupted) return `${command} was stopped`;
    const { failed, exitCode, signal } = await this.spawn(name, ['install', ...installFlags], {
      cwd: folder,
      env: INSTALL_ENVIRONMENT,
      stdio: 'inherit',
      reject: false,
    });
    if (this.#isInterrupted) return `${command} was stopped`;
    if (!failed) return undefined;
    if (signal !== undefined) return `${command} was stopped by ${signal}`;
    return exitCode === undefined ? `${command} did not start` : `${command} failed with exit code ${exitCode}`;
  }

  /** Regenerates the schema with the game's own Spawnwright, which may differ from this one. A failure only warns. */
  protected async refreshSchema(): Promise<void> {
    const cwd = this.destinationRoot();
    if (!isInstalledIn(cwd, 'spawnwright')) return;
    const installed = createRequire(path.join(cwd, 'package.json')).resolve('spawnwright/package.json');
    const command = path.join(installed, '../dist/tools/cli/main.js');
    const options = { cwd, stdio: 'pipe', reject: false } as const;
    const { failed, stdout, stderr } = await this.spawn(process.execPath, [command, 'schema'], options);
    if (failed) console.error(`The editor's schema was not updated. ${String(stderr).replace(/^error: /, '')}`);
    else this.say(String(stdout));
  }

  async #commit(): Promise<void> {
    if (this.#isInterrupted) throw cancelled();
    const staged = this.fs.store.all().filter((file) => file.state !== undefined);
    await allOrNothing(
      staged.map((file) => file.path),
      () => this.fs.commit(),
    );
  }
}
