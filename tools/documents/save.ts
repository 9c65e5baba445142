// Saves values into a target. Nothing is written until the new text has been parsed and checked like any other file.
import { isDeepStrictEqual } from 'node:util';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { isMap, type Plain } from '../../runtime/core/plain.ts';
import { LOCATION } from '../../runtime/prototypes/definition.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import type { SourceFile } from '../../runtime/prototypes/library/source-file.ts';
import { fieldNamed } from '../../runtime/prototypes/resolve/patcher.ts';
import { containsKind, type Field } from '../../runtime/reflect/fields/field.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { toPlain, toValue } from '../../runtime/reflect/serialize/values.ts';
import { CODES, RemoteError, refusedAs } from '../../runtime/remote/errors.ts';
import {
  type FieldValue,
  labelOf,
  type SaveAnswer,
  type SaveQuestion,
} from '../../runtime/remote/provenance/questions.ts';
import { sameValue } from '../../runtime/remote/provenance/same-value.ts';
import { fileChanged, replaceFile } from './guarded-write.ts';
import { changedAt, defaultOf, type NodeValues, partAt, valuesOf } from './node-values.ts';
import { plannedDocument } from './plan.ts';
import { settingsOf } from './settings.ts';
import { lineageOf, nameOf, targetsOf, versionOf, type WriteTarget } from './targets.ts';
import { rewriteFile } from './text/rewrite.ts';
import { ValueFormatter } from './value-format.ts';

type Saving = FieldValue & { readonly field: Field };

const notSaved = (why: string): RemoteError => new RemoteError(CODES.notSaved, why);

export function save(library: Library, assetsRoot: string, question: SaveQuestion): SaveAnswer & { wrote: boolean } {
  const { registry } = library;
  const target = targetOf(library, question);
  const { file } = target;
  const fields = question.fields.map((field) => checkedField(field, registry));
  const current = valuesOf(target.lineage.at(-1)!, registry);
  const wanted = new Map<string, Plain>();
  for (const { type, steps, value } of fields) {
    const whole = wanted.get(type) ?? current.get(type) ?? defaultOf(type, registry);
    wanted.set(
      type,
      changedAt(whole, steps, () => value),
    );
  }
  const index = target.patch[LOCATION]!.path[0] as number;
  const before = documentsOf(file);
  const document = before.get(index)!;
  const oldErrors = errorsIn(library, question);
  const errorsBefore = new Set(oldErrors.map(({ message }) => message));

  const attempt = (spellsOut: boolean): { bytes: Uint8Array; notes: string[] } | string => {
    const speller = new ValueFormatter(registry, file.path, spellsOut);
    const planned = plannedDocument(document, { target, registry, speller, current, wanted });
    const bytes = rewriteFile(file, index, document, planned, speller.origins);
    return library.withOverlay(file.path, bytes, () => {
      if (!isDeepStrictEqual(documentsOf(library.fileOf({ file: file.path })), new Map(before).set(index, planned)))
        return `${file.path} is written in a way that cannot be edited safely here. Make the change by hand.`;
      const mistake = errorsIn(library, question).find(({ message }) => !errorsBefore.has(message));
      if (mistake) return `${mistake.file} would have an error: ${mistake.message}`;
      const values = valuesOf(nodeNow(library, target.whereabouts), registry);
      const wrong = fields.find((field) => !gives(values, field));
      if (wrong)
        return `${file.path} cannot hold this value of ${labelOf(wrong)}: it would be read back as a different value.`;
      return { bytes, notes: notesOn(library, question, fields) };
    });
  };
  let result = attempt(false);
  if (typeof result === 'string') {
    const longer = attempt(true);
    if (typeof longer === 'string') throw notSaved(result);
    result = longer;
  }
  replaceFile(assetsRoot, file.path, file.bytes, result.bytes);
  const wrote = Buffer.compare(file.bytes, result.bytes) !== 0;
  const notes = wrote ? result.notes : [`${file.path} already gives these values.`, ...result.notes];
  if (wrote && oldErrors[0]) notes.push(`The game may not reload it until the error in ${oldErrors[0].file} is fixed.`);
  return { file: file.path, notes, wrote };
}

function targetOf(library: Library, question: SaveQuestion): WriteTarget {
  const lineage = lineageOf(library, question);
  const targets = typeof lineage === 'string' ? lineage : targetsOf(library, lineage, question);
  if (typeof targets === 'string') throw notSaved(targets);
  const [, version, name] = /^(\w+):(.*)$/s.exec(question.target) ?? [];
  const target = targets.find((each) => nameOf(each) === name);
  if (!target)
    throw notSaved(
      `"${question.target}" is not a save target of this entity or resource. spawnwright.get_provenance lists them.`,
    );
  if (versionOf(target.file.bytes) !== version) throw fileChanged(target.file.path);
  return target;
}

/** Validates a value against the tools' types, since the page may be running an older version of the game's code. */
function checkedField({ type, steps, value }: FieldValue, registry: TypeRegistry): Saving {
  const label = labelOf({ type, steps });
  let field = fieldNamed(type, registry);
  for (const step of steps) {
    const inner = field.kind === 'struct' ? field.fields.get(step) : undefined;
    if (!inner) throw notSaved(`There is no field ${label}.`);
    field = inner;
  }
  if (containsKind(field, ['entity'])) throw notSaved(`${label} refers to an entity, so it cannot be saved.`);
  const read = refusedAs(CODES.notSaved, () => toPlain(field, toValue(field, value, label, registry), registry));
  return {
    type: registry.find(type)?.path ?? type,
    steps,
    field,
    value: field.kind === 'quat' ? unit(read as number[]) : read,
  };
}

/** Normalizes a quaternion, since files accept only unit quaternions. */
function unit(parts: readonly number[]): number[] {
  const length = Math.hypot(...parts);
  if (!(length > 0 && length < Infinity)) throw notSaved(`[${parts.join(', ')}] is not a rotation.`);
  return parts.map((part) => part / length);
}

function documentsOf({ entries }: SourceFile): Map<number, Plain> {
  return new Map(entries.map(({ index, document }) => [index, document as Plain]));
}

/** Returns the errors of every prototype, since a change to a base can break those that inherit from it. */
function errorsIn(library: Library, { prototype }: SaveQuestion): readonly { file: string; message: string }[] {
  const diagnostics = [...library.checkAll({ blueprints: false }).diagnostics];
  try {
    for (const diagnostic of library.select([prototype]).diagnostics) diagnostics.push(diagnostic);
  } catch (error) {
    throw error instanceof SpawnwrightError ? notSaved(error.message) : error;
  }
  return diagnostics.filter(({ severity }) => severity === 'error');
}

function nodeNow(library: Library, whereabouts: WriteTarget['whereabouts']): WriteTarget['lineage'][number] {
  const lineage = lineageOf(library, whereabouts);
  if (typeof lineage === 'string') throw notSaved(lineage);
  return lineage.at(-1)!;
}

function gives(values: NodeValues, { type, steps, field, value }: Saving): boolean {
  return sameValue(field, value, partAt(values.get(type), steps));
}

/** Explains results that could look like a failed save, such as a value that is still overridden. */
function notesOn(library: Library, question: SaveQuestion, fields: readonly Saving[]): string[] {
  const node = nodeNow(library, question);
  const values = valuesOf(node, library.registry);
  const hidden = fields.filter((field) => !gives(values, field));
  const notes = settingsOf(library, node, { section: question.section, fields: hidden }).map(({ file, line }, i) => {
    const where = file === undefined ? 'an outer prototype' : line === undefined ? file : `${file}:${line}`;
    return `${labelOf(hidden[i]!)} is saved, but for this entity ${where} still overrides it.`;
  });
  for (const { type, steps } of fields) {
    const rotation = partAt(node[question.section].get(type)?.value, [...steps.slice(0, -1), 'rotation']);
    if (steps.at(-1) === 'translation' && isMap(rotation) && 'lookAt' in rotation)
      notes.push('Its rotation is a lookAt, so it turns to face that point from the new position.');
  }
  return notes;
}
