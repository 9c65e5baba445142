import { existsSync } from 'node:fs';
import path from 'node:path';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import type { Question } from '../game-generator.ts';
import type { PackageManager } from '../package-managers.ts';
import type { AppOptions } from './flags.ts';
import { canStartRepository } from './git.ts';
import { DEFAULT_TEMPLATE, findTemplate, listTemplates, type StarterGame } from './templates.ts';

/** The choices that are made before a game is written. */
export interface Answers {
  folder: string;
  title: string;
  template: StarterGame;
  install: boolean;
  git: boolean;
}

/** Asks the user a question, or returns its default. */
export type Ask = <Answer>(question: Question<Answer>) => Promise<Answer>;

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

function templateQuestion(): Question<string> {
  const templates = listTemplates();
  const width = Math.max(...templates.map(({ name }) => name.length));
  const choices = templates.map(({ name, description }) => ({
    value: name,
    short: name,
    name: `${name.padEnd(width)}  ${description}`,
  }));
  return { type: 'select', message: 'Template', choices, default: DEFAULT_TEMPLATE };
}

/** Asks for whatever the options omit. An invalid option is rejected before the first question. */
export async function collectAnswers(options: AppOptions, manager: PackageManager, ask: Ask): Promise<Answers> {
  if (options.template !== undefined) findTemplate(options.template);
  if (options.directory?.trim() === '') {
    throw new SpawnwrightError('usage', 'The name of the folder is empty. Give one, or "." for the current folder.');
  }
  if (options.title !== undefined && oneLine(options.title) === '') {
    throw new SpawnwrightError('usage', 'The title is empty.');
  }

  const validate = (answer: string) =>
    !existsSync(path.resolve(answer.trim(), 'package.json')) || 'There is a project in that folder already.';
  const directory =
    options.directory ?? (await ask({ type: 'input', message: 'Folder', default: 'my-game', validate })).trim();
  const folder = path.resolve(directory);
  const usualTitle = oneLine(path.basename(folder));
  const title = oneLine(options.title ?? (await ask({ type: 'input', message: 'Title', default: usualTitle })));
  const template = findTemplate(options.template ?? (await ask(templateQuestion())));
  const confirm = (message: string) => ask<boolean>({ type: 'confirm', message, default: true });
  const install = options.install ?? (await confirm(`Install the dependencies with ${manager.name}?`));
  const git =
    options.git !== false && canStartRepository(folder) && (options.git ?? (await confirm('Start a git repository?')));
  return { folder, title: title || usualTitle, template, install, git };
}
