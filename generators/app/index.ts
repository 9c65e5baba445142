import path from 'node:path';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { GameGenerator } from '../game-generator.ts';
import type { BaseOptions } from '../libraries.ts';
import { choosePackageManager, type PackageManager, rewriteCommands } from '../package-managers.ts';
import { nextSteps } from '../shell-commands.ts';
import { packRuntime } from '../update/pack.ts';
import { APP_HELP, type AppOptions } from './flags.ts';
import { startRepository } from './git.ts';
import { personalise } from './personalise.ts';
import { type Answers, type Ask, collectAnswers } from './questions.ts';
import { readTemplate } from './templates.ts';

/**
 * Characters that break tools when a path has them. Vite reads `#` and `?` as URL syntax, the delimiter splits the PATH
 * of npm scripts, and on Windows `&` and `^` are syntax in the .cmd shims of a package's commands.
 */
const BREAKS_TOOLS = ['#', '?', path.delimiter, ...(process.platform === 'win32' ? ['&', '^'] : [])];

/** Makes a new game from a template, with its own copy of the runtime, and installs it. */
export default class AppGenerator extends GameGenerator<AppOptions> {
  // The folder is not Yeoman's destinationRoot, because Yeoman creates that before conflicts have been checked.
  #answers!: Answers;
  #manager!: PackageManager;
  #stepsBegun = 0;

  constructor(args?: string[], options?: BaseOptions) {
    super(args, options);
    this.argument('directory', { type: String, required: false, description: APP_HELP.directory });
    this.option('title', { type: String, description: APP_HELP.title });
    this.option('template', { type: String, alias: 't', description: APP_HELP.template });
    this.option('install', { type: Boolean, description: APP_HELP.install });
    this.option('git', { type: Boolean, description: APP_HELP.git });
    this.option('package-manager', { type: String, description: APP_HELP.packageManager });
    this.option('yes', { type: Boolean, alias: 'y', description: APP_HELP.yes });
  }

  async prompting(): Promise<void> {
    const { directory, yes, install, skipInstall, packageManager } = this.options;
    this.#manager = choosePackageManager(packageManager);
    const asks = this.hasTerminal && !yes;
    if (directory === undefined && !asks && !yes) {
      throw new SpawnwrightError('usage', 'Name the folder of the game, as in `spawnwright new my-game`.');
    }
    const ask: Ask = async (question) => (asks ? this.ask(question) : question.default!);
    this.#answers = await collectAnswers(
      { ...this.options, install: skipInstall ? false : install },
      this.#manager,
      ask,
    );
  }

  async writing(): Promise<void> {
    const { folder, title, template, install } = this.#answers;
    this.holdInterruptions();
    const runtime = await packRuntime();
    const original = readTemplate(template);
    original.set('README.md', rewriteCommands(this.#manager, String(original.get('README.md'))));
    const files = personalise(original, { title, runtime: runtime.specifier });
    files.set(runtime.file, runtime.contents);
    for (const [name, contents] of Object.entries(this.#manager.settings ?? {})) files.set(name, contents);
    // Installing would overwrite these, so they count as conflicts too.
    this.createFiles(folder, files, install ? ['node_modules', ...this.#manager.lockFiles] : []);
    this.#begin(`Writing the ${template.name} game to ${folder}`);
  }

  async install(): Promise<void> {
    const { folder, git, install } = this.#answers;
    if (git) {
      this.#begin('Starting a git repository');
      const gitError = startRepository(folder);
      if (gitError !== undefined) console.warn(`warning: the game has no repository: ${gitError}`);
    }
    if (!install) return;
    this.#begin(`Installing the dependencies with ${this.#manager.name}`);
    const failure = await this.installWith(this.#manager, folder);
    if (failure === undefined) return;
    const steps = nextSteps(folder, this.#manager, { installed: false });
    throw new SpawnwrightError(
      'install-failed',
      `${failure}. The game's files are all there. To resume:\n\n${steps}\n`,
    );
  }

  end(): void {
    const { folder, title, install } = this.#answers;
    const harmful = BREAKS_TOOLS.find((character) => folder.includes(character));
    if (harmful) {
      console.warn(
        `\nwarning: ${this.#manager.name} and Vite cannot run a project with "${harmful}" in its path. ` +
          `Rename or move ${folder} first; the game keeps its title.`,
      );
    }
    if (this.options.skipNextSteps) return;
    this.say(`\nTo play ${title}:\n\n${nextSteps(folder, this.#manager, { installed: install })}\n`);
  }

  #begin(step: string): void {
    const steps = 1 + Number(this.#answers.git) + Number(this.#answers.install);
    this.say(`[${++this.#stepsBegun}/${steps}] ${step}`);
  }
}
