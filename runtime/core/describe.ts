import { isList, type ValuePath } from './plain.ts';

/** Describes a value for an error message, in words that a designer knows. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return 'empty';
  if (typeof value === 'string')
    return `the text ${JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value)}`;
  if (typeof value === 'number') return `the number ${value}`;
  if (typeof value === 'function') return 'a function';
  if (isList(value)) return `a list of ${value.length}`;
  if (typeof value !== 'object') return String(value);
  const keys = Object.keys(value);
  return keys.length === 0
    ? 'an empty map'
    : `a map of ${keys.slice(0, 5).join(', ')}${keys.length > 5 ? ', ...' : ''}`;
}

/** `Loot.items[2]`, for the subject `Loot` and the path `items`, `2`. */
export function describePath(subject: string, path: ValuePath): string {
  return subject + path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
}
