// Lists the entities that the files can spawn, each with the context from its ancestors.
import { type Definition, templatesIn } from '../../prototypes/definition.ts';
import { type Dimension, DRAWN_ONLY_IN, dimensionOf } from '../entity/dimensions.ts';
import type { Fault, TypeName } from '../entity/rule.ts';
import type { NodeSubject } from './node-subject.ts';

/** An entity in the tree of a prototype. */
export interface EntitySite {
  readonly entity: NodeSubject;
  readonly root: NodeSubject;
  readonly dimension: Dimension | undefined;
  /** Whether it or an entity above it has `AnimationClips`, or may have. */
  readonly mayHaveClips: boolean;
  /** Whether it or an entity above it has a component of the game's, whose systems may change its values. */
  readonly mayBeScripted: boolean;
}

/** A fault of one of an entity's components or resources. */
export interface RuleFinding {
  readonly site: EntitySite;
  readonly type: TypeName;
  readonly fault: Fault;
}

const templateNames = new WeakMap<Definition, readonly string[]>();

/**
 * Returns the candidates that no other candidate inherits from or contains. The rest are checked where they are used,
 * since a mixin or a part gets its companions there.
 */
export function outermost(candidates: readonly Definition[], all: readonly Definition[]): Definition[] {
  const abstract = new Map(all.filter((each) => each.abstract).map((each) => [each.name, each]));
  const users = [...candidates];
  const used = new Set<string>();
  for (const user of users) {
    const names = templateNames.get(user) ?? templatesIn(user.root).map(({ name }) => name);
    templateNames.set(user, names);
    for (const name of names) {
      // With parameters, a prototype may contain itself.
      if (name === user.name) continue;
      if (!used.has(name) && abstract.has(name)) users.push(abstract.get(name)!);
      used.add(name);
    }
  }
  return candidates.filter(({ name }) => !used.has(name));
}

/** The entities of some trees. A shared entity is listed once for each different context. */
export class Sites {
  readonly all: EntitySite[] = [];
  readonly #byType = new Map<TypeName, EntitySite[]>();

  /** Without `dimension`, it is inferred from each tree's cameras, or else from the cameras of all trees. */
  constructor(roots: readonly NodeSubject[], dimension: Dimension | undefined) {
    const anyHas = (type: TypeName): boolean => roots.some((root) => root.hasInTree(type));
    const [common, hasCameras] = [dimensionOf(anyHas), anyHas('Camera2d') || anyHas('Camera3d')];
    const visited = new Map<NodeSubject, number>();
    for (const root of roots) {
      const has = (type: TypeName): boolean => root.hasInTree(type);
      const guess = (): Dimension | undefined =>
        dimensionOf(has) ?? (hasCameras ? common : has('Mesh3d') && DRAWN_ONLY_IN['2D'].some(has) ? '3D' : undefined);
      this.#visit(
        { entity: root, root, dimension: dimension ?? guess(), mayHaveClips: false, mayBeScripted: false },
        visited,
      );
    }
  }

  /** Returns the sites whose entity has this component. */
  with(type: TypeName): readonly EntitySite[] {
    return this.#byType.get(type) ?? [];
  }

  /** `visited` has one bit for each context in which an entity was seen. */
  #visit(inherited: EntitySite, visited: Map<NodeSubject, number>): void {
    const { entity, root, dimension, mayHaveClips: above } = inherited;
    const mayBeScripted = inherited.mayBeScripted || entity.hasGameComponent || !entity.isKnown;
    const bit =
      1 << ((dimension === undefined ? 0 : dimension === '2D' ? 2 : 4) + Number(above) + (mayBeScripted ? 6 : 0));
    const bits = visited.get(entity) ?? 0;
    if (bits & bit) return;
    visited.set(entity, bits | bit);
    const site = {
      entity,
      root,
      dimension,
      mayHaveClips: above || !entity.isKnown || entity.has('AnimationClips'),
      mayBeScripted,
    };
    this.all.push(site);
    for (const type of entity.types) {
      if (!this.#byType.has(type)) this.#byType.set(type, []);
      this.#byType.get(type)!.push(site);
    }
    for (const child of entity.children) this.#visit({ ...site, entity: child }, visited);
  }
}
