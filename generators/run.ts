import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { SpawnwrightError } from '../runtime/reflect/error.ts';
import AppGenerator, { type AppOptions } from './app/index.ts';
import ComponentGenerator, { type ComponentOptions } from './component/index.ts';
import { createEnv } from './libraries.ts';
import RuntimeGenerator, { type RuntimeOptions } from './runtime/index.ts';

/** The options of each generator, by its name. */
export interface GeneratorOptions {
  app: AppOptions;
  component: ComponentOptions;
  runtime: RuntimeOptions;
}

const GENERATORS = { app: AppGenerator, component: ComponentGenerator, runtime: RuntimeGenerator };

/** Runs one of our generators in a Yeoman environment of its own, so that no global `yo` is needed. */
export async function runGenerator<Name extends keyof GeneratorOptions>(
  name: Name,
  options: GeneratorOptions[Name],
): Promise<void> {
  // Yeoman's log speaks of its own tasks ("An error occured while running..."). The generators speak for themselves.
  const discard = new Writable({ write: (_chunk, _encoding, done) => done() });
  const environment = createEnv({ stdout: process.stdout, stderr: discard as NodeJS.WriteStream });
  const namespace = `spawnwright:${name}`;
  const resolved = fileURLToPath(new URL(`${name}/index.js`, import.meta.url));
  environment.register(GENERATORS[name], { namespace, resolved });
  const generatorOptions: Record<string, unknown> = { ...options };
  try {
    await environment.run(namespace, generatorOptions);
  } catch (error) {
    // Yeoman reads any .yo-rc.json that it finds, and its message names the broken file.
    const isBrokenJson = error instanceof Error && error.cause instanceof SyntaxError;
    throw isBrokenJson ? new SpawnwrightError('broken-json', error.message) : error;
  }
}
