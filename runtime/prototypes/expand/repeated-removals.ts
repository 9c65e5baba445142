import type { MutablePatch } from '../check/check-children.ts';

/** Two mods may remove the same component or child, so only the first of those removals stays. */
export function dropRepeatedRemovals(patches: readonly MutablePatch[]): void {
  const [components, children] = [new Set<string>(), new Set<string>()];
  for (const patch of patches.length > 1 ? patches : []) {
    patch.remove &&= patch.remove.filter(({ name }) => !components.has(name));
    patch.removeChildren &&= patch.removeChildren.filter(({ name }) => !children.has(name));
    for (const { name } of patch.remove ?? []) components.add(name);
    for (const { name } of patch.removeChildren ?? []) children.add(name);
    for (const { type } of patch.components ?? []) components.delete(type);
    for (const { name } of patch.children ?? []) children.delete(name);
  }
}
