import { describePath } from '../../core/describe.ts';
import type { Plain, ValuePath } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import { Name } from '../../ecs/component.ts';
import type { Field } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import type { Issue } from '../../reflect/serialize/read-context.ts';
import type { NameRef, Patch, ReportAt, ValuePatch } from '../definition.ts';
import { Drafts } from './drafts.ts';
import { merge } from './merge.ts';
import { hasErrorsInAnyLayer, type Merged, type ResolvedNode } from './node.ts';
import { follow, positionOf, stepsOf } from './paths.ts';
import { Rebuilder } from './rebase.ts';

const UNREGISTERED = t.data();

/** The field of the type that a patch names. */
export function fieldNamed(type: string, registry: TypeRegistry): Field {
  return registry.find(type)?.field ?? UNREGISTERED;
}

/** What a patcher needs of the resolver. */
export interface PatcherHost {
  /** Returns the node of a child's entry. `setter` is the override that changed its `with`, if any. */
  nodeOf(child: Patch, setter?: Patch): ResolvedNode;
  /** Reads a value that uses `inherited`. */
  settle(patch: ValuePatch, under: Plain | undefined): { value: Plain } | { issue: Issue };
}

/**
 * Applies patches to drafts. A patch is first applied in its own prototype, which reports its errors and binds its
 * paths to their targets. Multiple inheritance may apply it again, after another template has removed those targets or
 * added siblings with the same names.
 */
export class Patcher {
  readonly #registry: TypeRegistry;
  readonly #report: ReportAt;
  readonly #host: PatcherHost;
  readonly #rebuilder: Rebuilder;
  /** For each path, the origin of each node along it, and that node's last known position among its siblings. */
  readonly #targets = new WeakMap<NameRef, readonly (readonly [Patch, number])[]>();
  /** The names of the children that a patch adds, cached when one of its paths first fails. */
  readonly #ownNames = new WeakMap<Patch, ReadonlySet<string>>();

  constructor(registry: TypeRegistry, report: ReportAt, host: PatcherHost) {
    this.#registry = registry;
    this.#report = report;
    this.#host = host;
    this.#rebuilder = new Rebuilder({
      nodeOf: host.nodeOf,
      mergeInto: (values, patch) => this.#mergeInto(values, patch, false),
    });
  }

  apply(draft: ResolvedNode, patch: Patch, isOwn: boolean): void {
    const drafts = patch.overrides || patch.removeChildren ? new Drafts() : undefined;
    this.#apply(draft, patch, isOwn, drafts);
    drafts?.finish();
  }

  #apply(draft: ResolvedNode, patch: Patch, isOwn: boolean, drafts: Drafts | undefined): void {
    const reports = isOwn && !draft.hasErrors && !draft.lostValues;
    for (const type of patch.remove ?? []) {
      if (draft.components.delete(type.name) || !reports || patch.exported) continue;
      const name = shortName(type.name);
      const hint = suggest(name, [...draft.components.keys()].map(shortName));
      this.#report(type, 'nothing-to-remove', `Cannot remove ${name}: it is not inherited here.${hint}`);
    }
    if (patch.removeChildren) {
      // Bind all paths first, so that `Torch#2` keeps its meaning when `Torch#1` is removed.
      if (isOwn) for (const path of patch.removeChildren) this.#bind(draft, path, 'remove', patch);
      this.#removeChildren(draft, patch.removeChildren, drafts!);
    }
    for (const value of patch.components ?? []) this.#mergeInto(draft.components, value, reports);
    if (patch.resources) {
      const resources = new Map(draft.resources);
      for (const value of patch.resources) this.#mergeInto(resources, value, reports);
      draft.resources = resources;
    }
    for (const override of patch.overrides ?? []) {
      if (isOwn) this.#bind(draft, override, 'override', patch);
      const target = this.#reach(draft, override, drafts!);
      if (target && override.with)
        target.parent.children = target.parent.children.with(
          target.position,
          this.#rebuilder.rebuild(target.parent.children[target.position]!, override),
        );
      if (target) this.#apply(drafts!.childOf(target.parent, target.position), override, isOwn, drafts);
    }
    if (patch.children) this.#addChildren(draft, patch.children, isOwn && !patch.exported);
    draft.hasErrors ||= patch.hasErrors === true;
    draft.lostValues ||= patch.lostValues === true;
  }

  #mergeInto(values: Map<string, Merged>, patch: ValuePatch, reports: boolean): void {
    const under = patch.whole ? undefined : values.get(patch.type);
    const outcome = patch.deferred && this.#host.settle(patch, values.get(patch.type)?.value);
    if (outcome && 'issue' in outcome) {
      values.set(patch.type, {
        value: under?.value,
        patch,
        under,
        problem: under?.problem ?? { ...outcome.issue, patch },
      });
      return;
    }
    const written = outcome ? outcome.value : patch.value;
    // A bare `Name:` keeps the name that spawning gives.
    if (written === undefined && (under || patch.type === Name.path) && !patch.hasErrors) return;
    const complain = (inside: ValuePath, complaint: string): void => {
      if (!reports || hasErrorsInAnyLayer(under)) return;
      const subject = describePath(
        shortName(patch.type),
        inside.slice(
          0,
          inside.findLastIndex((step) => step === '$remove' || step === '$append'),
        ),
      );
      this.#report(
        patch,
        inside.includes('$remove') ? 'nothing-to-remove' : 'bad-operator',
        `${subject} ${complaint}`,
        { inside },
      );
    };
    const field = fieldNamed(patch.type, this.#registry);
    // A whole map holds only the keys that it lists, whatever its default holds.
    const over = patch.whole && written !== undefined ? { $replace: written } : written;
    const value =
      over === undefined ? under?.value : merge(field, under?.value, over, [], { registry: this.#registry, complain });
    const isPlain = !outcome && !under?.problem;
    values.set(
      patch.type,
      isPlain ? { value, patch, under } : { value, patch, under, settled: outcome?.value, problem: under?.problem },
    );
  }

  #addChildren(draft: ResolvedNode, children: readonly Patch[], reports: boolean): void {
    const inherited = new Set(reports ? draft.children.map(({ origin }) => origin.name) : []);
    for (const child of children) {
      if (child.name !== '' && inherited.has(child.name)) {
        const message = `This adds a second child "${child.name}" beside the inherited one. To change that one, use overrides.`;
        this.#report(child, 'duplicate-child', message, { severity: 'warning' });
      }
      draft.children.push(this.#host.nodeOf(child));
    }
  }

  #bind(draft: ResolvedNode, path: NameRef, verb: string, owner: Patch): void {
    const steps = stepsOf(path.name);
    const trail = follow(draft, steps);
    if (Array.isArray(trail)) {
      let node = draft;
      const step = (position: number): [Patch, number] => {
        node = node.children[position]!;
        return [node.origin, position];
      };
      this.#targets.set(path, trail.map(step));
    } else if (!trail.within.hasErrors) {
      if (!this.#ownNames.has(owner)) this.#ownNames.set(owner, new Set(owner.children?.map(({ name }) => name)));
      const isOwnChild = trail.within === draft && this.#ownNames.get(owner)!.has(steps[0]!);
      const why = isOwnChild
        ? `"${steps[0]}" is not inherited but added here, so change it under children.`
        : trail.why;
      this.#report(path, trail.code, `Cannot ${verb} "${path.name}": ${why}`);
    }
  }

  #removeChildren(draft: ResolvedNode, paths: readonly NameRef[], drafts: Drafts): void {
    const removed = new Map<ResolvedNode, Set<number>>();
    for (const path of paths) {
      const target = this.#reach(draft, path, drafts);
      if (target) removed.set(target.parent, (removed.get(target.parent) ?? new Set<number>()).add(target.position));
    }
    for (const [parent, positions] of removed) parent.children = parent.children.filter((_, i) => !positions.has(i));
  }

  /** Finds the current target of a path, and copies its ancestors. Returns undefined if the target was removed. */
  #reach(draft: ResolvedNode, path: NameRef, drafts: Drafts): { parent: ResolvedNode; position: number } | undefined {
    let target: { parent: ResolvedNode; position: number } | undefined;
    let isInRebuilt = false;
    for (const [origin, lastSeen] of this.#targets.get(path) ?? []) {
      const parent = target ? drafts.childOf(target.parent, target.position) : draft;
      const position: number | undefined =
        positionOf(parent.children, origin, lastSeen) ?? this.#findRebuilt(parent, origin, isInRebuilt);
      if (position === undefined) return undefined;
      isInRebuilt ||= parent.children[position]!.origin !== origin;
      target = { parent, position };
    }
    return target;
  }

  /** Finds a child whose parameters another template has set. All the entries inside it are new, so they go by name. */
  #findRebuilt({ children }: ResolvedNode, origin: Patch, isInRebuilt: boolean): number | undefined {
    const written = this.#rebuilder.writtenOrigin(origin);
    const position = children.findIndex((child) =>
      isInRebuilt ? child.origin.name === origin.name : this.#rebuilder.writtenOrigin(child.origin) === written,
    );
    return position < 0 ? undefined : position;
  }
}
