// Finds the formulas that give a field its value, and those that a save would take out of a document.
import { isList, isMap, type Plain, samePlain, type ValuePath } from '../../runtime/core/plain.ts';
import { FORMULAS, LOCATION, type ValuePatch, type WrittenFormula } from '../../runtime/prototypes/definition.ts';
import { startsAsFormula } from '../../runtime/prototypes/expand/formula/syntax.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import { fieldNamed } from '../../runtime/prototypes/resolve/patcher.ts';
import type { Field } from '../../runtime/reflect/fields/field.ts';
import type { FieldFormula } from '../../runtime/remote/messages.ts';
import { partAt } from './node-values.ts';
import { isShortForm, writtenDocument } from './written-entries.ts';

/** Returns the formulas in a patch that give the field at `steps`, or a part of it, with what fed each. */
export function formulasOf(library: Library, patch: ValuePatch, steps: readonly string[]): FieldFormula[] {
  const location = patch[LOCATION];
  if (!location) return [];
  const { at, list } = patch[FORMULAS] ?? enclosingFormula(library, patch);
  const field = fieldNamed(patch.type, library.registry);
  const own = isShortForm(patch) ? list : list.filter(({ path }) => touches(field, path, steps));
  return own.map(({ text, path }) => ({
    text,
    inputs: (location.expansion?.inputsOf(text, [...at, ...path]) ?? []).map(({ location: from, ...input }) => {
      const place = from && (from.position ?? library.fileOf(from).locate(from));
      return { ...input, ...(from && { file: place?.file ?? from.file, line: place?.line }) };
    }),
  }));
}

/** One formula may give all of an entry's components, and the patches of its result do not record it. */
function enclosingFormula(library: Library, patch: ValuePatch): { at: ValuePath; list: readonly WrittenFormula[] } {
  const location = patch[LOCATION]!;
  const at = location.path.slice(0, -1);
  const text = partAt(writtenDocument(library, location), at.slice(1));
  return { at, list: startsAsFormula(text) ? [{ text, path: [] }] : [] };
}

/** Whether a path as it was written, with any spelling of its fields, is at, in or around a field. */
function touches(whole: Field, path: ValuePath, steps: readonly string[]): boolean {
  let field = whole;
  const keys = path.filter((key) => key !== '$replace').slice(0, steps.length);
  for (const [i, key] of keys.entries()) {
    if (field.kind !== 'struct' || field.spellings.get(String(key)) !== steps[i]) return false;
    field = field.fields.get(steps[i]!)!;
  }
  return true;
}

function formulaTextsIn(value: Plain | undefined): string[] {
  if (startsAsFormula(value)) return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(formulaTextsIn) : [];
}

/** Returns the formulas that `after` has fewer of. Text that is also in `values` was not evaluated, so it is none. */
export function replacedFormulas(before: Plain, after: Plain, values: readonly Plain[]): string[] {
  const plainTexts = new Set(formulaTextsIn(values));
  const left = new Map<string, number>();
  for (const text of formulaTextsIn(before)) left.set(text, (left.get(text) ?? 0) + 1);
  for (const text of formulaTextsIn(after)) left.set(text, (left.get(text) ?? 0) - 1);
  return [...left].flatMap(([text, count]) => (count > 0 && !plainTexts.has(text) ? text : []));
}

/**
 * Formats a vector, a rotation or a colour so that the formulas of its unchanged numbers stay. `format` knows only
 * numbers, so the current value first takes the place of the formulas.
 */
export function keepingFormulas(
  { written, current, wanted }: { written: Plain | undefined; current: Plain | undefined; wanted: Plain },
  tolerance: number,
  format: (value: Plain, written: Plain | undefined) => Plain,
): Plain {
  if (current === undefined || typeof written !== 'object' || formulaTextsIn(written).length === 0)
    return format(wanted, written);
  const restore = (old: Plain | undefined, before: Plain | undefined, after: Plain): Plain => {
    if (startsAsFormula(old))
      return samePlain(before, after) || Math.abs(Number(before) - Number(after)) <= tolerance ? old : after;
    const part = (key: string | number, value: Plain): Plain =>
      restore(partAt(old, [key]), partAt(before, [key]), value);
    if (isList(after)) return after.map((item, i) => part(i, item));
    return isMap(after)
      ? Object.fromEntries(Object.entries(after).map(([key, item]) => [key, part(key, item)]))
      : after;
  };
  const numeric = format(current, written);
  return restore(written, numeric, format(wanted, numeric));
}
