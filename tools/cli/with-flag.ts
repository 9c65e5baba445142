// Reads `--with level=3`.
import { parse } from 'yaml';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { getKey, type Plain, type PlainMap } from '../../runtime/core/plain.ts';
import type { ParameterInfo } from '../../runtime/prototypes/definition.ts';
import { plainOf } from '../../runtime/prototypes/expand/cells.ts';
import { asJson } from '../../runtime/prototypes/library/source-file.ts';

/** Converts each `name=value` to the kind of its parameter. The library reports those that do not fit. */
export function argumentsFrom(flags: readonly string[], parameters: Record<string, ParameterInfo>): PlainMap {
  return Object.fromEntries(
    flags.map((flag) => {
      const [, name, text] = /^\s*([^=]+?)\s*=(.*)$/s.exec(flag) ?? [];
      if (name === undefined)
        throw new SpawnwrightError('usage', `--with takes name=value, such as level=3, not ${JSON.stringify(flag)}.`);
      return [name, converted(text!, getKey(parameters as never, name) as ParameterInfo | undefined)];
    }),
  );
}

function converted(text: string, parameter: ParameterInfo | undefined): Plain {
  const choice = parameter?.oneOf?.map(plainOf).find((each) => typeof each !== 'object' && String(each) === text);
  if (choice !== undefined) return choice;
  if (parameter?.kind === 'text') return text;
  try {
    const value: Plain = parse(text, { logLevel: 'error' });
    // To YAML, a colour such as #ff5522 is a comment.
    const isText = typeof value === 'string' ? !/^["']/.test(text) : value === null && text !== 'null';
    return isText ? text : asJson(value);
  } catch {
    return text;
  }
}
