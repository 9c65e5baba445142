// Builds the JSON Schema of a field as files may write it: every notation, and the patch operators.

import type { Plain, PlainMap } from '../../core/plain.ts';
import { AXES } from '../../math/vectors.ts';
import type { Field, FieldOf } from '../fields/field.ts';
import type { TypeRegistry } from '../registry/registry.ts';
import { isNullable } from './read.ts';
import { CHANNELS, COLOR_SPACES, NON_FINITE } from './read-leaves.ts';
import { STOPWATCH_FORM, TIMER_FORM } from './timers.ts';
import { toPlain } from './values.ts';

/** A JSON Schema, draft 7: the newest that editors agree on. */
export type Schema = PlainMap;

/** The options of `schemaOf`. */
export interface SchemaContext {
  readonly registry: TypeRegistry;
  /** The schemas of names that an editor can offer. Without them, any text. */
  readonly prototypeName?: Schema;
  /** An editor drops a `!Variant` tag and validates the bare payload, so its schema must accept the payloads too. */
  readonly dropsTags?: boolean;
  /** The schema of a formula, which a file may have in place of any value. A checked value has none left. */
  readonly formula?: Schema;
  readonly assetPath?: (extensions: readonly string[] | undefined) => Schema;
}

/** Keeps a schema out of an editor's completions. */
export const UNOFFERED = { doNotSuggest: true } as const;

/** Wraps a schema so that an editor validates it but does not complete from it. That takes exactly one `not`. */
export function unoffered(form: Schema): Schema {
  // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
  return { if: { not: form }, then: { not: {} } };
}

const closed = (properties: Record<string, Plain>, more: Schema = {}): Schema => ({
  type: 'object',
  properties,
  additionalProperties: false,
  ...more,
});
const only = (key: string, value: Plain): Schema => closed({ [key]: value }, { required: [key] });
const NON_FINITE_TEXT: Schema = { type: 'string', pattern: `^(${NON_FINITE.join('|')})$` };
const formulaForms = ({ formula }: SchemaContext): Schema[] => (formula ? [formula] : []);
const orFormula = (form: Schema, { formula }: SchemaContext): Schema => (formula ? { anyOf: [form, formula] } : form);
const anyNumber = (context: SchemaContext): Schema => ({
  anyOf: [{ type: 'number' }, NON_FINITE_TEXT, ...formulaForms(context)],
});
const namedNumbers = (keys: readonly string[], required: readonly string[], context: SchemaContext): Schema =>
  closed(Object.fromEntries(keys.map((key) => [key, anyNumber(context)])), { required });

/** The schema of a field. `pointer` is where the result will stand in its document, so that `$replace` can refer back to it. */
export function schemaOf(field: Field, pointer: string, context: SchemaContext): Schema {
  const notes: Record<string, Plain> = field.doc === undefined ? {} : { description: field.doc };
  if (field.kind === 'data') return notes;
  if (['number', 'boolean', 'string', 'vector', 'enum'].includes(field.kind)) {
    const initial = toPlain(field, field.initial, context.registry);
    if (field.kind !== 'enum' || typeof initial === 'string') notes.default = initial;
  }
  const forms = formsOf(field, (i) => `${pointer}/anyOf/${i}`, context);
  // `$replace` only matters on kinds that merge, so only those offer it and describe its content.
  const merges = ['struct', 'map', 'timer'].includes(field.kind);
  const replace = only('$replace', merges ? { $ref: pointer, description: 'Forgets what was inherited.' } : UNOFFERED);
  const untagged = context.dropsTags ? untaggedForms(field, pointer, context) : [];
  return { ...notes, anyOf: [...forms, replace, ...untagged, ...formulaForms(context)] };
}

/** The schemas of `!Variant payload` without its tag. A capitalised word is still checked as a variant. */
function untaggedForms(field: Field, pointer: string, context: SchemaContext): Schema[] {
  const { registry } = context;
  if (field.kind !== 'enum' && field.kind !== 'color') return [];
  const payloads: Schema[] = field.kind === 'color' ? [namedNumbers(CHANNELS, [], context)] : [{ enum: [null, ''] }];
  const typed: Schema[] = [];
  for (const [name, payload] of field.kind === 'enum' ? field.variants : []) {
    // The type names of a polymorphic field are capitalised too, so each is allowed explicitly.
    const names = payload?.kind === 'custom' ? payload.hooks.schema?.(registry).properties : undefined;
    if (names) typed.push(...Object.keys(names).flatMap((key) => [{ const: key }, only(key, {})]));
    else if (payload) payloads.push({ $ref: `${pointer}/anyOf/1/properties/${pointerStep(name)}` });
    // Under a tag, a number or a boolean is left as text.
    if (payload?.kind === 'number' || payload?.kind === 'boolean')
      payloads.push({ type: 'string', pattern: '^([-+.0-9]|true$|false$)' });
  }
  const capitalised = { pattern: '^[A-Z][A-Za-z0-9]*$' };
  const variantLike: Schema[] = [
    { type: 'string', ...capitalised },
    { type: 'object', minProperties: 1, propertyNames: capitalised },
  ];
  return [{ allOf: [{ not: { anyOf: variantLike } }, unoffered({ anyOf: payloads })] }, ...typed.map(unoffered)];
}

function formsOf(field: Field, pointerOf: (form: number) => string, context: SchemaContext): Schema[] {
  const inner = (of: Field, form: number, path: string): Schema => schemaOf(of, `${pointerOf(form)}${path}`, context);
  switch (field.kind) {
    case 'number': {
      const { integer, min, max } = field;
      const range = { ...(Number.isFinite(min) && { minimum: min }), ...(Number.isFinite(max) && { maximum: max }) };
      return [{ type: integer ? 'integer' : 'number', ...range } as Schema, NON_FINITE_TEXT];
    }
    case 'boolean':
    case 'string':
      return [{ type: field.kind }];
    case 'vector':
      return vectorForms(field, context);
    case 'quat': {
      const vec3 = { anyOf: [...vectorForms({ size: 3 }, context), ...formulaForms(context)] };
      return [
        only('degrees', { ...vec3, description: 'Roll about Z, then pitch about X, then yaw about Y.' }),
        only('lookAt', { ...vec3, description: "Faces -Z towards this point in the parent's space." }),
        only('look_at', { ...vec3, ...UNOFFERED }),
        ...vectorForms({ size: 4 }, context),
      ];
    }
    case 'color':
      return [
        { type: 'string' },
        ...COLOR_SPACES.map((space) =>
          only(space, orFormula(namedNumbers(CHANNELS, CHANNELS.slice(0, 3), context), context)),
        ),
      ];
    case 'timer':
    case 'stopwatch':
      return [
        ...formsOf(field.kind === 'timer' ? TIMER_FORM : STOPWATCH_FORM, pointerOf, context),
        { type: 'number', minimum: 0 },
        NON_FINITE_TEXT,
      ];
    case 'entity':
      return [{ type: ['string', 'null'] }];
    case 'asset':
      return [context.assetPath?.(field.extensions) ?? { type: 'string' }];
    case 'prototype':
      return [context.prototypeName ?? { type: 'string' }];
    case 'struct': {
      const properties = [...field.fields].map(([name, part]): [string, Schema] => {
        const described = { ...part, initial: (field.initial as PlainMap)[name] };
        return [name, inner(described, 0, `/properties/${pointerStep(name)}`)];
      });
      const others = [...field.spellings].flatMap(([spelling, name]) =>
        spelling === name
          ? []
          : [[patternFor([spelling]), { $ref: `${pointerOf(0)}/properties/${pointerStep(name)}` }]],
      );
      return [
        closed(
          Object.fromEntries(properties),
          others.length > 0 ? { patternProperties: Object.fromEntries(others) } : {},
        ),
      ];
    }
    case 'enum': {
      // Two variants at once are left to the reader: with `maxProperties`, an editor offers none.
      const variants = [...field.variants].flatMap(([name, payload]): [string, Schema][] => {
        if (!payload) return [];
        const path = `/properties/${pointerStep(name)}`;
        if (isNullable(payload)) return [[name, inner(payload, 1, path)]];
        return [[name, { anyOf: [inner(payload, 1, `${path}/anyOf/0`), { type: 'null' }] }]];
      });
      // One pattern covers the variants without a payload. There may be hundreds, and an editor should not offer them
      // as keys.
      const bare = [...field.variants.keys()].filter((name) => !field.variants.get(name));
      const patternProperties =
        bare.length > 0 ? { [patternFor(bare)]: { type: ['null', 'object'], maxProperties: 0 } } : {};
      return [
        { type: 'string', enum: [...field.variants.keys()] },
        closed(Object.fromEntries(variants), { minProperties: 1, patternProperties }),
      ];
    }
    case 'option':
      return [inner(field.item, 0, ''), { type: 'null' }];
    case 'tuple': {
      const { length } = field.items;
      return [
        {
          type: 'array',
          items: field.items.map((item, i) => inner(item, 0, `/items/${i}`)),
          minItems: length,
          maxItems: length,
        },
      ];
    }
    case 'list': {
      const edit = (description: string): Schema => ({ ...orFormula({ $ref: pointerOf(0) }, context), description });
      const edits = { $append: edit('Adds to the inherited list.'), $remove: edit('Takes from the inherited list.') };
      if (field.key !== undefined) {
        const item = `${pointerOf(0)}/items`;
        const forms = [{ $ref: `${item}/anyOf/0/properties/${pointerStep(field.key)}` }, { $ref: item }];
        edits.$append = edit(`Adds to the inherited list, or changes the item with the same ${field.key}.`);
        edits.$remove = {
          ...orFormula({ type: 'array', items: { anyOf: forms } }, context),
          description: `Drops inherited items by their ${field.key}.`,
        };
      }
      return [{ type: 'array', items: inner(field.item, 0, '/items') }, closed(edits, { minProperties: 1 })];
    }
    case 'map': {
      const $remove = { ...orFormula({ type: 'array' }, context), description: 'Drops inherited keys.' };
      return [
        {
          type: 'object',
          properties: { $remove },
          additionalProperties: inner(field.item, 0, '/additionalProperties'),
        },
      ];
    }
    case 'custom':
      return [field.hooks.schema?.(context.registry) ?? {}];
    case 'data':
      return [{}];
  }
}

function vectorForms(
  { size, shorthand }: Pick<FieldOf<'vector'>, 'size' | 'shorthand'>,
  context: SchemaContext,
): Schema[] {
  const fewest = shorthand === 'xy' ? 2 : size;
  return [
    { type: 'array', items: anyNumber(context), minItems: fewest, maxItems: size },
    namedNumbers(AXES.slice(0, size), AXES.slice(0, fewest), context),
    ...(shorthand === 'uniform' ? [{ type: 'number' }] : []),
  ];
}

/** A key as a step of a JSON pointer in a URI. */
function pointerStep(key: string): string {
  return encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
}

/** A pattern for exactly these keys. Editors accept the keys of `patternProperties` without offering them. */
export function patternFor(keys: readonly string[]): string {
  return `^(${keys.map((key) => key.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})$`;
}
