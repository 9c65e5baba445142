// Hashes the content of an entry in a file. Saves store these hashes: changing them makes every entry look edited.

import { hashText } from '../../core/hash.ts';
import { isMap } from '../../core/plain.ts';
import type { CompiledNode } from '../../ecs/spawn/compiled-prototype.ts';
import type { Patch, ValuePatch } from '../definition.ts';
import type { Merged, ResolvedNode } from '../resolve/node.ts';
import { allLayersOf } from '../resolve/node.ts';

const known = new WeakMap<ResolvedNode, string>();

/** glTF meshes, materials and unnamed nodes are named by index, which unrelated edits shift. */
const GLTF_INDEX = /(\.(?:glb|gltf)#[a-z]+|GltfNode)\d+/gi;

/**
 * Returns the hash of a node's entry without its children; after `+`, the hash of its children; and after `.`, the hash
 * of the overrides applied from outside. The content of its templates is not included.
 */
export function fingerprintOf({ source }: CompiledNode): string {
  const node = source as ResolvedNode;
  if (!known.has(node)) {
    const { children, exported } = node.origin;
    const hashOf = (content: unknown): string =>
      hashText(exported ? textOf(content).replace(GLTF_INDEX, '$1') : textOf(content));
    const overrides = overridesOf(node);
    const parts = [
      hashOf(contentOf({ ...node.origin, children: [] })),
      children?.length ? `+${hashOf(children.map(contentOf))}` : '',
      overrides.length > 0 ? `.${hashOf(valuesOf(overrides))}` : '',
    ];
    known.set(node, parts.join(''));
  }
  return known.get(node)!;
}

/** Returns the fingerprints that a node's entry had under its former names, and those of its templates. */
export function formerFingerprintsOf(compiled: CompiledNode): string[] {
  const { origin, layers } = compiled.source as ResolvedNode;
  const { templates = [] } = origin;
  const formerTemplates = templates.flatMap((template, i) =>
    (layers.find(({ name }) => name === template.name)?.aliases ?? []).map((name) => templates.with(i, { name })),
  );
  if (origin.exported || (!origin.aliases && formerTemplates.length === 0)) return [];
  const rest = fingerprintOf(compiled).replace(/^[^+.]*/, '');
  return [origin.name, ...(origin.aliases ?? [])].flatMap((name) =>
    [templates, ...formerTemplates].map(
      (each) => hashText(textOf(contentOf({ ...origin, name, templates: each, children: [] }))) + rest,
    ),
  );
}

function overridesOf(node: ResolvedNode): ValuePatch[] {
  const own = new Set(allLayersOf(node).flatMap((patch) => patch.components ?? []));
  const above = (merged: Merged | undefined): ValuePatch[] =>
    merged && !own.has(merged.patch) ? [merged.patch, ...above(merged.under)] : [];
  return [...node.components.values()].flatMap(above);
}

function contentOf(patch: Patch): unknown[] {
  return [
    patch.name,
    ...[patch.templates, patch.remove, patch.removeChildren].map((list = []) => list.map(({ name }) => name)),
    ...[patch.components, patch.resources].map((list = []) => valuesOf(list)),
    ...[patch.overrides, patch.children].map((list = []) => list.map(contentOf)),
    ...(patch.with ? [patch.with] : []),
  ];
}

const byKey = ([a]: readonly [string, ...unknown[]], [b]: readonly [string, ...unknown[]]): number =>
  a < b ? -1 : Number(a > b);

function valuesOf(patches: readonly ValuePatch[]): unknown[] {
  return patches
    .map(
      ({ type, whole, value, deferred }) =>
        [type, whole, value ?? deferred?.formulas.map(({ text }) => text) ?? {}] as const,
    )
    .sort(byKey);
}

/** Serializes with sorted keys. */
function textOf(content: unknown): string {
  return JSON.stringify(content, (_, value) => (isMap(value) ? Object.entries(value).sort(byKey) : value));
}
