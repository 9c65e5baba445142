import path from 'node:path';
import { SpawnwrightError } from '../runtime/core/error.ts';
import { GameGenerator } from './game-generator.ts';
import type { BaseOptions } from './libraries.ts';

/** The options of a generator that adds to a game. */
export interface AdditionOptions {
  name?: string;
  /** Any folder of the game. By default, the working folder. */
  from?: string;
}

/** The base class of the generators that add one named thing to a game, and then refresh the editor's schema. */
export abstract class AdditionGenerator extends GameGenerator<AdditionOptions> {
  /** The name as the user gave it. */
  protected given = '';

  constructor(args?: string[], options?: BaseOptions) {
    super(args, options);
    this.argument('name', { type: String, required: false, description: 'what to call it' });
    // Yeoman discovers tasks only among the methods of the most derived class.
    this.queueTask({ queueName: 'prompting', taskName: 'findOut', method: () => this.#findOut() });
    this.queueTask({ queueName: 'install', taskName: 'refreshSchema', method: () => this.refreshSchema() });
  }

  /** Formats a path for the user, relative to the game's root. */
  protected shown(file: string): string {
    return path.relative(this.destinationRoot(), file).replaceAll(path.sep, '/');
  }

  async #findOut(): Promise<void> {
    this.enterGame(this.options.from);
    if (this.options.name === undefined && !this.hasTerminal) throw new SpawnwrightError('usage', 'Give it a name.');
    this.given = this.options.name ?? (await this.ask<string>({ type: 'input', message: 'Name' }));
  }
}
