// Finds and validates the nodes of a scene. Other nodes are ignored, since exporters leave invalid data in them.
import type { FormatContext } from '../../prototypes/format.ts';
import { GltfError, type GltfPart } from './part.ts';

/** The maximum nesting depth of a file's nodes. */
const MAX_DEPTH = 128;

/** Returns a node's name. Unnamed nodes get the same names as in Bevy. */
export const nodeName = (node: GltfPart): string => node.name ?? `GltfNode${node.index}`;

/** Returns a node's children, without duplicates. */
export function childrenOf(node: GltfPart, nodes: readonly GltfPart[]): GltfPart[] {
  return [...new Set(node.pickAll('children', nodes))];
}

/** Returns the root nodes of a scene. Throws unless the hierarchy is a forest. */
export function sceneRoots(
  scene: GltfPart | undefined,
  nodes: readonly GltfPart[],
  report: FormatContext['report'],
): GltfPart[] {
  const listed = [...new Set(scene?.pickAll('nodes', nodes))];
  if (listed.length === 0 && nodes.length > 0) {
    const message = 'Its scene lists none of its nodes, so spawning it shows nothing. Export it with a scene.';
    report({ severity: 'hint', code: 'empty-scene', message });
  }
  const parents = new Map<GltfPart, GltfPart>();
  const reached = new Set(listed);
  for (const node of reached) {
    for (const child of childrenOf(node, nodes)) {
      const other = parents.get(child);
      if (other)
        throw invalid(child, `"${nodeName(child)}" has two parents, "${nodeName(other)}" and "${nodeName(node)}"`);
      parents.set(child, node);
      reached.add(child);
    }
  }
  for (const node of reached) checkAncestors(node, parents);
  // Some exporters list every node in the scene, children too.
  return listed.filter((node) => !parents.has(node));
}

function checkAncestors(node: GltfPart, parents: ReadonlyMap<GltfPart, GltfPart>): void {
  const ancestors = [node];
  for (let parent = parents.get(node); parent; parent = parents.get(parent)) {
    if (parent === node)
      throw invalid(node, `its nodes form a cycle, ${[...ancestors, node].reverse().map(nodeName).join(' > ')}`);
    if (ancestors.push(parent) <= MAX_DEPTH) continue;
    // The node is below a cycle. One of the cycle's own nodes will report it.
    if (new Set(ancestors).size < ancestors.length) return;
    throw new GltfError('too-deep', `Nodes nest deeper than the limit of ${MAX_DEPTH}.`, nodeName(node));
  }
}

function invalid(node: GltfPart, why: string): GltfError {
  return new GltfError('bad-gltf', `The file is not valid glTF: ${why}.`, nodeName(node));
}
