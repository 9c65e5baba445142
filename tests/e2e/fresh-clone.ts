import { cpSync, existsSync } from 'node:fs';
import path from 'node:path';
import { folder, repository } from '../support/folder.ts';
import { mustRun } from '../support/process.ts';

/** A git repository holding what a clone would, if the work tree were committed now: nothing installed, nothing built. */
export async function freshClone(): Promise<string> {
  const clone = folder();
  const listed = await mustRun('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: repository,
  });
  for (const file of listed.stdout.split('\0')) {
    const source = path.join(repository, file);
    if (file !== '' && existsSync(source)) cpSync(source, path.join(clone, file));
  }
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgSign=false'].flatMap((pair) => [
    '-c',
    pair,
  ]);
  for (const args of [['init'], ['add', '.'], ['commit', '--message', 'Copy the work tree']]) {
    await mustRun('git', [...settings, ...args], { cwd: clone });
  }
  return clone;
}
