import type { PlainMap } from '../../core/plain.ts';
import { closest } from '../../core/suggest.ts';

/** The keys of a prototype, with their hover text. */
export const KEY_DOCS = {
  name: 'Its name. If it is the only prototype in its file, the default is the name of the file.',
  description: 'A note for people; the game ignores it.',
  abstract: 'True for a base that others inherit from and that cannot be spawned. Not inherited.',
  aliases: 'Its former names. Saves, code and mods that use one still find it.',
  templates: 'The prototypes or blueprints that it inherits from. The first listed wins.',
  template: 'The same as templates.',
  params: 'Its parameters and their defaults. Formulas use them, and with or code sets them.',
  with: 'Values for the parameters of its templates.',
  for: 'Repeats it for each value of each variable: a list, { count }, { from, to, step } or { table }.',
  if: 'A formula. The entry is dropped when it is false.',
  at: 'Short for the translation of its Transform.',
  degrees: 'Short for the rotation of its Transform, in degrees.',
  grid: 'Children laid out by rows of characters.',
  components: 'Its components. Fields left out stay as inherited.',
  remove: 'Inherited components to drop.',
  children: 'Its child entities. A bare name is an instance of that prototype.',
  overrides: 'Changes to children, by path, such as Body/Hand/Sword or "**/Flame".',
  removeChildren: 'Paths of children to drop.',
  resources: 'Resources to set while it is spawned.',
  patch: 'The name of a prototype to change, for all that use it. The other keys are laid over it.',
  constants: 'Values that the formulas of every file can use. They need a document of their own.',
  $schema: 'The JSON Schema for editors; the game ignores it.',
} as const;

export const KEYS: readonly string[] = /* @__PURE__ */ Object.keys(KEY_DOCS);

const CHANGES = [
  'description',
  'with',
  'at',
  'degrees',
  'grid',
  'components',
  'remove',
  'children',
  'overrides',
  'removeChildren',
  'resources',
];
const keysBeside = (...others: string[]): readonly string[] =>
  KEYS.filter((key) => CHANGES.includes(key) || others.includes(key));

/** Which keys each kind of entry may have. */
export const KEYS_OF: Readonly<Record<'prototype' | 'patch' | 'child' | 'override', readonly string[]>> = {
  prototype: /* @__PURE__ */ keysBeside(
    'name',
    'abstract',
    'aliases',
    'templates',
    'template',
    'params',
    'for',
    'if',
    '$schema',
  ),
  patch: /* @__PURE__ */ keysBeside('patch', 'templates', 'template', 'params', 'for', 'if', '$schema'),
  child: /* @__PURE__ */ keysBeside('name', 'aliases', 'templates', 'template', 'for', 'if'),
  override: /* @__PURE__ */ keysBeside(),
};

/** What other prototype systems call our keys. */
const FOREIGN_KEYS = /* @__PURE__ */ new Map([
  ['parameters', 'params'],
  ['position', 'at'],
  ['alias', 'aliases'],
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

/** Returns a document's key `constants`, even if it is misspelt, so that the typo causes no errors where they are used. */
export function constantsKeyOf(document: PlainMap): string | undefined {
  if ('constants' in document) return 'constants';
  const [first, second] = Object.keys(document);
  return second === undefined && /^const(ant)?s?$/i.test(first ?? '') ? first : undefined;
}

/** Returns the name even if its key is misspelt, so that the typo causes no errors where the name is used. */
export function writtenName(input: PlainMap): unknown {
  if (input.name !== undefined) return input.name;
  const typo = Object.keys(input).find((key) => meantKey(key, KEYS) === 'name');
  return typo === undefined ? undefined : input[typo];
}
