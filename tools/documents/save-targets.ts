// Save targets: where a change to one entity can be written. Each prototype that affects it has at most one.
import { createHash } from 'node:crypto';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { LOCATION, type Patch } from '../../runtime/prototypes/definition.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import type { SourceFile } from '../../runtime/prototypes/library/source-file.ts';
import type { Merged, ResolvedNode } from '../../runtime/prototypes/resolve/node.ts';
import { follow, siblingSteps, stepsOf } from '../../runtime/prototypes/resolve/paths.ts';
import type { SaveTarget } from '../../runtime/remote/messages.ts';
import type { NodeAddress } from '../../runtime/remote/provenance/edit-requests.ts';

/** The chain of nodes from the root of a prototype down to one entity. */
export type NodeChain = readonly ResolvedNode[];

/** The patch that describes an entity or, with `override`, the patch that will get a new override for it. */
interface PatchSite {
  readonly patch: Patch;
  readonly override?: string;
}

export interface WriteTarget extends PatchSite {
  readonly file: SourceFile;
  /** The entity's address within this prototype. */
  readonly address: NodeAddress;
  readonly chain: NodeChain;
}

/** Returns the chain of nodes down to an address, or a message that says why the files no longer have that node. */
export function nodeChainOf(library: Library, { prototype, node }: NodeAddress): NodeChain | string {
  try {
    const firstError = library.select([prototype]).diagnostics.find(({ severity }) => severity === 'error');
    if (firstError) {
      const { file, line, message } = firstError;
      return `${file}${line === undefined ? '' : `:${line}`} has an error. ${message}`;
    }
  } catch (error) {
    if (!(error instanceof SpawnwrightError)) throw error;
    return `No file under the assets root defines "${prototype}" now.`;
  }
  const chain = [library.resolve(prototype)];
  // `stepsOf` would skip the empty step of an unnamed child.
  for (const [, step] of node.matchAll(/\/((?:\\.|[^/\\])*)/gs)) {
    const { children } = chain.at(-1)!;
    const child = children[siblingSteps(children).indexOf(step!)];
    if (!child) return `"${prototype}" no longer has the child ${node.slice(1)}.`;
    chain.push(child);
  }
  return chain;
}

/** Returns the targets from the entity's own prototype outwards, or a message that says why there are none. */
export function targetsOf(
  library: Library,
  chain: NodeChain,
  { section, prototype }: NodeAddress,
): WriteTarget[] | string {
  const entity = chain.at(-1)!;
  const authors = new Set([entity.origin, ...[...entity[section].values()].flatMap(patchesOf)].map(documentOf));
  const targets = [...chain.entries()].reverse().flatMap(([depth, node]) => {
    const roots = [...(depth === 0 ? [node.origin] : []), ...node.layers.toReversed()];
    const nearest = depth === 0 ? node.origin.name : node.prototype;
    return roots.flatMap((root) => {
      const file = library.fileOf(root[LOCATION]!);
      if (!isWritable(file) || (root.name !== nearest && !authors.has(documentOf(root)))) return [];
      return targetIn(library.resolve(root.name), chain.slice(depth + 1), file, section) ?? [];
    });
  });
  return targets.length > 0 ? targets : whyNot(prototype, library.fileOf(chain[0]!.origin[LOCATION]!));
}

export function describeTarget(target: WriteTarget): SaveTarget {
  const { file, patch, address } = target;
  return {
    id: `${versionOf(file.bytes)}:${nameOf(target)}`,
    kind: address.node === '' ? 'prototype' : 'entry',
    label: [address.prototype, address.node.slice(1).replace(/\\(.)/gs, '$1')].filter(Boolean).join(' › '),
    file: file.path,
    line: file.locate(patch[LOCATION]!).line ?? 1,
  };
}

/** The part of a target's id that is stable across versions of its file. */
export function nameOf({ address }: WriteTarget): string {
  return address.prototype + address.node;
}

export function versionOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 16);
}

function isWritable({ isStock, policy, path }: SourceFile): boolean {
  return !isStock && !policy.namedByPath && /\.(ya?ml|json)$/i.test(path);
}

function whyNot(prototype: string, { isStock, policy, path }: SourceFile): string {
  const kind = isStock ? 'the stock library' : policy.namedByPath ? `the blueprint ${path}` : path;
  return (
    `It comes from ${kind}, which is never written, and no YAML or JSON file owns it. ` +
    `Spawn a prototype with "templates: [${prototype}]" instead, and changes can be saved there.`
  );
}

function patchesOf(merged: Merged): Merged['patch'][] {
  const patches = [];
  for (let layer: Merged | undefined = merged; layer; layer = layer.under) patches.push(layer.patch);
  return patches;
}

function documentOf({ [LOCATION]: location }: Pick<Patch, typeof LOCATION>): string {
  return `${location?.path[0]} ${location?.file}`;
}

/** Matches nodes by the patches that created them, since a derived prototype may add or remove siblings. */
function targetIn(
  root: ResolvedNode,
  below: NodeChain,
  file: SourceFile,
  section: NodeAddress['section'],
): WriteTarget | undefined {
  const chain = [root];
  let node = '';
  for (const { origin } of below) {
    const { children } = chain.at(-1)!;
    const position = children.findIndex((child) => child.origin === origin);
    if (position < 0) return undefined;
    chain.push(children[position]!);
    node += `/${siblingSteps(children)[position]}`;
  }
  const site = siteIn(root.origin, chain);
  return site && { ...site, file, chain, address: { prototype: root.origin.name, node, section } };
}

/** `patch` describes the first node of the chain. Returns undefined when no path can name the last node. */
function siteIn(patch: Patch, [node, ...below]: NodeChain): PatchSite | undefined {
  if (below.length === 0) return { patch };
  if (patch.children?.includes(below[0]!.origin)) return siteIn(below[0]!.origin, below);
  // Overrides apply before the patch's own children are added.
  const own = new Set(patch.children);
  const inherited = { ...node!, children: node!.children.filter(({ origin }) => !own.has(origin)) };
  const parents = [inherited, ...below];
  for (const override of patch.overrides?.toReversed() ?? []) {
    const trail = follow(inherited, stepsOf(override.name));
    if (!Array.isArray(trail) || trail.some((position, i) => parents[i]?.children[position] !== below[i])) continue;
    const site = trail.length <= below.length ? siteIn(override, below.slice(trail.length - 1)) : undefined;
    if (site && site.override === undefined) return site;
  }
  if (below.some(({ origin }) => origin.name === '')) return undefined;
  return { patch, override: below.map((child, i) => stepTo(child, parents[i]!.children)).join('/') };
}

/** In a file, each of several siblings with the same name needs its `#n` suffix, even the first. */
function stepTo(child: ResolvedNode, siblings: readonly ResolvedNode[]): string {
  const sameNamed = siblings.filter(({ origin }) => origin.name === child.origin.name);
  return siblingSteps([child])[0] + (sameNamed.length > 1 ? `#${sameNamed.indexOf(child) + 1}` : '');
}
