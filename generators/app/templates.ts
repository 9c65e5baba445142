import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { SpawnwrightError } from '../../runtime/reflect/error.ts';
import { packageRoot, readManifest } from '../../tools/project/own-package.ts';
import type { Files } from '../game-generator.ts';
import { listSourceFiles } from '../source-files.ts';

/** What `new` makes unless told otherwise. */
export const DEFAULT_TEMPLATE = 'blank-3d';

/** A complete game in templates/. */
export interface Template {
  name: string;
  description: string;
  folder: string;
}

/** `npm pack` drops these files, so templates hold them under another name. */
const RENAMED = new Map([['_gitignore', '.gitignore']]);

/** Every folder of templates/ that is a project. */
export function listTemplates(): Template[] {
  const home = path.join(packageRoot, 'templates');
  return readdirSync(home)
    .sort()
    .map((name) => ({ name, folder: path.join(home, name) }))
    .filter(({ folder }) => existsSync(path.join(folder, 'package.json')))
    .map(({ name, folder }) => ({ name, folder, description: readManifest(folder).description ?? '' }));
}

/** One line for each template, for help and errors. */
export function describeTemplates(): string {
  const templates = listTemplates();
  const width = Math.max(...templates.map(({ name }) => name.length));
  return templates.map(({ name, description }) => `  ${name.padEnd(width)}  ${description}`).join('\n');
}

/** The template called `name`. An unknown name is wrong usage. */
export function findTemplate(name: string): Template {
  const template = listTemplates().find((candidate) => candidate.name === name);
  if (template) return template;
  throw new SpawnwrightError('usage', `There is no template "${name}". The templates are:\n${describeTemplates()}`);
}

/** The files of a template as bytes, under the names they have in a game. */
export function readTemplate({ folder }: Template): Files {
  return new Map(
    listSourceFiles(folder).map((name) => [RENAMED.get(name) ?? name, readFileSync(path.join(folder, name))]),
  );
}
