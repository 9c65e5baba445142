/** The keys of a prototype, each with what the editor says about it. */
export const KEY_DOCS = {
  name: 'What it is called. A lone prototype without a name is named after its file.',
  description: 'A note for people; the game ignores it.',
  abstract: 'True for a base that others inherit from and that cannot be spawned. Not inherited.',
  templates: 'The prototypes or blueprints that it inherits from. The first listed wins.',
  template: 'The same as templates.',
  components: 'Its components. Fields left out stay as inherited.',
  remove: 'Inherited components to drop.',
  children: 'Entities below it. A bare name is an instance of that prototype.',
  overrides: 'Changes to inherited children, by path, such as Body/Hand/Sword.',
  removeChildren: 'Paths of inherited children to drop.',
  resources: 'Resources to set while it is spawned.',
  $schema: 'For editors.',
} as const;

export type Key = keyof typeof KEY_DOCS;

export const KEYS: readonly string[] = Object.keys(KEY_DOCS);

/** Which keys each kind of patch may have. */
export const KEYS_OF: Readonly<Record<'prototype' | 'child' | 'override', readonly string[]>> = {
  prototype: KEYS,
  child: KEYS.filter((key) => key !== 'abstract' && key !== '$schema'),
  override: ['description', 'components', 'remove', 'children', 'overrides', 'removeChildren', 'resources'],
};
