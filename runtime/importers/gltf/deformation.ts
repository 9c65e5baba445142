// The skins and morph targets of glTF, as values of our components.
import { isList, isMap, type PlainMap } from '../../core/plain.ts';
import type { EntityDraft } from './draft.ts';
import type { GltfPart } from './part.ts';

/** The `MorphWeights` of a node, or undefined when its mesh has no morph targets. */
export function morphWeightsValue(node: GltfPart, mesh: GltfPart): PlainMap | undefined {
  const count = Math.max(0, ...mesh.parts('primitives').map((primitive) => primitive.parts('targets').length));
  if (count === 0) return undefined;
  const weights = node.numbers('weights', count) ?? mesh.numbers('weights', count) ?? new Array(count).fill(0);
  // Target names are a convention outside the glTF specification, so invalid ones are ignored. UniGLTF puts them on
  // each primitive.
  const extras = [mesh, ...mesh.parts('primitives')].map((part) => part.raw('extras')).filter(isMap);
  const names = extras.find(({ targetNames }) => targetNames !== undefined)?.targetNames;
  const fit = isList(names) && names.length === count && names.every((name) => typeof name === 'string');
  return { weights, names: fit ? names : [] };
}

/** Builds relative paths between the entities of one finished tree. */
export class EntityPaths {
  /** The path steps from the root to each entity. */
  readonly #steps = new Map<EntityDraft, readonly string[]>();

  constructor(root: EntityDraft) {
    this.#add(root, []);
  }

  between(from: EntityDraft, to: EntityDraft): string {
    const [here, there] = [this.#steps.get(from)!, this.#steps.get(to)!];
    let shared = 0;
    while (shared < here.length && here[shared] === there[shared]) shared++;
    return [...here.slice(shared).map(() => '..'), ...there.slice(shared)].join('/') || '.';
  }

  #add(draft: EntityDraft, steps: readonly string[]): void {
    this.#steps.set(draft, steps);
    const namesakes = new Map<string, EntityDraft[]>();
    for (const child of draft.children) {
      if (!namesakes.has(child.name)) namesakes.set(child.name, []);
      namesakes.get(child.name)!.push(child);
    }
    for (const [name, children] of namesakes) {
      // A number also distinguishes a child named `..` from the parent.
      const isNumbered = children.length > 1 || name === '.' || name === '..';
      const step = name.replace(/[\\/#]/g, '\\$&');
      for (const [i, child] of children.entries()) this.#add(child, [...steps, isNumbered ? `${step}#${i + 1}` : step]);
    }
  }
}
