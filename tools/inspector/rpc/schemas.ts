// Reading `registry.schema`.

import type { Plain } from '../../../runtime/core/plain.ts';
import { shortName } from '../../../runtime/reflect/registry/short-name.ts';
import type { FieldNotes, SchemaReference, TypeSchema } from '../../../runtime/remote/messages.ts';

export const NAME = 'bevy_ecs::name::Name';
export const CHILDREN = 'bevy_ecs::hierarchy::Children';

/** A type, with what one use of it adds. */
export interface FieldSchema {
  readonly schema: TypeSchema;
  readonly notes: FieldNotes;
}

export class Schemas {
  readonly #byPath: ReadonlyMap<string, TypeSchema>;

  constructor(reply: Readonly<Record<string, TypeSchema>>) {
    this.#byPath = new Map(Object.entries(reply));
  }

  /** A type that the game has not described can still be edited, as JSON. */
  named(typePath: string): TypeSchema {
    return this.#byPath.get(typePath) ?? { typePath, shortPath: shortName(typePath), kind: 'Value', type: 'object' };
  }

  resolve(reference: SchemaReference, notes: FieldNotes = reference): FieldSchema {
    return { schema: this.named(reference.type.$ref.slice('#/$defs/'.length)), notes };
  }

  /** What a component or resource holds. One that is a single value is written without its wrapper. */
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
