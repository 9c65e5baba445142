// Bevy's reflection paths: `translation.y`, `.items[2]`, `#0` for the first field and `.0` for a newtype's content. We
// add `["any key"]` for maps, and a variant's name as a segment.

import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import { getKey, isList, isMap, onlyEntry, type Plain, type PlainMap } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import { AXES } from '../../math/vectors.ts';
import type { Field } from '../../reflect/fields/field.ts';
import { STOPWATCH_FORM, TIMER_FORM } from '../../reflect/serialize/timers.ts';

interface PathSegment {
  readonly key: string;
  readonly mark: '.' | '#' | '[';
}

const STEP = /(?:^|\.)([^.#[\]]+)|#(\d+)|\[(?:(\d+)|("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"))\]/guy;
const ANY: Field = { kind: 'data', initial: null };

/**
 * Returns a copy of a plain value with the part at `path` replaced. The result is not yet validated against its type.
 */
export function replaceAt(field: Field, whole: Plain, path: string, part: Plain): Plain {
  const steps = stepsOf(path);
  const isWrapper = field.kind !== 'struct' && field.kind !== 'tuple';
  return replace(field, whole, isWrapper && unwraps(steps[0]) ? steps.slice(1) : steps, part);
}

function stepsOf(path: string): PathSegment[] {
  const matches = [...path.matchAll(STEP)];
  const end = matches.reduce((length, [text]) => length + text.length, 0);
  if (end < path.length)
    refuse(`it cannot be read from character ${end + 1} on. Write it like translation.y or items[2].`);
  return matches.map(([, name, position, index, quoted]): PathSegment => {
    if (name !== undefined) return { key: name, mark: '.' };
    return position === undefined ? { key: index ?? JSON.parse(quoted!), mark: '[' } : { key: position, mark: '#' };
  });
}

function unwraps(step: PathSegment | undefined): boolean {
  return step?.key === '0' && step.mark === '.';
}

function replace(field: Field, whole: Plain, steps: readonly PathSegment[], part: Plain): Plain {
  const [step] = steps;
  if (!step) return part;
  const rest = steps.slice(1);
  const inMap = (key: string, inner: Field, path: readonly PathSegment[] = rest): Plain => {
    const old = getKey(whole as PlainMap, key);
    if (old === undefined && path.length > 0) refuse(`there is no key "${key}".`);
    return { ...(whole as PlainMap), [key]: replace(inner, old ?? null, path, part) };
  };
  const inList = (key: string, fieldAt: (i: number) => Field): Plain => {
    const items = whole as readonly Plain[];
    const i = /^\d+$/.test(key) ? Number(key) : items.length;
    if (i >= items.length) refuse(`there is no "${step.key}" in ${describe(items)}.`);
    return items.with(i, replace(fieldAt(i), items[i]!, rest, part));
  };
  switch (field.kind) {
    case 'struct': {
      const names = [...field.fields.keys()];
      const name = step.mark === '#' ? names[Number(step.key)] : field.spellings.get(step.key);
      if (name === undefined) refuse(`there is no field "${step.key}".${suggest(step.key, names)}`);
      return inMap(name, field.fields.get(name)!);
    }
    case 'timer':
    case 'stopwatch':
      return replace(field.kind === 'timer' ? TIMER_FORM : STOPWATCH_FORM, whole, steps, part);
    case 'vector':
    case 'quat':
      return inList(AXES.includes(step.key) ? String(AXES.indexOf(step.key)) : step.key, () => ANY);
    case 'enum':
    case 'color': {
      const [variant] = onlyEntry(whole) ?? refuse(`the variant ${whole} has no parts.`);
      const payload = field.kind === 'enum' ? field.variants.get(variant)! : ANY;
      return inMap(variant, payload, step.key === variant || unwraps(step) ? rest : steps);
    }
    case 'option':
      if (whole === null) refuse('the option is empty, and has no parts.');
      return replace(field.item, whole, unwraps(step) ? rest : steps, part);
    case 'tuple':
      return inList(step.key, (i) => field.items[i]!);
    case 'list':
      return inList(step.key, () => field.item);
    case 'map':
      return inMap(step.key, field.item);
    default:
      if (isList(whole)) return inList(step.key, () => ANY);
      return isMap(whole) ? inMap(step.key, ANY) : refuse(`${describe(whole)} has no part "${step.key}".`);
  }
}

function refuse(why: string): never {
  throw new SpawnwrightError('bad-value', `The path is not valid: ${why}`);
}
