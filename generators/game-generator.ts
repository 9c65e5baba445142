import path from 'node:path';
import { SpawnwrightError } from '../runtime/reflect/error.ts';
import { findGameRoot } from '../tools/project/game-root.ts';
import { allOrNothing, findConflicts } from './destination.ts';
import { type BaseOptions, Generator } from './libraries.ts';

/** File contents by path from the root of the game, with `/`. */
export type Files = Map<string, Buffer | string>;

/**
 * The base of our generators. Yeoman's own commit asks about conflicts one file at a time, after it has written the
 * earlier ones. Here a conflict stops the run before anything is written, and a failed write is taken back.
 */
export abstract class GameGenerator<Options> extends Generator<Record<string, unknown>, BaseOptions & Options> {
  constructor(args?: string[], options?: BaseOptions) {
    super(args, options, { customInstallTask: true, tasksMatchingPriority: true });
    this.setFeatures({ customCommitTask: () => this.#commit() });
  }

  /** Yeoman would read a name from the package.json of the working folder, and crash on a broken one. */
  override determineAppname(): string {
    return path.basename(this.destinationRoot());
  }

  /** Makes the game that `from` lies in the destination. */
  protected enterGame(from: string): void {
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

  /** Stages new files under `root`. Throws if anything is in their way, or in the way of the paths in `alsoNeeded`. */
  protected createFiles(root: string, files: Files, alsoNeeded: readonly string[] = []): void {
    const conflicts = findConflicts(root, [...files.keys(), ...alsoNeeded]);
    if (conflicts.length > 0) {
      const list = conflicts.map((file) => `  ${path.relative('.', file)}`).join('\n');
      throw new SpawnwrightError('conflict', `Nothing was written, because these are in the way:\n${list}`);
    }
    for (const [name, contents] of files) this.fs.write(path.join(root, name), contents);
  }

  /** Tells the user something. Unlike Yeoman's log, it gives `%` in a name no meaning. */
  protected say(text: string): void {
    console.log(text);
  }

  async #commit(): Promise<void> {
    const staged = this.fs.store.all().filter((file) => file.state !== undefined);
    await allOrNothing(
      staged.map((file) => file.path),
      () => this.fs.commit(),
    );
  }
}
