import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import { snakeCase } from '../../core/letter-case.ts';
import type { FieldOf, Fields } from './field.ts';

/** Makes a struct field. Each member is also found by its snake_case name and its aliases. */
export function structField(shape: Fields): FieldOf<'struct'> {
  const fields = new Map(Object.entries(shape));
  const spellings = new Map<string, string>();
  const initial: Record<string, unknown> = {};
  for (const [name, field] of fields) {
    if (typeof field?.kind !== 'string') {
      const hint = 'Describe it with t, as in t.number({ default: 1 }).';
      throw new SpawnwrightError('bad-declaration', `The field "${name}" is ${describe(field)}. ${hint}`);
    }
    if (name === '__proto__' || name.startsWith('$')) {
      throw new SpawnwrightError('bad-declaration', `A field cannot be named "${name}".`);
    }
    initial[name] = field.initial;
    // The aliases of a named type are names for the type, not for each field that holds one.
    const aliases = (field.declared as unknown) === field ? [] : (field.aliases ?? []);
    for (const other of [name, ...aliases]) spellings.set(other, name).set(snakeCase(other), name);
  }
  // A field's own name wins over another field's snake_case name or alias.
  for (const name of fields.keys()) spellings.set(name, name);
  return { kind: 'struct', fields, spellings, initial };
}
