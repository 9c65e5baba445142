import type { Plain } from '../../core/plain.ts';
import type { TypeRegistry } from '../registry/registry.ts';
import { toPlain } from '../serialize/values.ts';
import type { Field } from './field.ts';

/** A field's schema annotations, for editors that draw widgets from a schema. */
export type FieldNotes = {
  readonly default?: Plain;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly description?: string;
  readonly aliases?: readonly string[];
  readonly format?: 'asset' | 'prototype' | 'entity';
  readonly extensions?: readonly string[];
  /**
   * The annotations of an option's, list's or map's items. All lists of text share one type, so that cannot hold them.
   */
  readonly item?: FieldNotes;
};

export function notesOn(field: Field, registry: TypeRegistry): FieldNotes {
  const { kind } = field;
  const { min, max } = kind === 'number' ? field : {};
  return {
    default: toPlain(field, field.initial, registry),
    ...(Number.isFinite(min) && { minimum: min }),
    ...(Number.isFinite(max) && { maximum: max }),
    ...(field.doc !== undefined && { description: field.doc }),
    ...(field.aliases && !field.declared && { aliases: field.aliases }),
    ...((kind === 'asset' || kind === 'prototype' || kind === 'entity') && { format: kind }),
    ...(kind === 'asset' && field.extensions && { extensions: field.extensions }),
    ...('item' in field && { item: notesOn(field.item, registry) }),
  };
}

/** The fields that a Bevy schema lists as `required`: all but the options. */
export function requiredIn(fields: ReadonlyMap<string, Field>): string[] {
  return [...fields].flatMap(([name, { kind }]) => (kind === 'option' ? [] : name));
}
