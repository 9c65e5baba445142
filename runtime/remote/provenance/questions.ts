// What a game asks the tools about its files, and what they answer. All of it travels as JSON.

import type { Plain } from '../../reflect/plain.ts';
import { shortName } from '../../reflect/short-name.ts';
import type { ErrorObject } from '../errors.ts';
import type { FieldProvenance, SaveTarget } from '../messages.ts';

/** The components or the resources of one node of a spawned prototype. */
export type Whereabouts = {
  readonly prototype: string;
  /** The node's path in the template. */
  readonly node: string;
  readonly section: 'components' | 'resources';
};

/** `type` is as patches name it, and `steps` lead through structs. */
export type FieldKey = { readonly type: string; readonly steps: readonly string[] };

export type FieldValue = FieldKey & { readonly value: Plain };

export type ProvenanceQuestion = Whereabouts & { readonly about: 'provenance'; readonly fields: readonly FieldKey[] };

export type SaveQuestion = Whereabouts & {
  readonly about: 'save';
  readonly target: string;
  readonly fields: readonly FieldValue[];
};

export type Setting = Pick<FieldProvenance, 'setBy' | 'file' | 'line' | 'node'>;

export interface ProvenanceAnswer {
  /** One for each field of the question. */
  readonly settings: readonly Setting[];
  readonly targets: readonly SaveTarget[];
  readonly unsavable?: string;
}

export interface SaveAnswer {
  readonly file: string;
  readonly notes: readonly string[];
}

export interface Refusal {
  readonly refusal: ErrorObject;
}

/** Such as `Health.max`. */
export function labelOf({ type, steps }: FieldKey): string {
  return [shortName(type), ...steps].join('.');
}
