// Save targets: where a change to one entity can be written. Each document that affects it has at most one.
import { createHash } from 'node:crypto';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { LOCATION, type Patch } from '../../runtime/prototypes/definition.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import type { SourceFile } from '../../runtime/prototypes/library/source-file.ts';
import { allLayersOf, type Merged, type ResolvedNode } from '../../runtime/prototypes/resolve/node.ts';
import { siblingSteps } from '../../runtime/prototypes/resolve/paths.ts';
import type { SaveTarget } from '../../runtime/remote/messages.ts';
import type { NodeAddress } from '../../runtime/remote/provenance/edit-requests.ts';
import { type NodeChain, type PatchSite, sitesIn } from './patch-sites.ts';
import { isJsonFile } from './text/rewrite.ts';
import { documentOf, isRepeated, isSameEntry } from './written-entries.ts';

export interface WriteTarget {
  readonly file: SourceFile;
  /** The prototype's own document, or one that patches it. A new patch has only the location of the prototype. */
  readonly root: Patch;
  readonly document: 'own' | 'patch' | 'new patch';
  /** The places in that document that can take the change, the best first. */
  readonly sites: readonly PatchSite[];
  /** The prototype's patches that apply after this document, and so override it. */
  readonly later: readonly Patch[];
  /** The entity's address within this prototype, with the parameters that the prototype has in this instance. */
  readonly address: NodeAddress;
  readonly chain: NodeChain;
}

/** Returns the chain of nodes down to an address, or a message that says why the files no longer have that node. */
export function nodeChainOf(library: Library, { prototype, params, node }: NodeAddress): NodeChain | string {
  let name: string;
  try {
    const { names, diagnostics } = library.select([prototype], params);
    const firstError = diagnostics.find(({ severity }) => severity === 'error');
    if (firstError) {
      const { file, line, message } = firstError;
      return `${file}${line === undefined ? '' : `:${line}`} has an error. ${message}`;
    }
    name = names[0] ?? prototype;
  } catch (error) {
    if (!(error instanceof SpawnwrightError)) throw error;
    const isArgument = error.code === 'unknown-parameter' || error.code === 'bad-argument';
    return isArgument ? error.message : `No file under the assets root defines "${prototype}" now.`;
  }
  const chain = [library.resolve(name, params)];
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
export function targetsOf(library: Library, chain: NodeChain, address: NodeAddress): WriteTarget[] | string {
  const entity = chain.at(-1)!;
  const authors = new Set([entity.origin, ...[...entity[address.section].values()].flatMap(patchesOf)].map(documentOf));
  const targets = [...chain.entries()].reverse().flatMap(([depth, node]) => {
    const layers = allLayersOf(node).filter((layer) => layer !== node.origin);
    const roots = [...(depth === 0 ? [node.origin] : []), ...layers.reverse()];
    const patches = new Set(roots.flatMap((root) => root.patches ?? []));
    const nearest = depth === 0 ? prototypeOf(library, node.origin) : node.prototype;
    return roots.flatMap((root) => {
      if (patches.has(root)) return [];
      const prototype = prototypeOf(library, root);
      const documents = [root, ...(root.patches ?? [])];
      if (prototype !== nearest && !documents.some((each) => authors.has(documentOf(each)))) return [];
      if (!documents.some((each) => isWritable(library.fileOf(each[LOCATION]!)))) return [];
      const params =
        root.params && Object.fromEntries(Object.entries(root.params).map(([key, each]) => [key, each.value]));
      const start = { ...address, prototype, node: '', params };
      return targetsIn(library, start, chain.slice(depth + 1), authors, prototype === nearest);
    });
  });
  return targets.length > 0 ? targets : whyNot(library, address.prototype, chain[0]!.origin);
}

export function describeTarget(target: WriteTarget): SaveTarget {
  const { file, sites, address, document } = target;
  const path = [address.prototype, address.node.slice(1).replace(/\\(.)/gs, '$1')].filter(Boolean).join(' › ');
  return {
    id: `${versionOf(file.bytes)}:${nameOf(target)}`,
    kind: address.node === '' ? 'prototype' : 'entry',
    label: document === 'own' ? path : `${path}, ${document}`,
    file: file.path,
    line: file.locate(sites[0]!.patch[LOCATION]!).line ?? 1,
  };
}

/** The part of a target's id that is stable across versions of its file. */
export function nameOf({ address, document, root }: WriteTarget): string {
  return address.prototype + address.node + (document === 'own' ? '' : ` ${document} ${documentOf(root)}`);
}

export function versionOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 16);
}

function isWritable({ isStock, policy, path }: SourceFile): boolean {
  return !isStock && !policy.namedByPath && /\.(ya?ml|json)$/i.test(path);
}

function whyNot(library: Library, prototype: string, root: Patch): string {
  const file = library.fileOf(root[LOCATION]!);
  const { isStock, policy, path } = file;
  if (isWritable(file) && isRepeated(library, root))
    return (
      `"for" makes it in ${path}, so a change there would change other prototypes too. ` +
      `Add a document with "patch: ${prototype}", and changes can be saved there.`
    );
  const kind = isStock ? 'the stock library' : policy.namedByPath ? `the blueprint ${path}` : path;
  return (
    `It comes from ${kind}, which is never written, and no YAML or JSON file owns it. ` +
    `Spawn a prototype with "templates: [${prototype}]" instead, and changes can be saved there.`
  );
}

/** A blueprint is spawned by its path, which is not the name of its root. */
function prototypeOf(library: Library, { name, exported, [LOCATION]: location }: Patch): string {
  return (exported && library.fileOf(location!).entryAt(location!.path[0] as number)?.name) || name;
}

function patchesOf(merged: Merged): Merged['patch'][] {
  const patches = [];
  for (let layer: Merged | undefined = merged; layer; layer = layer.under) patches.push(layer.patch);
  return patches;
}

/** Returns the targets in the documents of one prototype, in the order in which those apply. */
function targetsIn(
  library: Library,
  start: NodeAddress,
  below: NodeChain,
  authors: ReadonlySet<string>,
  isNearest: boolean,
): WriteTarget[] {
  const found = chainIn(library, start, below);
  if (!found) return [];
  const { origin } = found.chain[0]!;
  const documents = [origin, ...(origin.patches ?? [])];
  const isMade = isRepeated(library, origin);
  const targets = documents.flatMap((root, i): WriteTarget[] => {
    const file = library.fileOf(root[LOCATION]!);
    const isWanted = authors.has(documentOf(root)) || (isNearest && (i === 0 || isMade || origin.exported));
    const sites = isWanted && isWritable(file) && !isRepeated(library, root) ? sitesIn(library, root, found.chain) : [];
    const document = i === 0 ? 'own' : 'patch';
    return sites.length > 0 ? [{ ...found, file, root, document, sites, later: documents.slice(i + 1) }] : [];
  });
  const file = library.fileOf(origin[LOCATION]!);
  if (targets.length > 0 || !isMade || !isNearest || !isWritable(file) || isJsonFile(file.path)) return targets;
  // The document of a prototype that `for` made describes others too, so the change needs a patch of its own.
  const root = { name: origin.name, [LOCATION]: origin[LOCATION] };
  const sites = sitesIn(library, root, found.chain);
  return sites.length > 0 ? [{ ...found, file, root, document: 'new patch', sites, later: [] }] : [];
}

/** Matches nodes by the patches that created them, since a derived prototype may add or remove siblings. */
function chainIn(
  library: Library,
  start: NodeAddress,
  below: NodeChain,
): Pick<WriteTarget, 'chain' | 'address'> | undefined {
  const chain: ResolvedNode[] = [];
  try {
    chain.push(library.resolve(start.prototype, start.params));
  } catch (error) {
    // An heir may allow a value that its base does not.
    if (error instanceof SpawnwrightError) return undefined;
    throw error;
  }
  let node = '';
  for (const { origin } of below) {
    const { children } = chain.at(-1)!;
    let position = children.findIndex((child) => child.origin === origin);
    if (position < 0) position = children.findIndex((child) => isSameEntry(child.origin, origin));
    if (position < 0) return undefined;
    chain.push(children[position]!);
    node += `/${siblingSteps(children)[position]}`;
  }
  return { chain, address: { ...start, node } };
}
