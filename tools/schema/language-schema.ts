// The parts of the editor's schema that describe formulas, parameters, loops and grids.
import { type Schema, unoffered } from '../../runtime/reflect/serialize/json-schema.ts';

export const EMPTY: Schema = { type: 'null' };
export const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
export const listOf = (items: Schema): Schema => ({ type: 'array', items });
export const anyOf = (...forms: Schema[]): Schema => ({ anyOf: forms });

/** A map with only these keys, and those of extensions. */
export function keyed(properties: Schema): Schema {
  return { type: 'object', properties, patternProperties: { '^x-': {} }, additionalProperties: false };
}

/** Stands beside the forms of any value. The schema cannot know what a formula gives. */
export const FORMULA = ref('formula');

const orFormula = (description: string, ...forms: Schema[]): Schema => ({ description, anyOf: [...forms, FORMULA] });
const number = (description: string): Schema => orFormula(description, { type: 'number' });
/** JSON spells an infinite number as text. */
const bound = (description: string): Schema =>
  orFormula(description, { type: 'number' }, unoffered({ enum: ['Infinity', '-Infinity'] }));

/** Returns the definitions that `FORMULA` and the keys of the language refer to. */
export function languageDefinitions(): Record<string, Schema> {
  const literal = {
    type: 'object',
    properties: { $literal: { type: ['string', 'number', 'boolean'] } },
    required: ['$literal'],
    additionalProperties: false,
  };
  const longForm = keyed({
    default: { description: 'Its value when nothing sets it. Any other value must be of the same kind.' },
    oneOf: orFormula('The only values that it may have.', { type: 'array' }),
    min: bound('Its lowest value.'),
    max: bound('Its highest value.'),
    doc: { description: 'What it is for. Editors and Blender show this.', type: 'string' },
  });
  const range = {
    type: 'object',
    properties: {
      count: orFormula('Counts from 0 to one below this.', { type: 'integer', minimum: 0 }),
      from: number('The first value.'),
      to: number('The last value, which is included.'),
      step: number('The distance between values. The default is 1.'),
      table: orFormula('The path of a CSV or TSV file. Each row is a value.', { type: 'string' }),
    },
    additionalProperties: false,
  };
  const placed = anyOf(ref('template'), ref('child'));
  const grid = keyed({
    legend: orFormula('The child, or the list of children, that each character stands for.', {
      type: 'object',
      additionalProperties: anyOf(placed, listOf(placed), EMPTY),
    }),
    rows: orFormula(
      'The characters, as lines under "rows: |" or as a list. A space is an empty cell.',
      { type: 'string' },
      listOf(anyOf({ type: 'string' }, FORMULA)),
    ),
    cell: orFormula('The distance between cells. The default is 1.', { type: 'number', exclusiveMinimum: 0 }, EMPTY),
    plane: orFormula(
      'XZ, the default, lays the rows on the ground. XY stands them up, for 2D.',
      { enum: ['XZ', 'XY'] },
      EMPTY,
    ),
  });
  return {
    formula: unoffered(anyOf({ type: 'string', pattern: '^=' }, literal)),
    // A map without `default` is itself the default, and may have any keys.
    params: anyOf(
      // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
      { type: 'object', additionalProperties: { if: { type: 'object', required: ['default'] }, then: longForm } },
      EMPTY,
    ),
    for: anyOf({ type: 'object', additionalProperties: anyOf(range, { type: 'array' }, FORMULA) }, EMPTY),
    grid: anyOf({ ...grid, required: ['legend', 'rows'] }, EMPTY, FORMULA),
  };
}
