import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import path from 'node:path';

function nearestFolder(folder: string): string {
  try {
    if (statSync(folder).isDirectory()) return folder;
  } catch {
    // It is yet to be made.
  }
  return folder === path.dirname(folder) ? folder : nearestFolder(path.dirname(folder));
}

/** Whether git is installed and `folder`, which need not exist yet, lies in no repository. */
export function canStartRepository(folder: string): boolean {
  const { error, status } = spawnSync('git', ['rev-parse', '--git-dir'], { cwd: nearestFolder(folder) });
  return error === undefined && status !== 0;
}

/** Starts a repository, and gives git's complaint if it could not. The first commit is the user's to make. */
export function startRepository(folder: string): string | undefined {
  const { error, status, stderr } = spawnSync('git', ['init', '--quiet'], { cwd: folder, encoding: 'utf8' });
  return status === 0 ? undefined : (error?.message ?? stderr.trim());
}
