// An entity path that starts with `/` is stored as steps up from its entity. Inside an override with a pattern, the
// number of steps differs between matches, so the override is copied for each depth.
import type { Plain } from '../../core/plain.ts';
import { containsKind, type Field } from '../../reflect/fields/field.ts';
import { mapWrittenReferences } from '../compile/references.ts';
import type { Patch, ValuePatch } from '../definition.ts';

/** The depth of everything inside an override with a pattern, while it is checked. */
export const UNKNOWN_DEPTH = -1;

/** Rewrites a path from the prototype's root as a path from an entity at this depth. Any other path stays as it is. */
export function anchoredPath(path: string, depth: number): string {
  if (!path.startsWith('/') || depth === UNKNOWN_DEPTH) return path;
  return `${'../'.repeat(depth)}${path.slice(1)}`.replace(/\/$/, '') || '.';
}

/** Applies `anchoredPath` to each entity path of a patch's value. */
export function anchoredValue(field: Field, value: Plain, depth: number): Plain {
  return mapWrittenReferences(field, value, (kind, path) =>
    kind === 'entity' && typeof path === 'string' ? anchoredPath(path, depth) : path,
  );
}

/** Makes and caches the copies of entries for each depth. */
export class Anchors {
  readonly #fieldOf: (type: string) => Field;
  readonly #copies = new WeakMap<Patch, Map<number, Patch>>();

  constructor(fieldOf: (type: string) => Field) {
    this.#fieldOf = fieldOf;
  }

  /** Returns an entry as it applies at this depth: the entry itself, if it has no entity field. */
  at(patch: Patch, depth: number): Patch {
    const copies = this.#copies.get(patch) ?? new Map<number, Patch>();
    if (!copies.has(depth))
      this.#copies.set(patch, copies.set(depth, this.#hasLinks(patch) ? this.#copy(patch, depth) : patch));
    return copies.get(depth)!;
  }

  #copy(patch: Patch, depth: number): Patch {
    return {
      ...patch,
      components: patch.components?.map((value) => (this.#isLink(value) ? { ...value, depth } : value)),
      children: patch.children?.map((child) => this.at(child, depth + 1)),
      overrides: patch.overrides?.map((override) => ({ ...override, ownerDepth: depth })),
    };
  }

  #isLink({ type }: ValuePatch): boolean {
    return containsKind(this.#fieldOf(type), ['entity']);
  }

  #hasLinks({ components = [], children = [], overrides = [] }: Patch): boolean {
    return (
      components.some((value) => this.#isLink(value)) ||
      [...children, ...overrides].some((each) => this.#hasLinks(each))
    );
  }
}
