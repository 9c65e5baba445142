import path from 'node:path';
import type { PackageManager } from './package-managers.ts';

/** Quotes a word so that it can be pasted into the shells of this platform. */
export function quote(word: string): string {
  // Git Bash drops a backslash that is not in quotes.
  if (process.platform === 'win32') return /^[\w.-]+$/.test(word) ? word : `"${word}"`;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function changeTo(folder: string): string[] {
  const relative = path.relative('.', folder);
  if (relative === '') return [];
  // The folder is on another drive, and the `cd` of cmd.exe does not change drives.
  if (path.isAbsolute(relative)) return [`pushd ${quote(folder)}`];
  if (relative.split(path.sep)[0] === '..') return [`cd ${quote(folder)}`];
  return [`cd ${quote(relative.startsWith('-') ? `.${path.sep}${relative}` : relative)}`];
}

/** The commands that lead from the working folder to the running game, one on each line. */
export function nextSteps(folder: string, { name }: PackageManager, { installed }: { installed: boolean }): string {
  const commands = [...changeTo(folder), ...(installed ? [] : [`${name} install`]), `${name} run dev`];
  return commands.map((command) => `  ${command}`).join('\n');
}
