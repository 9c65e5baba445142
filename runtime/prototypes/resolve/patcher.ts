import { Name } from '../../ecs/component.ts';
import type { Field } from '../../reflect/field.ts';
import type { ValuePath } from '../../reflect/plain.ts';
import type { TypeRegistry } from '../../reflect/registry.ts';
import { shortName } from '../../reflect/short-name.ts';
import { t } from '../../reflect/t.ts';
import { describePath, suggest } from '../../reflect/wording.ts';
import type { Mention, Patch, Report, ValuePatch } from '../definition.ts';
import { merge } from './merge.ts';
import { draftOf, isDamaged, type Merged, measure, type Node } from './node.ts';
import { follow, stepsOf } from './paths.ts';

const UNREGISTERED = t.data();

/** The field of the type that a patch names. */
export function fieldNamed(type: string, registry: TypeRegistry): Field {
  return registry.find(type)?.field ?? UNREGISTERED;
}

/**
 * Applies patches to drafts. A patch is applied first as its own prototype's, which is when its mistakes are reported and
 * its paths are tied to their targets. It may be applied again beneath a prototype with several templates, where another
 * template may have removed those targets or added namesakes.
 */
export class Patcher {
  readonly #registry: TypeRegistry;
  readonly #report: Report;
  readonly #resolveChild: (patch: Patch) => Node;
  /** For a path, the origin of each node on the way and where it was last seen among its siblings. */
  readonly #targets = new WeakMap<Mention, readonly (readonly [Patch, number])[]>();

  constructor(registry: TypeRegistry, report: Report, resolveChild: (patch: Patch) => Node) {
    this.#registry = registry;
    this.#report = report;
    this.#resolveChild = resolveChild;
  }

  apply(draft: Node, patch: Patch, isOwn: boolean): void {
    const reports = isOwn && !draft.damaged && !draft.lostValues;
    for (const type of patch.remove ?? []) {
      if (draft.components.delete(type.name) || !reports || patch.exported) continue;
      const name = shortName(type.name);
      const hint = suggest(name, [...draft.components.keys()].map(shortName));
      this.#report(type, 'nothing-to-remove', `Cannot remove ${name}: it is not inherited here.${hint}`);
    }
    if (patch.removeChildren) {
      // All are found first, so that `Torch#2` does not change its meaning when `Torch#1` goes.
      if (isOwn) for (const path of patch.removeChildren) this.#bind(draft, path, 'remove', patch);
      for (const path of patch.removeChildren) this.#edit(draft, this.#targets.get(path) ?? [], () => undefined);
    }
    for (const value of patch.components ?? []) this.#mergeInto(draft.components, value, reports);
    if (patch.resources) {
      const resources = new Map(draft.resources);
      for (const value of patch.resources) this.#mergeInto(resources, value, reports);
      draft.resources = resources;
    }
    for (const override of patch.overrides ?? []) {
      if (isOwn) this.#bind(draft, override, 'override', patch);
      this.#edit(draft, this.#targets.get(override) ?? [], (target) => {
        const edited = draftOf(target);
        this.apply(edited, override, isOwn);
        return measure(edited);
      });
    }
    if (patch.children) this.#addChildren(draft, patch.children, isOwn && !patch.exported);
    draft.damaged ||= patch.damaged === true;
    draft.lostValues ||= patch.lostValues === true;
  }

  #mergeInto(values: Map<string, Merged>, patch: ValuePatch, reports: boolean): void {
    const under = patch.whole ? undefined : values.get(patch.type);
    // A bare `Name:` keeps the name that spawning gives.
    if (patch.value === undefined && (under || patch.type === Name.path) && !patch.damaged) return;
    const complain = (inside: ValuePath, complaint: string): void => {
      if (!reports || isDamaged(under)) return;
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
    // A whole map holds what it lists and no more, whatever the default holds.
    const over = patch.whole && patch.value !== undefined ? { $replace: patch.value } : patch.value;
    const value =
      over === undefined ? under?.value : merge(field, under?.value, over, [], { registry: this.#registry, complain });
    values.set(patch.type, { value, patch, under });
  }

  #addChildren(draft: Node, children: readonly Patch[], reports: boolean): void {
    const inherited = new Set(reports ? draft.children.map(({ origin }) => origin.name) : []);
    for (const child of children) {
      if (child.name !== '' && inherited.has(child.name)) {
        const message = `This adds a second child "${child.name}" beside the inherited one. To change that one, use overrides.`;
        this.#report(child, 'duplicate-child', message, { severity: 'warning' });
      }
      draft.children.push(this.#resolveChild(child));
    }
  }

  #bind(draft: Node, path: Mention, verb: string, owner: Patch): void {
    const steps = stepsOf(path.name);
    const trail = follow(draft, steps);
    if (Array.isArray(trail)) {
      let node = draft;
      const step = (position: number): [Patch, number] => {
        node = node.children[position]!;
        return [node.origin, position];
      };
      this.#targets.set(path, trail.map(step));
    } else if (!trail.within.damaged) {
      const isOwnChild = trail.within === draft && owner.children?.some(({ name }) => name === steps[0]);
      const why = isOwnChild
        ? `"${steps[0]}" is not inherited but added here, so change it under children.`
        : trail.why;
      this.#report(path, trail.code, `Cannot ${verb} "${path.name}": ${why}`);
    }
  }

  /** Replaces or removes the node at the end of a trail, copying those above it. */
  #edit(
    draft: Node,
    [step, ...rest]: readonly (readonly [Patch, number])[],
    change: (target: Node) => Node | undefined,
  ): void {
    if (!step) return;
    const [origin, lastSeen] = step;
    const position =
      draft.children[lastSeen]?.origin === origin
        ? lastSeen
        : draft.children.findIndex((child) => child.origin === origin);
    const child = draft.children[position];
    if (!child) return;
    const changed = rest.length === 0 ? change(child) : draftOf(child);
    if (changed && rest.length > 0) this.#edit(changed, rest, change);
    if (changed) draft.children[position] = measure(changed);
    else draft.children = draft.children.toSpliced(position, 1);
  }
}
