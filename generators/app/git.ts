import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import path from 'node:path';

function nearestFolder(folder: string): string {
  try {
    if (statSync(folder).isDirectory()) return folder;
  } catch {
    // It does not exist yet.
  }
  return folder === path.dirname(folder) ? folder : nearestFolder(path.dirname(folder));
}

/** Whether git is installed and `folder`, which need not exist yet, is outside any repository. */
export function canStartRepository(folder: string): boolean {
  const { error, status } = spawnSync('git', ['rev-parse', '--git-dir'], { cwd: nearestFolder(folder) });
  return error === undefined && status !== 0;
}

/** Runs `git init`, and returns git's error message if it fails. It does not commit. */
export function startRepository(folder: string): string | undefined {
  const { error, status, stderr } = spawnSync('git', ['init', '--quiet'], { cwd: folder, encoding: 'utf8' });
  return status === 0 ? undefined : (error?.message ?? stderr.trim());
}
