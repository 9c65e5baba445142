// Computes what to write in a file so that a value changes. Structs, maps and variants merge over inherited values, so
// only the parts that differ are written, and the rest is still inherited from the templates.
import path from 'node:path';
import { getKey, isList, isMap, onlyEntry, type Plain, type PlainMap, setKey } from '../../runtime/core/plain.ts';
import { startsAsFormula } from '../../runtime/prototypes/expand/formula/syntax.ts';
import type { Field, FieldOf } from '../../runtime/reflect/fields/field.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { STOPWATCH_FORM, TIMER_FORM } from '../../runtime/reflect/serialize/timers.ts';
import { fromPlain, toPlain } from '../../runtime/reflect/serialize/values.ts';
import { partOf, sameValue, TIMER_SETTINGS } from '../../runtime/remote/provenance/same-value.ts';
import { keepingFormulas } from './formulas.ts';
import { formatColor, formatNumber, formatRotation, formatVector } from './leaf-format.ts';
import { type ListOrigins, matchItems } from './list-origins.ts';
import { isJsonFile } from './text/rewrite.ts';

/** Three versions of one value. */
export interface ValueChange {
  /** The value as written in the file. Undefined when the file omits it. */
  readonly written: Plain | undefined;
  /** The resolved value, complete and in plain form. Undefined when there is no base value to merge over. */
  readonly current: Plain | undefined;
  readonly wanted: Plain;
}

export class ValueFormatter {
  /** For each list that `format` has returned, the index that each item had in the file. */
  readonly origins: ListOrigins = new Map();
  readonly #registry: TypeRegistry;
  readonly #file: string;
  readonly #explicit: boolean;

  /**
   * With `explicit`, a changed field is written in full and inherits nothing. It is the fallback for the short form.
   */
  constructor(registry: TypeRegistry, file: string, explicit: boolean) {
    this.#registry = registry;
    this.#file = file;
    this.#explicit = explicit;
  }

  format(field: Field, change: ValueChange): Plain {
    const { written, current, wanted } = change;
    if (written !== undefined && sameValue(field, current, wanted)) return written;
    if (isMap(written) && '$replace' in written)
      return { $replace: this.format(field, { ...change, written: written.$replace }) };
    // All that a formula gave goes with it, so the unchanged parts must be written too.
    if (startsAsFormula(written))
      return this.format(field, { written: undefined, current: this.#defaultOf(field), wanted });
    // Otherwise the text could be read as a formula.
    if (this.#explicit && startsAsFormula(wanted)) return { $literal: wanted };
    switch (field.kind) {
      case 'number':
        return typeof wanted === 'string' && !isJsonFile(this.#file) ? Number(wanted) : formatNumber(wanted);
      case 'vector':
        return keepingFormulas(change, 1e-9, (value, old) => formatVector(field, value as Plain[], old));
      case 'quat':
        // The inspector rounds degrees to four decimals.
        return keepingFormulas(change, isMap(written) && 'degrees' in written ? 2e-4 : 1e-6, (value, old) =>
          formatRotation(field, value as Plain[], old),
        );
      case 'color':
        return keepingFormulas(change, 1e-6, (value, old) => formatColor(field, value as PlainMap, old));
      case 'asset':
        return this.#asset(wanted as string, written);
      case 'option':
        if (wanted === null) return null;
        return this.format(field.item, {
          written: written ?? undefined,
          current: current ?? this.#defaultOf(field.item),
          wanted,
        });
      case 'struct':
        return this.#struct(field, change, [...field.fields.keys()]);
      case 'timer':
        return this.#timer(TIMER_FORM, change, TIMER_SETTINGS);
      case 'stopwatch':
        return this.#timer(STOPWATCH_FORM, change, [...STOPWATCH_FORM.fields.keys()]);
      case 'enum':
        return this.#variant(field, change);
      case 'list':
      case 'tuple':
      case 'map':
      case 'data':
        if (isList(wanted)) return this.#list(field, change, wanted);
        return isMap(wanted) ? this.#map(field, change, wanted) : formatNumber(wanted);
      default:
        return wanted;
    }
  }

  #struct(field: FieldOf<'struct'>, { written, current, wanted }: ValueChange, names: readonly string[]): PlainMap {
    const result: Record<string, Plain> = isMap(written) ? { ...written } : {};
    for (const name of names) {
      const inner = field.fields.get(name)!;
      const part = { current: isMap(current) ? current[name] : undefined, wanted: (wanted as PlainMap)[name]! };
      if (sameValue(inner, part.current, part.wanted)) continue;
      const key = Object.keys(result).find((each) => field.spellings.get(each) === name) ?? name;
      result[key] = this.format(inner, { ...part, written: getKey(result, key) });
    }
    return result;
  }

  /** Formats a timer or a stopwatch. The first of `names` may be written alone, as a number. */
  #timer(form: FieldOf<'struct'>, change: ValueChange, names: readonly string[]): Plain {
    const { written } = change;
    const short = names[0]!;
    const long = this.#struct(
      form,
      { ...change, written: typeof written === 'number' ? { [short]: written } : written },
      names,
    );
    return !isMap(written) && onlyEntry(long)?.[0] === short ? long[short]! : long;
  }

  #variant(field: FieldOf<'enum'>, { written, current, wanted }: ValueChange): Plain {
    const [name, payload] = onlyEntry(wanted) ?? [];
    if (name === undefined) return wanted;
    const inner = partOf(field, name);
    const payloadIn = (value: Plain | undefined): Plain | undefined => (isMap(value) ? getKey(value, name) : undefined);
    const defaults = payloadIn(this.#defaultOf(field, name));
    const formatted = this.format(inner, {
      written: payloadIn(written),
      current: payloadIn(current) ?? defaults,
      wanted: payload!,
    });
    return inner.kind === 'struct' && Object.keys(formatted as PlainMap).length === 0 ? name : { [name]: formatted };
  }

  #list(field: Field, { written, current }: ValueChange, wanted: readonly Plain[]): Plain {
    const now = isList(current) ? current : [];
    if (
      isMap(written) &&
      ('$append' in written || '$remove' in written) &&
      isList(written.$append ?? []) &&
      !this.#explicit
    ) {
      const appended = (written.$append ?? []) as Plain[];
      const inherited = now.length - appended.length;
      if (wanted.length >= inherited && sameValue(field, now.slice(0, inherited), wanted.slice(0, inherited)))
        return {
          ...written,
          $append: this.#list(
            field,
            { written: appended, current: now.slice(inherited), wanted },
            wanted.slice(inherited),
          ),
        };
    }
    const old = isList(written) && written.length === now.length ? written : undefined;
    const origins =
      field.kind === 'tuple'
        ? [...wanted.keys()]
        : matchItems(now, wanted, (one, other) => sameValue(partOf(field, 0), one, other));
    const formatted = wanted.map((item, i) => {
      const [inner, from] = [partOf(field, i), origins[i]!];
      const isKnown = old !== undefined && from >= 0;
      return this.format(inner, {
        written: old?.[from],
        current: isKnown ? now[from] : this.#defaultOf(inner),
        wanted: item,
      });
    });
    if (old) this.origins.set(formatted, origins);
    return formatted;
  }

  #map(field: Field, { written, current }: ValueChange, wanted: PlainMap): Plain {
    const now = isMap(current) && !this.#explicit ? current : {};
    const { $remove = [], ...own } =
      isMap(written) && !('$append' in written) && !this.#explicit ? written : ({} as PlainMap);
    const result: Record<string, Plain> = { ...own };
    const removed = (isList($remove) ? $remove : [$remove]).filter(
      (key) => !Object.hasOwn(wanted, String(key)) || Object.hasOwn(own, String(key)),
    );
    for (const key of Object.keys(now).filter((each) => !Object.hasOwn(wanted, each))) {
      if (Object.hasOwn(own, key)) delete result[key];
      else removed.push(key);
    }
    for (const [key, item] of Object.entries(wanted)) {
      const inner = partOf(field, key);
      if (sameValue(inner, getKey(now, key), item)) continue;
      const part = { written: getKey(own, key), current: getKey(now, key) ?? this.#defaultOf(inner), wanted: item };
      setKey(result, key, this.format(inner, part));
    }
    if (this.#explicit) return { $replace: result };
    return removed.length > 0 ? { ...result, $remove: removed } : result;
  }

  /** Keeps a path relative to its file if it was written that way. */
  #asset(wanted: string, written: Plain | undefined): string {
    if (typeof written !== 'string' || !/^\.\.?\//.test(written) || /^$|:\/\//.test(wanted)) return wanted;
    const relative = path.posix.relative(path.posix.dirname(`/${this.#file}`), `/${wanted}`);
    return relative.startsWith('../') ? relative : `./${relative}`;
  }

  /** The value that results when a file sets none of its parts. */
  #defaultOf(field: Field, variant?: string): Plain | undefined {
    if (this.#explicit || field.kind === 'data') return undefined;
    return toPlain(field, fromPlain(field, variant, this.#registry), this.#registry);
  }
}
