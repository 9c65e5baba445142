// Runs the checks that plugins have added with `componentCheck`.

import { describe, describePath } from '../../../core/describe.ts';
import { messageOf } from '../../../core/error.ts';
import type { ValuePath } from '../../../core/plain.ts';
import type { Component } from '../../../ecs/component.ts';
import type { TypeRegistry } from '../../../reflect/registry/registry.ts';
import type { ComponentCheck, RegisteredCheck } from '../../component-check.ts';
import { BuiltInCheck } from '../../component-check.ts';
import { type Definition, LOCATION, type SourceLocation, type ValuePatch } from '../../definition.ts';
import type { Sources } from '../../library/sources.ts';
import type { Merged, ResolvedNode } from '../../resolve/node.ts';
import { setterOf } from '../../resolve/provenance.ts';
import type { Diagnostic } from '../diagnostic.ts';
import { EntityView, type ReadCounts } from './entity-view.ts';

/** What one check found wrong with one node. */
interface CheckFinding {
  readonly check: RegisteredCheck;
  readonly node: ResolvedNode;
  readonly code: string;
  readonly severity: Diagnostic['severity'];
  readonly path: ValuePath;
  readonly message: string;
}

type LocatedFinding = readonly [finding: CheckFinding, location: SourceLocation, root: ResolvedNode];

const NO_FINDINGS: readonly CheckFinding[] = [];

export class ComponentChecker {
  readonly #checks: readonly RegisteredCheck[];
  readonly #registry: TypeRegistry;
  readonly #sources: Sources;
  readonly #reads: ReadCounts = { parents: 0, incomplete: 0 };
  /**
   * The findings in each subtree. Nodes are shared, so a subtree whose checks read a parent is cached only as a root.
   */
  readonly #cache = new WeakMap<ResolvedNode, readonly CheckFinding[]>();

  constructor(checks: readonly RegisteredCheck[], registry: TypeRegistry, sources: Sources) {
    this.#checks = [...(registry.withData(BuiltInCheck) as ReadonlyMap<Component, ComponentCheck>), ...checks];
    this.#registry = registry;
    this.#sources = sources;
  }

  /** Checks the definitions that can be spawned. A value that many of them inherit is reported once. */
  check(definitions: readonly Definition[], resolve: (definition: Definition) => ResolvedNode): Diagnostic[] {
    if (this.#checks.length === 0) return [];
    const groups = new Map<string, { isAtHome: boolean; found: Map<CheckFinding, LocatedFinding> }>();
    for (const definition of definitions) {
      if (!this.#sources.isEditable(definition.root)) continue;
      const root = resolve(definition);
      const home = definition.root[LOCATION]!;
      const viewOf = (): EntityView => new EntityView(root, undefined, this.#registry, this.#reads);
      for (const finding of this.#findIn(root, viewOf, true)) {
        const location = this.#locate(finding, root);
        const { check, path, message } = finding;
        const key = JSON.stringify([this.#checks.indexOf(check), location.file, location.path, path, message]);
        const group = groups.get(key) ?? { isAtHome: false, found: new Map() };
        groups.set(key, group);
        // If the prototype that contains the line has the problem itself, its heirs only repeat it.
        const isHome = location.file === home.file && location.path[0] === home.path[0];
        group.isAtHome ||= isHome;
        if (definition.abstract) continue;
        if (isHome) group.found = new Map([[finding, [finding, location, root]]]);
        else if (!group.found.has(finding)) group.found.set(finding, [finding, location, root]);
      }
    }
    const unique = [...groups.values()].flatMap(({ isAtHome, found }) =>
      [...found.values()].slice(0, isAtHome ? 1 : undefined),
    );
    const isInherited = inheritedAmong(unique.map(([finding]) => finding));
    return unique.flatMap((found) => (isInherited(found[0]) ? [] : this.#diagnostic(...found)));
  }

  #findIn(node: ResolvedNode, viewOf: () => EntityView, isRoot = false): readonly CheckFinding[] {
    const cached = this.#cache.get(node);
    if (cached) return cached;
    const view = viewOf();
    const parentReads = this.#reads.parents;
    const found = new Set<CheckFinding>();
    for (const check of this.#checks) {
      const finding = node.components.has(check[0].path) && this.#run(check, node, view);
      if (finding) found.add(finding);
    }
    for (const [i, child] of node.children.entries())
      for (const finding of this.#findIn(child, () => view.children[i]!)) found.add(finding);
    const findings = found.size > 0 ? [...found] : NO_FINDINGS;
    if (isRoot || parentReads === this.#reads.parents) this.#cache.set(node, findings);
    return findings;
  }

  /** Drops the result of a check that read incomplete data, since it could be a false alarm. */
  #run(check: RegisteredCheck, node: ResolvedNode, view: EntityView): CheckFinding | undefined {
    const [type, rule] = check;
    const { code, severity = 'error' } = rule;
    const incompleteReads = this.#reads.incomplete;
    let finding: CheckFinding;
    try {
      const result = rule.check(view.find(type)!, view);
      if (!result) return undefined;
      const { field = [], message } = typeof result === 'string' ? { message: result } : result;
      if (typeof message !== 'string')
        throw new Error(`It must return a string or { field, message }, not ${describe(result)}.`);
      finding = { check, node, code, severity, path: typeof field === 'string' ? [field] : [...field], message };
    } catch (error) {
      const message = `could not be checked, because the check "${code}" failed: ${messageOf(error)}`;
      finding = {
        check,
        node,
        code: 'check-failed',
        severity: severity === 'hint' ? 'warning' : severity,
        path: [],
        message,
      };
    }
    return incompleteReads === this.#reads.incomplete ? finding : undefined;
  }

  /** Returns where the value was set or, if the user cannot edit that file, the entry that inherits the value. */
  #locate({ check: [type], node, path }: CheckFinding, root: ResolvedNode): SourceLocation {
    const merged = node.components.get(type.path)!;
    const setter = path.length > 0 ? setterOf(merged, path) : undefined;
    const candidates = [setter?.patch, merged.patch, node.origin, root.origin];
    const written = candidates.find((each) => this.#sources.isEditable(each))!;
    const location = written[LOCATION]!;
    if (written !== setter?.patch) return location;
    // `setterOf` stops at a list. The path continues into it only if this patch wrote the whole list.
    const inside = isWrittenWhole(setter.patch.value, setter.path) ? path : setter.path;
    return { ...location, path: [...location.path, ...inside], part: 'value' };
  }

  #diagnostic(finding: CheckFinding, location: SourceLocation, root: ResolvedNode): Diagnostic {
    const { node, code, severity, path, message } = finding;
    const [type] = finding.check;
    const file = this.#sources.file(location.file)!;
    const subject = path.length > 0 ? describePath(type.name, path) : `The ${type.name}`;
    const owner = `"${node.origin.name}"${node.origin.name === root.origin.name ? '' : ` in "${root.origin.name}"`}`;
    const text = `${subject} of ${owner} ${message.replace(/[^.!?]$/, '$&.')}`;
    return file.diagnostic(location, severity === 'error' && file.policy.lenient ? 'warning' : severity, code, text);
  }
}

/**
 * A finding without a field is located at the last patch of the component. This returns a test for those that only
 * repeat a base's finding, because a derived prototype changed some other field.
 */
function inheritedAmong(findings: readonly CheckFinding[]): (finding: CheckFinding) => boolean {
  const mergedOf = ({ node, check: [type] }: CheckFinding): Merged => node.components.get(type.path)!;
  const byPatch = new Map<ValuePatch, CheckFinding[]>();
  for (const finding of findings) {
    const { patch } = mergedOf(finding);
    byPatch.set(patch, [...(byPatch.get(patch) ?? []), finding]);
  }
  return (finding) => {
    const isSame = ({ check, message }: CheckFinding): boolean =>
      check === finding.check && message === finding.message;
    for (let layer = mergedOf(finding).under; layer && finding.path.length === 0; layer = layer.under)
      if (byPatch.get(layer.patch)?.some(isSame)) return true;
    return false;
  };
}

/** Whether a patch holds a literal list at this path, with no operator on the way. */
function isWrittenWhole(value: unknown, path: ValuePath): boolean {
  const found = path.reduce((at, step) => (at as Record<string, unknown> | undefined)?.[step], value);
  return Array.isArray(found) && !path.includes('$replace') && !path.includes('$append');
}
