// The values that an empty gives to the parameters of the prototype that it stands for.
import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import { isList, isMap, type Plain, type PlainMap } from '../../core/plain.ts';

/** The custom property that holds them, as a JSON object or its text. */
export const PARAMETERS = 'BlueprintParams';

/** Returns the value of `with`, or undefined if it would be empty. */
export function parametersIn(written: Plain): PlainMap | undefined {
  const values = typeof written === 'string' ? parsed(written.trim() || '{}') : written;
  if (isMap(values)) return Object.keys(values).length > 0 ? (asLiteral(values) as PlainMap) : undefined;
  const message = `${PARAMETERS} must be a JSON object such as {"level": 3}, not ${describe(written)}.`;
  throw new SpawnwrightError('bad-value', message);
}

function parsed(text: string): Plain | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** What an artist types into a field is text, even if it starts as a formula does. */
function asLiteral(value: Plain): Plain {
  if (typeof value === 'string') return value.startsWith('=') ? { $literal: value } : value;
  if (isList(value)) return value.map(asLiteral);
  return isMap(value) ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, asLiteral(part)])) : value;
}
