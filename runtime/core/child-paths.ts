// The syntax of paths to children, such as `Body/**/Torch#2`. Files and `World.findChild` share it.

/** One step of a path. A backslash escapes `/`, `#`, `*` and itself. */
export interface PathStep {
  /** The name that it matches exactly, stars included. */
  readonly name: string;
  readonly nth: number | undefined;
  /** The texts between its stars, if it has any. */
  readonly parts: readonly string[] | undefined;
}

/** The steps of a path, still escaped. */
export function stepsOf(path: string): string[] {
  return path.match(/(?:\\.|\\$|[^/\\])+/gs) ?? [''];
}

/** Whether a path or a step is a pattern, unless a child has exactly that name. */
export function mayBePattern(path: string): boolean {
  return path.includes('*');
}

export function parseStep(step: string): PathStep {
  const [, text = step, nth] = step.match(/^((?:\\.|[^\\])*?)#(\d+)$/s) ?? [];
  return {
    name: text.replace(/\\([\\/#])/g, '$1'),
    nth: nth === undefined ? undefined : Number(nth),
    parts: mayBePattern(text) ? partsOf(text) : undefined,
  };
}

function partsOf(text: string): string[] {
  const parts = [''];
  for (const [token] of text.matchAll(/\\[\\/#*]|./gs)) {
    if (token === '*') parts.push('');
    else parts[parts.length - 1] += token.at(-1)!;
  }
  return parts;
}

/** Whether a name fits a pattern. Taking each part at its first place is always right, so this never backtracks. */
export function fitsParts(name: string, parts: readonly string[]): boolean {
  const [first, last] = [parts[0]!, parts.at(-1)!];
  if (parts.length === 1) return name === first;
  if (!name.startsWith(first) || !name.endsWith(last)) return false;
  let end = first.length;
  for (let i = 1; i < parts.length - 1; i++) {
    const start = name.indexOf(parts[i]!, end);
    if (start < 0) return false;
    end = start + parts[i]!.length;
  }
  return end <= name.length - last.length;
}

/** Splits an entity path into the number of parents to go up and the steps down. After a pattern, `..` stays a step. */
export function splitEntityPath(path: string): { up: number; down: string[] } {
  const down: string[] = [];
  let [up, depth, isPattern] = [0, 0, false];
  for (const step of stepsOf(path)) {
    if (step === '.') continue;
    depth += step === '..' ? -1 : 1;
    isPattern ||= mayBePattern(step);
    if (depth < 0) {
      [up, depth, isPattern] = [up + 1, 0, false];
      down.length = 0;
    } else if (step === '..' && !isPattern) down.pop();
    else down.push(step);
  }
  return { up, down };
}
