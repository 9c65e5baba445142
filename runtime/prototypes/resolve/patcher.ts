import { describePath } from '../../core/describe.ts';
import type { Plain, ValuePath } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import { Name } from '../../ecs/component.ts';
import type { Field } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import type { Issue } from '../../reflect/serialize/read-context.ts';
import { LOCATION, type Patch, type ReportAt, type ValuePatch } from '../definition.ts';
import { Anchors, anchoredValue } from './anchors.ts';
import { Binder, reportDuplicates, type Trail, type TreeEdit } from './binder.ts';
import { Drafts } from './drafts.ts';
import { merge } from './merge.ts';
import { hasErrorsInAnyLayer, type Merged, type ResolvedNode } from './node.ts';
import { positionOf } from './paths.ts';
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
  readonly #anchors: Anchors;
  /** The edits that each entry with paths made when it was first applied. */
  readonly #edits = new WeakMap<Patch, readonly TreeEdit[]>();

  constructor(registry: TypeRegistry, report: ReportAt, host: PatcherHost) {
    this.#registry = registry;
    this.#report = report;
    this.#host = host;
    this.#anchors = new Anchors((type) => fieldNamed(type, registry));
    this.#rebuilder = new Rebuilder({
      nodeOf: host.nodeOf,
      mergeInto: (values, patch) => this.#mergeInto(values, patch, undefined),
    });
  }

  apply(draft: ResolvedNode, patch: Patch, isOwn: boolean): void {
    if (!patch.overrides && !patch.removeChildren) {
      this.#setValues(draft, patch, isOwn ? this.#report : undefined);
      if (isOwn && patch.children && !patch.exported)
        reportDuplicates(
          patch,
          draft.children.map(({ origin }) => origin),
          this.#report,
        );
      this.#addChildren(draft, patch);
      return;
    }
    const drafts = new Drafts();
    if (isOwn) this.#bind(draft, patch, drafts);
    else for (const edit of this.#edits.get(patch) ?? []) this.#run(draft, edit, drafts, undefined);
    drafts.finish();
  }

  #bind(draft: ResolvedNode, entry: Patch, drafts: Drafts): void {
    const edits: TreeEdit[] = [];
    const report = onlyOnce(this.#report);
    const binder = new Binder({
      anchors: this.#anchors,
      report,
      reach: (trail) => this.#nodeAt(draft, trail, drafts),
      run: (edit) => {
        edits.push(edit);
        this.#run(draft, edit, drafts, report);
      },
    });
    if (binder.apply(entry)) this.#edits.set(entry, edits);
    else draft.tooBig = true;
  }

  #run(draft: ResolvedNode, edit: TreeEdit, drafts: Drafts, report: ReportAt | undefined): void {
    if (edit.kind === 'remove') this.#removeChildren(draft, edit.trails, drafts);
    else if (edit.kind === 'with') {
      const { parent, position = 0 } = this.#reach(draft, edit.trail, drafts) ?? {};
      if (parent) parent.children[position] = this.#rebuilder.rebuild(parent.children[position]!, edit.patch);
    } else {
      const node = this.#nodeAt(draft, edit.trail, drafts);
      if (node && edit.kind === 'children') this.#addChildren(node, edit.patch);
      else if (node) this.#setValues(node, edit.patch, report && edit.isMatch ? namingMatch(report, node) : report);
    }
  }

  #setValues(draft: ResolvedNode, patch: Patch, reportOwn: ReportAt | undefined): void {
    const report = draft.hasErrors || draft.lostValues ? undefined : reportOwn;
    for (const type of patch.remove ?? []) {
      if (draft.components.delete(type.name) || !report || patch.exported) continue;
      const name = shortName(type.name);
      const hint = suggest(name, [...draft.components.keys()].map(shortName));
      report(type, 'nothing-to-remove', `Cannot remove ${name}: it is not inherited here.${hint}`);
    }
    for (const value of patch.components ?? []) this.#mergeInto(draft.components, value, report);
    if (patch.resources) {
      const resources = new Map(draft.resources);
      for (const value of patch.resources) this.#mergeInto(resources, value, report);
      draft.resources = resources;
    }
    draft.hasErrors ||= patch.hasErrors === true;
    draft.lostValues ||= patch.lostValues === true;
  }

  #mergeInto(values: Map<string, Merged>, patch: ValuePatch, report: ReportAt | undefined): void {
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
      if (!report || hasErrorsInAnyLayer(under)) return;
      const subject = describePath(
        shortName(patch.type),
        inside.slice(
          0,
          inside.findLastIndex((step) => step === '$remove' || step === '$append'),
        ),
      );
      report(patch, inside.includes('$remove') ? 'nothing-to-remove' : 'bad-operator', `${subject} ${complaint}`, {
        inside,
      });
    };
    const field = fieldNamed(patch.type, this.#registry);
    // A whole map holds only the keys that it lists, whatever its default holds.
    const own =
      patch.depth === undefined || written === undefined ? written : anchoredValue(field, written, patch.depth);
    const over = patch.whole && own !== undefined ? { $replace: own } : own;
    const value =
      over === undefined ? under?.value : merge(field, under?.value, over, [], { registry: this.#registry, complain });
    const isPlain = !outcome && !under?.problem;
    values.set(
      patch.type,
      isPlain ? { value, patch, under } : { value, patch, under, settled: outcome?.value, problem: under?.problem },
    );
  }

  #addChildren(draft: ResolvedNode, { children, grid }: Patch): void {
    if (grid) draft.grids = [...(draft.grids ?? []), grid];
    for (const child of children ?? []) draft.children.push(this.#host.nodeOf(child));
  }

  #removeChildren(draft: ResolvedNode, trails: readonly Trail[], drafts: Drafts): void {
    const removed = new Map<ResolvedNode, Set<number>>();
    for (const trail of trails) {
      const target = this.#reach(draft, trail, drafts);
      if (target) removed.set(target.parent, (removed.get(target.parent) ?? new Set<number>()).add(target.position));
    }
    for (const [parent, positions] of removed) parent.children = parent.children.filter((_, i) => !positions.has(i));
  }

  #nodeAt(draft: ResolvedNode, trail: Trail, drafts: Drafts): ResolvedNode | undefined {
    if (trail.length === 0) return draft;
    const target = this.#reach(draft, trail, drafts);
    return target && drafts.childOf(target.parent, target.position);
  }

  /** Finds the current target of a trail, and copies its ancestors. Returns undefined if the target was removed. */
  #reach(draft: ResolvedNode, trail: Trail, drafts: Drafts): { parent: ResolvedNode; position: number } | undefined {
    let target: { parent: ResolvedNode; position: number } | undefined;
    let isInRebuilt = false;
    for (const [origin, lastSeen] of trail) {
      const parent = target ? drafts.childOf(target.parent, target.position) : draft;
      const position: number | undefined =
        positionOf(parent.children, origin, lastSeen) ?? this.#findRebuilt(parent, origin, lastSeen, isInRebuilt);
      if (position === undefined) return undefined;
      isInRebuilt ||= parent.children[position]!.origin !== origin;
      target = { parent, position };
    }
    return target;
  }

  /** Finds a child whose parameters have been set since. All the entries inside it are new, so they go by name. */
  #findRebuilt({ children }: ResolvedNode, origin: Patch, lastSeen: number, isInRebuilt: boolean): number | undefined {
    const written = this.#rebuilder.writtenOrigin(origin);
    const isIt = (child: ResolvedNode): boolean =>
      isInRebuilt ? child.origin.name === origin.name : this.#rebuilder.writtenOrigin(child.origin) === written;
    const position = children[lastSeen] && isIt(children[lastSeen]) ? lastSeen : children.findIndex(isIt);
    return position < 0 ? undefined : position;
  }
}

/** A mistake inside an override with a pattern is found for each match, and reported for the first. */
function onlyOnce(report: ReportAt): ReportAt {
  const reported = new Map<object, Set<string>>();
  return (at, code, message, more) => {
    const [place, key] = [at[LOCATION] ?? at, `${code} ${more?.inside}`];
    if (reported.get(place)?.has(key)) return;
    reported.set(place, (reported.get(place) ?? new Set<string>()).add(key));
    report(at, code, message, more);
  };
}

function namingMatch(report: ReportAt, { origin }: ResolvedNode): ReportAt {
  return (at, code, message, more) => report(at, code, `${message} That is in the match "${origin.name}".`, more);
}
