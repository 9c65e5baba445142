import type { PlainMap } from '../../core/plain.ts';
import { closest } from '../../core/suggest.ts';

/** The keys of a prototype, with their hover text. */
export const KEY_DOCS = {
  name: 'Its name. If it is the only prototype in its file, the default is the name of the file.',
  description: 'A note for people; the game ignores it.',
  abstract: 'True for a base that others inherit from and that cannot be spawned. Not inherited.',
  templates: 'The prototypes or blueprints that it inherits from. The first listed wins.',
  template: 'The same as templates.',
  components: 'Its components. Fields left out stay as inherited.',
  remove: 'Inherited components to drop.',
  children: 'Its child entities. A bare name is an instance of that prototype.',
  overrides: 'Changes to inherited children, by path, such as Body/Hand/Sword.',
  removeChildren: 'Paths of inherited children to drop.',
  resources: 'Resources to set while it is spawned.',
  $schema: 'The JSON Schema for editors; the game ignores it.',
} as const;

export const KEYS: readonly string[] = Object.keys(KEY_DOCS);

/** Which keys each kind of patch may have. */
export const KEYS_OF: Readonly<Record<'prototype' | 'child' | 'override', readonly string[]>> = {
  prototype: KEYS,
  child: KEYS.filter((key) => key !== 'abstract' && key !== '$schema'),
  override: ['description', 'components', 'remove', 'children', 'overrides', 'removeChildren', 'resources'],
};

/** What other prototype systems call our keys. */
const FOREIGN_KEYS = new Map([
  ['id', 'name'],
  ['parent', 'templates'],
  ['extends', 'templates'],
  ['inherits', 'templates'],
  ['base', 'templates'],
  ['schematics', 'components'],
]);

/** The key that an unknown one was probably meant to be. */
export function meantKey(key: string, keys: readonly string[]): string | undefined {
  return KEYS.includes(key) || key.startsWith('x-') ? undefined : (FOREIGN_KEYS.get(key) ?? closest(key, keys));
}

/** Returns the name even if its key is misspelt, so that the typo causes no errors where the name is used. */
export function writtenName(input: PlainMap): unknown {
  if (input.name !== undefined) return input.name;
  const typo = Object.keys(input).find((key) => meantKey(key, KEYS) === 'name');
  return typo === undefined ? undefined : input[typo];
}
