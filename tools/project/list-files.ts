import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

/** Skips dot-files (editors, version control), `node_modules`, and Windows Explorer's own files. */
function isSkipped(name: string): boolean {
  return name.startsWith('.') || /^(node_modules|thumbs\.db|desktop\.ini)$/i.test(name);
}

/** Whether `file` is `folder` or is inside it. On Windows this ignores letter case and slash direction. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return !path.isAbsolute(relative) && relative.split(path.sep)[0] !== '..';
}

/** The path of `file` relative to `folder`, with `/`. Undefined if it is outside, or inside a skipped folder. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  const steps = relative.split(path.sep);
  return path.isAbsolute(relative) || steps.some(isSkipped) ? undefined : steps.join('/');
}

/** Lists the files under a folder as sorted paths with `/`. Follows symlinks, but not in cycles. */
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

/** Returns undefined for a broken symlink. */
function targetOf(link: string): { isDirectory(): boolean; isFile(): boolean } | undefined {
  try {
    return statSync(link);
  } catch {
    return undefined;
  }
}
