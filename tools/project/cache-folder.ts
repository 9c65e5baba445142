import { homedir } from 'node:os';
import path from 'node:path';

/** The per-user cache folder, used when there is no game whose `node_modules` could hold the cache. */
export function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = { win32: LOCALAPPDATA, darwin: path.join(homedir(), 'Library', 'Caches') }[process.platform as string];
  return path.join(XDG_CACHE_HOME || usual || path.join(homedir(), '.cache'), 'spawnwright');
}
