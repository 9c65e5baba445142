import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { SpawnwrightError } from '../runtime/core/error.ts';
import type { AdditionOptions } from './addition-generator.ts';
import type { AppOptions } from './app/flags.ts';
import { cancelled } from './game-generator.ts';
import { createEnv } from './libraries.ts';
import type { UpdateOptions } from './update/index.ts';

/** The options of each generator, by its name, which is also its folder. */
export interface GeneratorOptions extends Record<'component' | 'prototype' | 'system' | 'level', AdditionOptions> {
  app: AppOptions;
  update: UpdateOptions;
}

/** Runs one of our generators in a Yeoman environment of its own, so that no global `yo` is needed. */
export async function runGenerator<Name extends keyof GeneratorOptions>(
  name: Name,
  options: GeneratorOptions[Name],
): Promise<void> {
  // Discard Yeoman's log, which is about its own tasks. The generators print their own messages.
  const discard = new Writable({ write: (_chunk, _encoding, done) => done() });
  const environment = createEnv({ stdout: process.stdout, stderr: discard as NodeJS.WriteStream });
  const namespace = `spawnwright:${name}`;
  const url = new URL(`${name}/index.js`, import.meta.url);
  environment.register((await import(url.href)).default, { namespace, resolved: fileURLToPath(url) });
  // Yeoman would turn an undefined option into the text "undefined".
  const generatorOptions = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  try {
    await environment.run(namespace, generatorOptions);
  } catch (error) {
    if (error instanceof Error && error.name === 'ExitPromptError') throw cancelled();
    // Yeoman reads any .yo-rc.json that it finds, and its message names the broken file.
    const isBrokenJson = error instanceof Error && error.cause instanceof SyntaxError;
    throw isBrokenJson ? new SpawnwrightError('broken-json', error.message) : error;
  }
}
