// Saves values into a target. Nothing is written until the new text has been parsed and checked like any other file.

import { isDeepStrictEqual } from 'node:util';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { isMap, type Plain } from '../../runtime/core/plain.ts';
import { LOCATION } from '../../runtime/prototypes/definition.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import type { SourceFile } from '../../runtime/prototypes/library/source-file.ts';
import type { ResolvedNode } from '../../runtime/prototypes/resolve/node.ts';
import { fieldNamed } from '../../runtime/prototypes/resolve/patcher.ts';
import { containsKind, type Field } from '../../runtime/reflect/fields/field.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { toPlain, toValue } from '../../runtime/reflect/serialize/values.ts';
import {
  type FieldValue,
  labelOf,
  type SaveRequest,
  type SaveResponse,
} from '../../runtime/remote/provenance/edit-requests.ts';
import { sameValue } from '../../runtime/remote/provenance/same-value.ts';
import { CODES, RemoteError, withErrorCode } from '../../runtime/remote/rpc/errors.ts';
import { type AssetFolders, locateAsset } from '../project/mods.ts';
import { replacedFormulas } from './formulas.ts';
import { fileChanged, replaceFile } from './guarded-write.ts';
import { changedAt, defaultOf, type NodeValues, partAt, valuesOf } from './node-values.ts';
import type { PatchSite } from './patch-sites.ts';
import { settingsOf } from './provenance.ts';
import { plannedDocument } from './save-plan.ts';
import { nameOf, nodeChainOf, targetsOf, versionOf, type WriteTarget } from './save-targets.ts';
import { appendDocument, rewriteFile } from './text/rewrite.ts';
import { ValueFormatter } from './value-format.ts';

type CheckedField = FieldValue & { readonly field: Field };

/** The new content of a file, which has passed every check. */
interface Outcome {
  readonly bytes: Uint8Array;
  /** The formulas that it no longer has. */
  readonly replaced: readonly string[];
  readonly notes: string[];
}

const notSaved = (why: string): RemoteError => new RemoteError(CODES.notSaved, why);

export function save(library: Library, folders: AssetFolders, request: SaveRequest): SaveResponse & { wrote: boolean } {
  const { registry } = library;
  const target = targetOf(library, request);
  const { file } = target;
  const fields = request.fields.map((field) => checkedField(field, registry));
  const current = valuesOf(target.chain.at(-1)!, registry);
  const wanted = new Map<string, Plain>();
  for (const { type, steps, value } of fields) {
    const whole = wanted.get(type) ?? current.get(type) ?? defaultOf(type, registry);
    wanted.set(
      type,
      changedAt(whole, steps, () => value),
    );
  }
  const before = documentsOf(file);
  const oldErrors = errorsIn(library, request);
  const errorsBefore = new Set(oldErrors.map(({ message }) => message));
  const formulas = formulasIn(library, request, fields);

  const attempt = (site: PatchSite, explicit: boolean): Outcome | string => {
    const formatter = new ValueFormatter(registry, file.path, explicit);
    const isNew = target.document === 'new patch';
    const index = isNew ? undefined : (site.patch[LOCATION]!.path[0] as number);
    const document = index === undefined ? { patch: target.address.prototype } : before.get(index)!;
    const planned = plannedDocument(document, { target, site, registry, formatter, current, wanted });
    const replaced = replacedFormulas(document, planned, [...current.values()]);
    const isAdded = isNew && planned !== document;
    const bytes =
      index !== undefined
        ? rewriteFile(file, index, document, planned, formatter.origins)
        : isAdded
          ? appendDocument(file, planned)
          : file.bytes;
    const expected = new Map(before);
    if (index !== undefined) expected.set(index, planned);
    return library.withOverlay(file.path, bytes, () => {
      const found = documentsOf(library.fileOf({ file: file.path }));
      if (!isDeepStrictEqual([...found.values()], [...expected.values(), ...(isAdded ? [planned] : [])]))
        return `${file.path} is written in a way that cannot be edited safely here. Make the change by hand.`;
      const newError = errorsIn(library, request).find(({ message }) => !errorsBefore.has(message));
      if (newError) return `${newError.file} would have an error: ${newError.message}`;
      const node = nodeNow(library, target.address);
      const values = valuesOf(node, registry);
      // A formula may have given more than the saved fields, and the rest must keep their values.
      const wrong = [...fields, ...(replaced.length > 0 ? neighboursOf(wanted, registry) : [])].find(
        (field) => !gives(values, field),
      );
      if (wrong) return whyNotGiven(library, target, node, wrong);
      return { bytes, replaced, notes: notesOn(library, request, fields, formulas) };
    });
  };
  const result = firstSuccess(
    target.sites.flatMap((site) => [false, true].map((explicit) => () => attempt(site, explicit))),
  );
  if (result.replaced.length > 0 && !request.replaceFormulas) {
    const texts = result.replaced.map((text) => `"${text}"`).join(' and ');
    const message = `Saving would replace the formula ${texts} in ${file.path}, for all that use it. Nothing was saved.`;
    throw new RemoteError(CODES.replacesFormula, message);
  }
  replaceFile(...locateAsset(folders, file.path), file.bytes, result.bytes);
  const wrote = Buffer.compare(file.bytes, result.bytes) !== 0;
  const notes = wrote ? result.notes : [`${file.path} already gives these values.`, ...result.notes];
  if (wrote && oldErrors[0]) notes.push(`The game may not reload it until the error in ${oldErrors[0].file} is fixed.`);
  return { file: file.path, notes, wrote };
}

/** Returns the first attempt that works, or throws the reason why the first did not. */
function firstSuccess(attempts: readonly (() => Outcome | string)[]): Outcome {
  let reason: string | undefined;
  for (const attempt of attempts) {
    const result = attempt();
    if (typeof result !== 'string') return result;
    reason ??= result;
  }
  throw notSaved(reason!);
}

function whyNotGiven(
  library: Library,
  { file, address }: WriteTarget,
  node: ResolvedNode,
  wrong: CheckedField,
): string {
  const { file: setter, line, formulas } = settingsOf(library, node, { section: address.section, fields: [wrong] })[0]!;
  const start = `${file.path} cannot hold this value of ${labelOf(wrong)}`;
  if (formulas) return `${start}: the formula "${formulas[0]!.text}" at ${setter}:${line} would still give it.`;
  const source = setter === undefined ? '' : `, from ${setter}${line === undefined ? '' : `:${line}`}`;
  return `${start}: it would be read back as a different value${source}.`;
}

/** Returns every field of the saved types, without those that hold entities. */
function neighboursOf(wanted: NodeValues, registry: TypeRegistry): CheckedField[] {
  const below = (type: string, field: Field, steps: readonly string[]): CheckedField[] => {
    if (field.kind === 'struct')
      return [...field.fields].flatMap(([name, inner]) => below(type, inner, [...steps, name]));
    // A `lookAt` follows the position.
    const mayDiffer = containsKind(field, ['entity']) || field.kind === 'quat';
    return mayDiffer ? [] : [{ type, steps, field, value: partAt(wanted.get(type), steps)! }];
  };
  return [...wanted.keys()].flatMap((type) => below(type, fieldNamed(type, registry), []));
}

/** Returns, for each field, the formulas that give it to the instance. */
function formulasIn(library: Library, request: SaveRequest, fields: readonly CheckedField[]): string[][] {
  const settings = settingsOf(library, nodeNow(library, request), { section: request.section, fields });
  return settings.map(({ formulas = [] }) => formulas.map(({ text }) => text));
}

function targetOf(library: Library, request: SaveRequest): WriteTarget {
  const chain = nodeChainOf(library, request);
  const targets = typeof chain === 'string' ? chain : targetsOf(library, chain, request);
  if (typeof targets === 'string') throw notSaved(targets);
  const [, version, name] = /^(\w+):(.*)$/s.exec(request.target) ?? [];
  const target = targets.find((each) => nameOf(each) === name);
  if (!target)
    throw notSaved(
      `"${request.target}" is not a save target of this entity or resource. spawnwright.get_provenance lists them.`,
    );
  if (versionOf(target.file.bytes) !== version) throw fileChanged(target.file.path);
  return target;
}

/** Validates a value against the tools' types, since the page may be running an older version of the game's code. */
function checkedField({ type, steps, value }: FieldValue, registry: TypeRegistry): CheckedField {
  const label = labelOf({ type, steps });
  let field = fieldNamed(type, registry);
  for (const step of steps) {
    const inner = field.kind === 'struct' ? field.fields.get(step) : undefined;
    if (!inner) throw notSaved(`There is no field ${label}.`);
    field = inner;
  }
  if (containsKind(field, ['entity'])) throw notSaved(`${label} refers to an entity, so it cannot be saved.`);
  const read = withErrorCode(CODES.notSaved, () => toPlain(field, toValue(field, value, label, registry), registry));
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

function documentsOf({ entries, patches, constants }: SourceFile): Map<number, Plain> {
  const all = [...entries, ...patches, ...constants].sort((a, b) => a.index - b.index);
  return new Map(all.map(({ index, document }) => [index, document as Plain]));
}

/** Returns the errors of every prototype, since a change to a base can break those that inherit from it. */
function errorsIn(library: Library, { prototype, params }: SaveRequest): readonly { file: string; message: string }[] {
  const diagnostics = [...library.checkAll({ blueprints: false }).diagnostics];
  try {
    for (const diagnostic of library.select([prototype], params).diagnostics) diagnostics.push(diagnostic);
  } catch (error) {
    throw error instanceof SpawnwrightError ? notSaved(error.message) : error;
  }
  return diagnostics.filter(({ severity }) => severity === 'error');
}

function nodeNow(library: Library, address: WriteTarget['address']): WriteTarget['chain'][number] {
  const chain = nodeChainOf(library, address);
  if (typeof chain === 'string') throw notSaved(chain);
  return chain.at(-1)!;
}

function gives(values: NodeValues, { type, steps, field, value }: CheckedField): boolean {
  return sameValue(field, value, partAt(values.get(type), steps));
}

/** Explains results that could look like a failed save, such as a value that is still overridden. */
function notesOn(
  library: Library,
  request: SaveRequest,
  fields: readonly CheckedField[],
  formulasBefore: readonly string[][],
): string[] {
  const node = nodeNow(library, request);
  const values = valuesOf(node, library.registry);
  const hidden = fields.filter((field) => !gives(values, field));
  const notes = settingsOf(library, node, { section: request.section, fields: hidden }).map(({ file, line }, i) => {
    const where = file === undefined ? 'an outer prototype' : line === undefined ? file : `${file}:${line}`;
    return `${labelOf(hidden[i]!)} is saved, but for this entity ${where} still overrides it.`;
  });
  for (const [i, now] of formulasIn(library, request, fields).entries()) {
    const lost = formulasBefore[i]!.filter((text) => !now.includes(text)).map((text) => `"${text}"`);
    if (lost.length > 0) notes.push(`${labelOf(fields[i]!)} no longer follows the formula ${lost.join(' and ')}.`);
  }
  for (const { type, steps } of fields) {
    const rotation = partAt(node[request.section].get(type)?.value, [...steps.slice(0, -1), 'rotation']);
    if (steps.at(-1) === 'translation' && isMap(rotation) && 'lookAt' in rotation)
      notes.push('Its rotation is a lookAt, so it turns to face that point from the new position.');
  }
  return notes;
}
