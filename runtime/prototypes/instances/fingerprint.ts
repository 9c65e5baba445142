// What an entry of a file says, as a short hash. Saves store these: a change here makes every entry look edited to them.
import type { TemplateNode } from '../../ecs/template.ts';
import { hashText } from '../../reflect/hash.ts';
import { isMap } from '../../reflect/plain.ts';
import type { Patch, ValuePatch } from '../definition.ts';
import type { Merged, Node } from '../resolve/node.ts';

const known = new WeakMap<Node, string>();

/** The hash of a node's entry and, after a dot, of any overrides that reach it from outside. Its templates do not count. */
export function fingerprintOf({ source }: TemplateNode): string {
  const node = source as Node;
  if (!known.has(node)) {
    const overrides = overridesOf(node);
    const entry = hashOf(contentOf(node.origin));
    known.set(node, overrides.length === 0 ? entry : `${entry}.${hashOf(valuesOf(overrides))}`);
  }
  return known.get(node)!;
}

function overridesOf({ origin, layers, components }: Node): ValuePatch[] {
  const own = new Set([origin, ...layers].flatMap((patch) => patch.components ?? []));
  const above = (merged: Merged | undefined): ValuePatch[] =>
    merged && !own.has(merged.patch) ? [merged.patch, ...above(merged.under)] : [];
  return [...components.values()].flatMap(above);
}

function contentOf(patch: Patch): unknown[] {
  return [
    patch.name,
    ...[patch.templates, patch.remove, patch.removeChildren].map((list = []) => list.map(({ name }) => name)),
    ...[patch.components, patch.resources].map((list = []) => valuesOf(list)),
    ...[patch.overrides, patch.children].map((list = []) => list.map(contentOf)),
  ];
}

const byKey = ([a]: readonly [string, ...unknown[]], [b]: readonly [string, ...unknown[]]): number =>
  a < b ? -1 : Number(a > b);

function valuesOf(patches: readonly ValuePatch[]): unknown[] {
  return patches.map(({ type, whole, value }) => [type, whole, value ?? {}] as const).sort(byKey);
}

/** The order of keys says nothing. */
function hashOf(content: unknown): string {
  return hashText(JSON.stringify(content, (_, value) => (isMap(value) ? Object.entries(value).sort(byKey) : value)));
}
