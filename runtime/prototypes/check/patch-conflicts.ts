// Finds two documents with `patch` that set the same field of one prototype.
import { describePath } from '../../core/describe.ts';
import { isMap, type Plain, type PlainMap, type ValuePath } from '../../core/plain.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import { LOCATION, type Patch, type SourceLocation } from '../definition.ts';
import type { Problem } from '../expand/scope.ts';
import { type Expected, partOf } from '../expand/values.ts';
import { fieldNamed } from '../resolve/patcher.ts';

/** A patch, its document, and its layer: 0 for the game, and then a number for each mod. */
export interface LayeredPatch {
  readonly patch: Patch;
  readonly document: PlainMap;
  readonly layer: number;
  /** The cell of a table that names its target. */
  readonly cell?: SourceLocation['position'];
}

/** One field that a patch sets. `key` is the entity's path, the type, and the path to the field. */
interface Write {
  readonly key: readonly string[];
  readonly subject: string;
  readonly location: SourceLocation;
  /** True for a formula with `inherited`. It builds on an earlier patch, but a later one can discard it. */
  readonly inherits?: boolean;
  /** True when it removes a component or a child. */
  readonly removes?: boolean;
}

/** Reports each clash at the later patch. A mod is meant to change what the game's own patches set. */
export function reportPatchConflicts(
  patches: readonly LayeredPatch[],
  registry: TypeRegistry,
  where: (location: SourceLocation) => string,
  report: (location: SourceLocation, problem: Problem) => void,
): void {
  type Writer = Write & LayeredPatch;
  // A write clashes with one of the same field, of a field around it, or of a field inside it.
  const [exact, inside] = [new Map<string, Writer>(), new Map<string, Writer>()];
  for (const layered of patches.length > 1 ? patches : []) {
    const { patch, document, layer } = layered;
    const writes = [...parameterWrites(patch, document), ...writesIn(patch, '', registry)];
    const prefixesOf = ({ key }: Write): string[] => key.map((_, i) => JSON.stringify(key.slice(0, i + 1)));
    for (const write of writes) {
      const prefixes = prefixesOf(write);
      const rivals = [...prefixes.map((prefix) => exact.get(prefix)), inside.get(prefixes.at(-1)!)];
      const other = rivals.find(
        (rival) => rival && (rival.layer > 0 || layer === 0) && !(rival.removes && write.removes),
      );
      if (!other || write.inherits) continue;
      // The patches of one loop are written on the same line, so only their rows tell them apart.
      const locate = ({ location }: Write, { cell }: LayeredPatch): SourceLocation =>
        other.document === document ? { ...location, position: cell } : location;
      const both = `${write.subject} of "${patch.name}" is ${verbOf(write, other)} by the patch at ${where(locate(other, other))}.`;
      report(
        locate(write, layered),
        other.layer === layer
          ? { severity: 'error', code: 'patch-conflict', message: `${both} Keep one of them.` }
          : { severity: 'warning', code: 'mod-conflict', message: `${both} This later mod wins.` },
      );
    }
    for (const write of writes) {
      const prefixes = prefixesOf(write);
      exact.set(prefixes.at(-1)!, { ...write, ...layered });
      for (const prefix of prefixes) inside.set(prefix, { ...write, ...layered });
    }
  }
}

function verbOf(write: Write, earlier: Write): string {
  return earlier.removes ? 'removed' : write.removes ? 'removed here, but set' : 'also set';
}

function parameterWrites(patch: Patch, document: PlainMap): Write[] {
  const { file, path } = patch[LOCATION]!;
  return ['params', 'with'].flatMap((section) =>
    Object.keys(isMap(document[section]) ? document[section] : {}).map((name) => ({
      key: ['', 'with', name],
      subject: `The parameter "${name}"`,
      location: { file, path: [...path, section, name], part: 'key' } as const,
    })),
  );
}

function writesIn(patch: Patch, entity: string, registry: TypeRegistry): Write[] {
  const within = entity && ` of "${entity.slice(1)}"`;
  const values = [...(patch.components ?? []), ...(patch.resources ?? [])].flatMap((each) => {
    const location = each[LOCATION]!;
    const [field, value] = [fieldNamed(each.type, registry), each.deferred ? each.deferred.written : each.value];
    const paths = each.whole ? [[]] : value === undefined ? [] : leavesOf(field, value, []);
    const overlaps = (a: ValuePath, b: ValuePath): boolean => a.every((step, i) => i >= b.length || step === b[i]);
    return paths.map((path) => ({
      key: [entity, each.type, ...fieldNamesIn(field, path)],
      inherits: each.deferred?.formulas.some((formula) => overlaps(formula.path, path)),
      subject: describePath(shortName(each.type), path) + within,
      location: { ...location, path: [...location.path, ...path] },
    }));
  });
  const args = Object.keys(patch.with ?? {}).map((name) => ({
    key: [entity, 'with', name],
    subject: `The parameter "${name}"${within}`,
    location: patch[LOCATION]!,
  }));
  const removals = [
    ...(patch.remove ?? []).map((each) => ({ each, key: [entity, each.name], subject: shortName(each.name) })),
    ...(patch.removeChildren ?? []).map((each) => ({
      each,
      key: [`${entity}/${each.name}`],
      subject: `The child "${each.name}"`,
    })),
  ].map(({ each, key, subject }) => ({ key, subject: subject + within, location: each[LOCATION]!, removes: true }));
  return [
    ...removals,
    ...values,
    ...args,
    ...(patch.overrides ?? []).flatMap((override) => writesIn(override, `${entity}/${override.name}`, registry)),
  ];
}

/** A value that uses `inherited` is still as it was written, so its keys may be other spellings of the fields. */
function fieldNamesIn(expected: Expected, [step, ...rest]: ValuePath): string[] {
  if (step === undefined) return [];
  const field = typeof expected === 'object' && expected.kind === 'option' ? expected.item : expected;
  const name = typeof field === 'object' && field.kind === 'struct' ? field.spellings.get(String(step)) : undefined;
  return [name ?? String(step), ...fieldNamesIn(partOf(field, step), rest)];
}

/** Lists the paths that a value replaces. An `$append` or a `$remove` replaces nothing. */
function leavesOf(expected: Expected, value: Plain, path: ValuePath): ValuePath[] {
  const field = typeof expected === 'object' && expected.kind === 'option' ? expected.item : expected;
  const kind = typeof field === 'object' ? field.kind : field;
  const merges = ['struct', 'map', 'data', 'timer', 'stopwatch', 'list', 'enum'].includes(kind);
  if (!merges || !isMap(value) || '$replace' in value) return [path];
  const keys = Object.keys(value).filter((key) => key !== '$append' && key !== '$remove');
  return keys.flatMap((key) => leavesOf(partOf(field, key), value[key]!, [...path, key]));
}
