import { type NamedType, typeData } from '../reflect/named-type.ts';

/** Says that a text field names a key of another component: a map on the same entity, or on one above it. */
export interface KeyReference {
  readonly field: string;
  /** That component, or the name of a field of this one that holds the map. */
  readonly among: NamedType | string;
  /** What a key stands for, such as `clip`. */
  readonly noun: string;
  /** That of the diagnostic. */
  readonly code: string;
}

/** Type data by which `check` finds such a name misspelt. An empty one names nothing. */
export const NamesKey = typeData<KeyReference>('names a key');
