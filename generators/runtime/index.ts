import { existsSync, readFileSync } from 'node:fs';
import { readManifest } from '../../tools/project/own-package.ts';
import { GameGenerator } from '../game-generator.ts';
import { packRuntime, VENDORED_SPECIFIER } from './pack.ts';

/** The options of the `runtime` generator. */
export interface RuntimeOptions {
  /** Any folder of the game. */
  from: string;
}

/** Replaces a game's vendored runtime with the running one, for the next install to pick up. */
export default class RuntimeGenerator extends GameGenerator<RuntimeOptions> {
  initializing(): void {
    this.enterGame(this.options.from);
  }

  async writing(): Promise<void> {
    const { dependencies, devDependencies } = readManifest(this.destinationRoot());
    const specifier = dependencies?.spawnwright ?? devDependencies?.spawnwright ?? '';
    const oldFile = VENDORED_SPECIFIER.exec(specifier)?.[1];
    // The user has chosen another source for the runtime.
    if (oldFile === undefined) return;

    const runtime = await packRuntime();
    if (!existsSync(this.destinationPath(runtime.file))) {
      this.fs.write(this.destinationPath(runtime.file), runtime.contents);
    }
    if (runtime.file === oldFile) return;

    // Replacing the text keeps the rest of the file as its owner wrote it.
    const manifestFile = this.destinationPath('package.json');
    this.fs.write(manifestFile, readFileSync(manifestFile, 'utf8').replace(specifier, runtime.specifier));
    if (existsSync(this.destinationPath(oldFile))) this.fs.delete(this.destinationPath(oldFile));
    this.say(`Updated the runtime to ${runtime.file}`);
  }
}
