// Finds the formulas that gave a part of a merged value.
import { getKey, isMap, type Plain, type ValuePath } from '../../../runtime/core/plain.ts';
import { FORMULAS, LOCATION, type SourceLocation, type ValuePatch } from '../../../runtime/prototypes/definition.ts';
import { type Expected, partOf } from '../../../runtime/prototypes/expand/values.ts';
import type { Merged } from '../../../runtime/prototypes/resolve/node.ts';
import { setterOf } from '../../../runtime/prototypes/resolve/provenance.ts';
import type { Field } from '../../../runtime/reflect/fields/field.ts';

/** A formula at its place in a document. */
export interface LocatedFormula {
  readonly text: string;
  readonly location: SourceLocation;
}

/** What one patch did to a part of a value. */
export interface Contribution {
  /** Undefined for the default. */
  readonly location: SourceLocation | undefined;
  /** Each has the value that it inherited, if it uses `inherited`. */
  readonly formulas: readonly (LocatedFormula & { readonly inherits: boolean })[];
  /** The value that the patch built on, with `inherited` or by editing a list. */
  readonly base?: { readonly merged: Merged | undefined };
}

const SHORT_KEYS: Readonly<Record<string, string>> = { at: 'translation', degrees: 'rotation' };

/** Returns what set the part of a value at this path. */
export function contributionTo(merged: Merged | undefined, field: Field, path: ValuePath): Contribution {
  const setter = merged && (setterOf(merged, path) ?? (path.length === 0 ? { patch: merged.patch, path } : undefined));
  const home = setter?.patch[LOCATION];
  if (!setter || !home) return { location: undefined, formulas: [] };
  const { patch } = setter;
  let layer = merged!;
  while (layer.patch !== patch) layer = layer.under!;

  const { at = [], list = [] } = patch[FORMULAS] ?? {};
  const formulas = list
    .filter((each) => overlaps(plainPath(field, [...shortKeyOf(patch), ...each.path]), path))
    .map((each) => ({
      text: each.text,
      location: { ...home, path: [...at, ...each.path], part: 'value' as const },
      inherits: patch.deferred?.formulas.some((deferred) => deferred.text === each.text) ?? false,
    }));
  const written = partAt(layer.settled ?? patch.value, setter.path);
  const buildsOn = formulas.some(({ inherits }) => inherits) || (isMap(written) && '$append' in written);
  return {
    location: formulas.length === 1 ? formulas[0]!.location : { ...home, path: [...home.path, ...setter.path] },
    formulas,
    ...(buildsOn && { base: { merged: layer.under } }),
  };
}

export function partAt(value: unknown, path: ValuePath): Plain | undefined {
  return path.reduce<Plain | undefined>(
    (at, step) => (typeof at === 'object' && at !== null ? getKey(at as never, String(step)) : undefined),
    value as Plain,
  );
}

/** `at` and `degrees` are written beside `components`, and stand for a field of `Transform`. */
function shortKeyOf(patch: ValuePatch): ValuePath {
  const [section, key] = patch[FORMULAS]!.at.slice(-2);
  const field = section === 'components' || section === 'resources' ? undefined : getKey(SHORT_KEYS, String(key));
  return field === undefined ? [] : [field as string];
}

/** Converts a path as it was written, with other spellings and `$replace`, to one in the plain form. */
function plainPath(field: Field, written: ValuePath): ValuePath {
  let expected: Expected = field;
  const path: (string | number)[] = [];
  for (const step of written.filter((each) => each !== '$replace')) {
    const owner: Expected = typeof expected === 'object' && expected.kind === 'option' ? expected.item : expected;
    // The parts of a colour or a rotation are converted together.
    if (typeof owner !== 'object' || owner.kind === 'color' || owner.kind === 'quat') break;
    path.push(owner.kind === 'struct' ? (owner.spellings.get(String(step)) ?? step) : step);
    expected = partOf(owner, step);
  }
  return path;
}

function overlaps(a: ValuePath, b: ValuePath): boolean {
  return a.every((step, i) => i >= b.length || String(step) === String(b[i]));
}
