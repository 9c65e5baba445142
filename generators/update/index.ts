import { existsSync, readFileSync, rmSync } from 'node:fs';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { packageRoot, readManifest } from '../../tools/project/own-package.ts';
import { snapshotFile } from '../destination.ts';
import { GameGenerator } from '../game-generator.ts';
import type { BaseOptions } from '../libraries.ts';
import { choosePackageManager, type PackageManager } from '../package-managers.ts';
import { withRuntime } from './manifest.ts';
import { packRuntime, VENDORED_SPECIFIER } from './pack.ts';

/** The options of the `update` generator. */
export interface UpdateOptions {
  /** Any folder of the game. By default, the working folder. */
  from?: string;
  packageManager?: string;
}

/** Replaces a game's vendored runtime with the running one. If that cannot be installed, the game keeps the old one. */
export default class UpdateGenerator extends GameGenerator<UpdateOptions> {
  #manager!: PackageManager;
  #pending?: { oldFile: string; newFile: string; changes: string[]; undoes: (() => void)[] };

  constructor(args?: string[], options?: BaseOptions) {
    super(args, options);
    this.option('package-manager', { type: String, description: 'npm, pnpm, yarn or bun' });
  }

  initializing(): void {
    this.enterGame(this.options.from);
    this.#manager = choosePackageManager(this.options.packageManager, this.destinationRoot());
  }

  async writing(): Promise<void> {
    const { dependencies, devDependencies } = readManifest(this.destinationRoot());
    const specifier = dependencies?.spawnwright ?? devDependencies?.spawnwright ?? '';
    const oldFile = VENDORED_SPECIFIER.exec(specifier)?.[1];
    if (oldFile === undefined) {
      throw new SpawnwrightError(
        'not-vendored',
        `This game gets spawnwright from "${specifier}", not from vendor/. Update it with ${this.#manager.name}.`,
      );
    }

    this.holdInterruptions();
    const runtime = await packRuntime();
    const [manifest, tarball] = [this.destinationPath('package.json'), this.destinationPath(runtime.file)];
    const peers = readManifest(packageRoot).peerDependencies ?? {};
    const { text, changes } = withRuntime(readFileSync(manifest, 'utf8'), runtime.specifier, peers);
    if (changes.length === 0 && existsSync(tarball)) {
      this.say(`The game already has the Spawnwright that is running, from ${packageRoot}.`);
      return;
    }

    const locks = this.#manager.lockFiles.map((file) => this.destinationPath(file));
    this.#pending = {
      oldFile,
      newFile: runtime.file,
      changes,
      undoes: [manifest, tarball, ...locks].map(snapshotFile),
    };
    this.fs.write(tarball, runtime.contents);
    this.fs.write(manifest, text);
  }

  async install(): Promise<void> {
    if (!this.#pending) return;
    const { oldFile, newFile, changes, undoes } = this.#pending;
    this.say(`Installing ${newFile} with ${this.#manager.name}`);
    const failure = await this.installWith(this.#manager, this.destinationRoot());
    if (failure !== undefined) {
      for (const undo of undoes) undo();
      throw new SpawnwrightError(
        'install-failed',
        `${failure}, so package.json, the lock file and vendor/ are as they were.\n` +
          `Run the update again, or \`${this.#manager.name} install\` to go on with the old version.`,
      );
    }
    if (oldFile !== newFile) rmSync(this.destinationPath(oldFile), { force: true });
    await this.refreshSchema();
    const list = changes.map((change) => `  ${change}\n`).join('');
    this.say(`\nUpdated the game.\n${list}Commit vendor/ together with package.json and the lock file.`);
  }
}
