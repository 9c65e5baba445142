import path from 'node:path';
import { SpawnwrightError } from '../../runtime/reflect/error.ts';
import { GameGenerator } from '../game-generator.ts';
import { packRuntime } from '../runtime/pack.ts';
import { nextSteps } from './next-steps.ts';
import { personalise } from './personalise.ts';
import { DEFAULT_TEMPLATE, findTemplate, readTemplate, type Template } from './templates.ts';

/** The options of the `app` generator. */
export interface AppOptions {
  /** The game's folder. Its name is the game's title. It may exist, if nothing in it would be overwritten. */
  directory: string;
  template?: string;
  skipInstall?: boolean;
  /** For a caller that takes the next steps itself. */
  skipNextSteps?: boolean;
}

/** Installing would rewrite these, so they are in the way like the game's own files. */
const WRITTEN_BY_INSTALL = ['node_modules', 'package-lock.json'];

/** Vite reads the first two in a path as parts of a URL, and the last cuts the PATH of npm's scripts in two. */
const BREAKS_TOOLS = ['#', '?', path.delimiter];

/** Makes a new game from a template, with its own copy of the runtime, and installs it. */
export default class AppGenerator extends GameGenerator<AppOptions> {
  // Not Yeoman's destinationRoot, which makes the folder before we know that the game can be written.
  #folder!: string;
  #template!: Template;

  initializing(): void {
    const { directory, template = DEFAULT_TEMPLATE } = this.options;
    if (directory.trim() === '') {
      throw new SpawnwrightError('usage', 'The name of the folder is empty. Give one, or "." for the current folder.');
    }
    this.#folder = path.resolve(directory);
    this.#template = findTemplate(template);
  }

  async writing(): Promise<void> {
    const runtime = await packRuntime();
    const title = path.basename(this.#folder).replace(/\s+/g, ' ');
    const files = personalise(readTemplate(this.#template), { title, runtime: runtime.specifier });
    files.set(runtime.file, runtime.contents);
    this.createFiles(this.#folder, files, this.options.skipInstall ? [] : WRITTEN_BY_INSTALL);
  }

  async install(): Promise<void> {
    this.say(`Created a ${this.#template.name} game in ${this.#folder}`);
    if (this.options.skipInstall) return;
    this.say('Installing its dependencies...');
    const { failed, exitCode } = await this.spawn('npm', ['install', '--include=dev', '--no-audit', '--no-fund'], {
      cwd: this.#folder,
      stdio: 'inherit',
      reject: false,
    });
    if (!failed) return;
    const cause = exitCode === undefined ? 'did not start or was stopped' : `failed with exit code ${exitCode}`;
    throw new SpawnwrightError(
      'install-failed',
      `\`npm install\` ${cause}. The game's files are all there. To resume:\n\n${nextSteps(this.#folder, { installed: false })}\n`,
    );
  }

  end(): void {
    const harmful = BREAKS_TOOLS.find((character) => this.#folder.includes(character));
    if (harmful) {
      console.warn(
        `\nwarning: npm and Vite cannot run a project with "${harmful}" in its path. ` +
          `Rename or move ${this.#folder} first; the game keeps its title.`,
      );
    }
    if (this.options.skipNextSteps) return;
    this.say(`\nTo play it:\n\n${nextSteps(this.#folder, { installed: !this.options.skipInstall })}\n`);
  }
}
