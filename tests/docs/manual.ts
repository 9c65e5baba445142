// Finds the fenced blocks of the manual, and says how each is tested.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { readText, repository } from '../support/folder.ts';

export interface Block {
  page: string;
  /** Such as `docs/ecs.md:12`. */
  place: string;
  language: string;
  text: string;
  /**
   * - `placed`: a line `// example: <some of its text>` in the page's setting stands for it.
   * - `code`, `prototypes`: it is tested by itself, in the game of that setting.
   * - `main`, `config`: it is a game's `src/main.ts` or `vite.config.ts`.
   * - `commands`: it is for a shell.
   */
  role: 'placed' | 'code' | 'prototypes' | 'main' | 'config' | 'commands' | 'untested';
}

export const MARKER = /^ *\/\/ example: (.+)$/gm;

/** The tutorial builds one game step by step, and has a test of its own. */
export const pages = ['.', 'docs']
  .flatMap((folder) => readdirSync(path.join(repository, folder)).map((name) => path.posix.join(folder, name)))
  .filter((page) => page.endsWith('.md') && page !== 'docs/tutorial.md');

/** The text of the file that declares what a page leaves out, and asserts what it says. */
export function settingOf(page: string): string {
  const file = `tests/docs/settings/${path.basename(page, '.md').toLowerCase()}.ts`;
  if (existsSync(path.join(repository, file))) return readText(repository, file);
  return `export const setting: Setting = { page: '${page}' };`;
}

function roleOf(language: string, text: string): Block['role'] {
  if (language === 'sh') return 'commands';
  if (language === 'yaml' || language === 'json') return 'prototypes';
  if (language !== 'ts') return 'untested';
  if (text.includes("'spawnwright/vite'")) return 'config';
  if (/^play\(/m.test(text)) return 'main';
  // Declaring a system does not run it: only a setting can give it entities to work on.
  return text.includes('system(') ? 'untested' : 'code';
}

export function blocksOf(page: string): Block[] {
  const markdown = readText(repository, page).replaceAll('\r\n', '\n');
  const markers = [...settingOf(page).matchAll(MARKER)].map((match) => match[1]!);
  return [...markdown.matchAll(/^( *)(```+)(\w*).*\n([\s\S]*?)^\1\2$/gm)].map((match) => {
    const [, indent, , language = '', body = ''] = match;
    const text = body.replaceAll(new RegExp(`^${indent}`, 'gm'), '');
    const place = `${page}:${markdown.slice(0, match.index).split('\n').length}`;
    const isPlaced = markers.some((marker) => text.includes(marker));
    return { page, place, language, text, role: isPlaced ? 'placed' : roleOf(language, text) };
  });
}

export const blocks = pages.flatMap(blocksOf);

/** A name for the block's file. */
export const slugOf = ({ place }: Block): string => place.replace(/\W+/g, '-');
