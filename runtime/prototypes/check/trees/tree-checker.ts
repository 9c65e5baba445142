// Checks that need the merged tree: required fields, entity paths, key references and recipes.

import { describePath } from '../../../core/describe.ts';
import { messageOf } from '../../../core/error.ts';
import { getKey, isMap, type ValuePath } from '../../../core/plain.ts';
import { suggest } from '../../../core/suggest.ts';
import { containsKind, type Field, innerFields } from '../../../reflect/fields/field.ts';
import type { NamedType } from '../../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../../reflect/registry/registry.ts';
import { fromPlain, toPlain } from '../../../reflect/serialize/values.ts';
import { mapReferences } from '../../compile/references.ts';
import type { ValuePatch } from '../../definition.ts';
import { isRecipe } from '../../recipe.ts';
import { hasErrorsInAnyLayer, type Merged, type ResolvedNode } from '../../resolve/node.ts';
import { describeRenaming, findTarget, splitEntityPath } from '../../resolve/paths.ts';
import { setterOf, writerOf } from '../../resolve/provenance.ts';

import { KEY_REFERENCES } from './key-references.ts';
import { describeLack } from './required-types.ts';

/** An error in a merged value, with the patch to report it at. */
interface MergedValueError {
  readonly patch: ValuePatch;
  readonly inside: ValuePath;
  readonly code: string;
  readonly message: string;
  readonly severity?: 'hint';
}

/** An entity path that must still go `up` this many parents. */
interface PendingLink {
  readonly up: number;
  readonly down: readonly string[];
  /** The components that its target must have. */
  readonly needs: readonly NamedType[] | undefined;
  fail(code: string, why: string): MergedValueError;
}

/** A key reference that no entity so far, going up, has resolved. */
interface PendingKey {
  /** The field of `among` that holds the map, unless it is one itself. */
  readonly within?: string;
  readonly key: string;
  /** The component that should hold it. */
  readonly among: NamedType;
  readonly seen: readonly string[];
  fail(hint: string): MergedValueError;
}

interface SubtreeResult {
  readonly findings: readonly MergedValueError[];
  readonly links: readonly PendingLink[];
  readonly wanted: readonly PendingKey[];
}

const CLEAN: SubtreeResult = { findings: [], links: [], wanted: [] };

export class TreeChecker {
  readonly #registry: TypeRegistry;
  /** Nodes are shared, so each subtree is checked once however many trees contain it. */
  readonly #results = new WeakMap<ResolvedNode, SubtreeResult>();
  /** Values with no entity path and no missing field. Every prototype that inherits a value shares it. */
  readonly #clean = new WeakSet<Merged>();
  readonly #referring = new Map<string, NamedType | undefined>();

  constructor(registry: TypeRegistry) {
    this.#registry = registry;
  }

  /** Returns the errors that spawning this tree would have. */
  check(root: ResolvedNode): MergedValueError[] {
    const { findings, links, wanted } = this.#checkSubtree(root);
    // The error may be a typo in the `abstract` key itself.
    if (root.hasErrors) return [...findings];
    const why = `It goes above the root of "${root.origin.name}". If that is only ever used inside another prototype, mark it abstract.`;
    // A tree with no map at all may be meant for inserting into, or attaching to, an entity that has one.
    const unknown = wanted.flatMap(({ key, seen, fail }) => (seen.length > 0 ? fail(suggest(key, seen)) : []));
    return [...findings, ...links.map((link) => link.fail('unknown-child', why)), ...unknown];
  }

  #checkSubtree(node: ResolvedNode): SubtreeResult {
    const known = this.#results.get(node);
    if (known) return known;
    const findings = new Set<MergedValueError>();
    const links: PendingLink[] = [];
    const asked = this.#keysNamedBy(node);
    for (const merged of node.components.values()) this.#checkValue(node, merged, findings, links);
    for (const merged of node.resources.values()) this.#checkValue(node, merged, findings, undefined);

    for (const child of node.children) {
      const below = this.#checkSubtree(child);
      for (const finding of below.findings) findings.add(finding);
      for (const link of below.links) links.push({ ...link, up: link.up - 1 });
      for (const name of below.wanted) asked.push(name);
    }
    for (const { up, down, needs, fail } of links) {
      const found = up === 0 ? findTarget(node, down) : undefined;
      if (!found) continue;
      if ('code' in found) {
        if (!found.isDoubtful) findings.add(fail(found.code, found.why));
        continue;
      }
      if (found.renamed)
        findings.add({ ...fail('old-name', ''), message: describeRenaming(found.renamed), severity: 'hint' });
      const target = found.place.node;
      const lack = needs && describeLack(target, needs, this.#registry);
      if (lack)
        findings.add(
          fail('wrong-target', `leads to "${target.origin.name}", which ${lack}. Add that, or name another entity.`),
        );
    }
    const wanted = asked.flatMap((name) => {
      const value = node.components.get(name.among.path)?.value;
      const map = name.within !== undefined && isMap(value) ? getKey(value, name.within) : value;
      const keys = isMap(map) ? Object.keys(map) : [];
      return node.hasErrors || keys.includes(name.key) ? [] : { ...name, seen: [...name.seen, ...keys] };
    });
    const isClean = findings.size + links.length + wanted.length === 0;
    const result = isClean ? CLEAN : { findings: [...findings], links: links.filter(({ up }) => up > 0), wanted };
    this.#results.set(node, result);
    return result;
  }

  #keysNamedBy(node: ResolvedNode): PendingKey[] {
    const wanted: PendingKey[] = [];
    for (const { type, field, among, noun, code } of KEY_REFERENCES) {
      const merged = node.components.get(type.path);
      const key = isMap(merged?.value) ? getKey(merged.value, field) : undefined;
      if (!merged || typeof key !== 'string' || key === '') continue;
      const fail = (hint: string): MergedValueError => ({
        patch: setterOf(merged, [field])?.patch ?? merged.patch,
        inside: [field],
        code,
        message: `${describePath(type.name, [field])}: there is no ${noun} "${key}".${hint}`,
      });
      wanted.push({ key, ...(typeof among === 'string' ? { among: type, within: among } : { among }), seen: [], fail });
    }
    return wanted;
  }

  #checkValue(
    node: ResolvedNode,
    merged: Merged,
    findings: Set<MergedValueError>,
    links: PendingLink[] | undefined,
  ): void {
    if (merged.problem && !node.hasErrors) {
      const { patch, path, code, message } = merged.problem;
      findings.add({ patch, inside: path, code, message: `${message} That is in ${node.origin.name}.` });
    }
    const type = this.#referringType(merged.patch.type);
    if (!type) return;
    if (this.#clean.has(merged)) return;
    const { field, name } = type;
    const found = findings.size + (links?.length ?? 0);
    const unset: ValuePath[] = [];
    const unlinked = mapReferences(
      field,
      toPlain(field, fromPlain(field, merged.value, this.#registry), this.#registry),
      (kind, reference, inside, part) => {
        if (kind !== 'entity' && reference === '') unset.push(inside);
        if (kind !== 'entity' || typeof reference !== 'string') return reference;
        const fail = (code: string, why: string): MergedValueError => {
          const problem =
            code === 'wrong-target'
              ? why
              : `leads to no ${code === 'ambiguous-child' && reference.includes('*') ? 'single ' : ''}entity: "${reference}". ${why}`;
          const message = `${describePath(name, inside)} ${problem}`;
          // `setterOf` stops at a list, whose items may come from several patches.
          const isItem = inside.some((step) => typeof step === 'number');
          const writer = isItem ? writerOf(merged, field, part, reference) : undefined;
          if (writer) return { patch: writer.patch, inside: writer.path, code, message };
          return { patch: setterOf(merged, inside)?.patch ?? merged.patch, inside, code, message };
        };
        const needs = part.kind === 'entity' ? part.with?.() : undefined;
        if (links) links.push({ ...splitEntityPath(reference), needs, fail });
        else findings.add(fail('bad-value', 'A resource cannot name an entity in a file.'));
        return null;
      },
    );
    if (node.hasErrors || hasErrorsInAnyLayer(merged)) return;
    const blame = (code: string, message: string): void =>
      void findings.add({ patch: merged.patch, inside: [], code, message });
    if (unset.length > 0) {
      const fields = unset.map((path) => describePath(name, path)).join(' and ');
      if (!node.lostValues) blame('missing-field', `${fields} must be set: there is no default.`);
    } else if (isRecipe(type)) {
      try {
        type.expand(fromPlain(field, unlinked, this.#registry));
      } catch (error) {
        blame('recipe-failed', `The recipe ${name} failed: ${messageOf(error)}`);
      }
    }
    if (unset.length === 0 && !isRecipe(type) && found === findings.size + (links?.length ?? 0))
      this.#clean.add(merged);
  }

  #referringType(name: string): NamedType | undefined {
    if (!this.#referring.has(name)) {
      const type = this.#registry.find(name);
      const refers = type && (isRecipe(type) || containsKind(type.field, ['entity']) || mayLackReference(type.field));
      this.#referring.set(name, refers ? type : undefined);
    }
    return this.#referring.get(name);
  }
}

/**
 * Whether a file can leave an asset or prototype field unset. An optional one or a list item exists only if written.
 */
function mayLackReference(field: Field): boolean {
  const isReference = ({ kind }: Field): boolean => kind === 'asset' || kind === 'prototype';
  return 'item' in field && isReference(field.item)
    ? false
    : isReference(field) || innerFields(field).some(mayLackReference);
}
