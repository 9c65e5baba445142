import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

/** Dot-files are editors' and version control's, `node_modules` is nobody's assets, and the rest are Windows Explorer's. */
function isSkipped(name: string): boolean {
  return name.startsWith('.') || /^(node_modules|thumbs\.db|desktop\.ini)$/i.test(name);
}

/** Whether a path is a folder or lies under it. On Windows, whatever their letter case, slashes and drives. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return !path.isAbsolute(relative) && relative.split(path.sep)[0] !== '..';
}

/** The path of a file from a folder, with `/`. Undefined when it lies outside, or under something that is skipped. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  const steps = relative.split(path.sep);
  return path.isAbsolute(relative) || steps.some(isSkipped) ? undefined : steps.join('/');
}

/** The sorted paths, with `/`, of the files under a folder. Links are followed, but not round in circles. */
export function listFiles(root: string): string[] {
  const files: string[] = [];
  const walk = (folder: string, prefix: string, above: readonly string[]): void => {
    const real = realpathSync(folder);
    if (above.includes(real)) return;
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (isSkipped(entry.name)) continue;
      const full = path.join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? targetOf(full) : entry;
      if (kind?.isDirectory()) walk(full, `${prefix}${entry.name}/`, [...above, real]);
      else if (kind?.isFile()) files.push(prefix + entry.name);
    }
  };
  walk(root, '', []);
  return files.sort();
}

/** Undefined for a link that leads nowhere. */
function targetOf(link: string): { isDirectory(): boolean; isFile(): boolean } | undefined {
  try {
    return statSync(link);
  } catch {
    return undefined;
  }
}
