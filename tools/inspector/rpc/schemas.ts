// Looks up types in the reply of `registry.schema`.

import type { Plain } from '../../../runtime/core/plain.ts';
import { shortName } from '../../../runtime/reflect/registry/short-name.ts';
import type { FieldNotes, SchemaReference, TypeSchema } from '../../../runtime/remote/messages.ts';

export const NAME = 'bevy_ecs::name::Name';
export const CHILDREN = 'bevy_ecs::hierarchy::Children';

/** A field's type, with the field's own metadata such as its range. */
export interface FieldSchema {
  readonly schema: TypeSchema;
  readonly notes: FieldNotes;
}

export class Schemas {
  readonly #byPath: ReadonlyMap<string, TypeSchema>;

  constructor(reply: Readonly<Record<string, TypeSchema>>) {
    this.#byPath = new Map(Object.entries(reply));
  }

  /** Returns a type's schema. A type that the game has not described gets one that is edited as JSON. */
  named(typePath: string): TypeSchema {
    return this.#byPath.get(typePath) ?? { typePath, shortPath: shortName(typePath), kind: 'Value', type: 'object' };
  }

  resolve(reference: SchemaReference, notes: FieldNotes = reference): FieldSchema {
    return { schema: this.named(reference.type.$ref.slice('#/$defs/'.length)), notes };
  }

  /** The schema of a component's or resource's value. A single-value type is unwrapped. */
  contentOf(schema: TypeSchema): FieldSchema {
    return schema.kind === 'TupleStruct' ? this.resolve(schema.prefixItems![0]!) : { schema, notes: {} };
  }

  defaultOf(schema: TypeSchema): Plain {
    return schema.kind === 'Struct' ? {} : (this.contentOf(schema).notes.default ?? null);
  }

  get addableComponents(): TypeSchema[] {
    return [...this.#byPath.values()]
      .filter(({ reflectTypes, computed }) => reflectTypes?.includes('Component') && !computed)
      .sort((a, b) => a.shortPath.localeCompare(b.shortPath));
  }
}
