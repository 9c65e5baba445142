import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { type Manifest, packageRoot, readManifest } from '../../tools/project/own-package.ts';
import type { GeneratedFiles } from '../game-generator.ts';
import { listSourceFiles } from '../source-files.ts';

/** What `new` makes unless told otherwise. */
export const DEFAULT_TEMPLATE = 'explorer';

/** A game in templates/. */
export interface StarterGame {
  name: string;
  description: string;
  folder: string;
}

/** `npm pack` drops these files, so templates hold them under another name. */
const RENAMED = new Map([['_gitignore', '.gitignore']]);

const HOME = path.join(packageRoot, 'templates');
/** The folder of files that every template shares. */
const SHARED = 'shared';

/** Every folder of templates/ that is a game. */
export function listTemplates(): StarterGame[] {
  return readdirSync(HOME)
    .filter((name) => name !== SHARED)
    .sort()
    .map((name) => ({ name, folder: path.join(HOME, name) }))
    .filter(({ folder }) => existsSync(path.join(folder, 'package.json')))
    .map(({ name, folder }) => ({ name, folder, description: readManifest(folder).description ?? '' }));
}

/** One line for each template, for help and errors. */
export function describeTemplates(): string {
  const templates = listTemplates();
  const width = Math.max(...templates.map(({ name }) => name.length));
  return templates.map(({ name, description }) => `  ${name.padEnd(width)}  ${description}`).join('\n');
}

/** Returns the template called `name`. Throws a usage error for an unknown name. */
export function findTemplate(name: string): StarterGame {
  const template = listTemplates().find((candidate) => candidate.name === name);
  if (template) return template;
  throw new SpawnwrightError('usage', `There is no template "${name}". The templates are:\n${describeTemplates()}`);
}

function readFolder(folder: string): GeneratedFiles {
  return new Map(
    listSourceFiles(folder).map((name) => [RENAMED.get(name) ?? name, readFileSync(path.join(folder, name))]),
  );
}

function mergeManifests(sharedText: string, ownText: string): string {
  const [shared, own]: [Manifest, Manifest] = [JSON.parse(sharedText), JSON.parse(ownText)];
  const groups = (['scripts', 'dependencies', 'devDependencies'] as const).map((key) => [
    key,
    { ...shared[key], ...own[key] },
  ]);
  const { devDependencies: _goesLast, ...common } = shared;
  return JSON.stringify({ ...{ name: own.name }, ...common, ...own, ...Object.fromEntries(groups) });
}

/** How a template's file is merged with the shared one of the same name. Any other file replaces the shared one. */
const MERGES: Record<string, (shared: string, own: string) => string> = {
  'package.json': mergeManifests,
  'README.md': (shared, own) => `${own}\n${shared}`,
};

/** The files of a template, laid over the shared ones, under the names they have in a game. */
export function readTemplate({ folder }: StarterGame): GeneratedFiles {
  const files = readFolder(path.join(HOME, SHARED));
  for (const [name, own] of readFolder(folder)) {
    files.set(name, MERGES[name]?.(String(files.get(name)), String(own)) ?? own);
  }
  return files;
}
