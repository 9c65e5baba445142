import { type Component, expectComponent } from '../component.ts';
import type { View } from '../values/stored-type.ts';

/** A component or resource that may be missing. */
export interface Optional<T> {
  readonly optional: T;
}

/** Marks a query's component, or a system's resource, as optional. It is undefined where it is missing. */
export function optional<T>(type: T): Optional<T> {
  return { optional: type };
}

/** Something that a query gives for each entity. */
export type Term = Component | Optional<Component>;

/** What a query gives for its terms, in order. */
export type Views<Terms extends readonly Term[]> = {
  -readonly [I in keyof Terms]: Terms[I] extends Component
    ? View<Terms[I]>
    : Terms[I] extends Optional<infer T extends Component>
      ? View<T> | undefined
      : never;
};

/** Passes entities on which any of these components was added, or changed, since the reader last looked. */
export interface RecencyFilter {
  readonly since: 'added' | 'changed';
  readonly types: readonly Component[];
}

interface Filters {
  readonly with: readonly Component[];
  readonly without: readonly Component[];
  readonly recent: readonly RecencyFilter[];
}

/** A query's components and filters. It belongs to no world, and each method returns a new definition. */
export class QueryDefinition<Terms extends readonly Term[] = readonly Term[]> {
  /** The components that the query gives for each entity. */
  readonly terms: Terms;
  /** @internal */
  readonly filters: Filters;

  /** @internal */
  constructor(terms: Terms, filters: Filters) {
    const named = [...filters.with, ...filters.without, ...filters.recent.flatMap(({ types }) => types)];
    for (const type of [...terms.map(componentOf), ...named]) expectComponent(type, 'A query names');
    this.terms = terms;
    this.filters = filters;
  }

  /** Only entities that also have all of these. */
  with(...types: Component[]): QueryDefinition<Terms> {
    return new QueryDefinition(this.terms, { ...this.filters, with: [...this.filters.with, ...types] });
  }

  /** Only entities that have none of these. */
  without(...types: Component[]): QueryDefinition<Terms> {
    return new QueryDefinition(this.terms, { ...this.filters, without: [...this.filters.without, ...types] });
  }

  /** Only entities that gained any of these since the system last ran. */
  added(...types: [Component, ...Component[]]): QueryDefinition<Terms> {
    return new QueryDefinition(this.terms, {
      ...this.filters,
      recent: [...this.filters.recent, { since: 'added', types }],
    });
  }

  /** Only entities on which any of these was added or written since the system last ran. Its own writes do not count. */
  changed(...types: [Component, ...Component[]]): QueryDefinition<Terms> {
    return new QueryDefinition(this.terms, {
      ...this.filters,
      recent: [...this.filters.recent, { since: 'changed', types }],
    });
  }
}

/**
 * Declares a query for the entities that have these components. Give it to a `system`, or to `world.query`.
 *
 * @example
 * ```ts
 * const wounded = query(Health, optional(Name)).with(Enemy).changed(Health);
 * const report = system({ wounded }, ({ wounded }) => {
 *   wounded.each((health, name) => console.log(name?.value, health.current));
 * });
 * ```
 */
export function query<const Terms extends readonly Term[]>(...terms: Terms): QueryDefinition<Terms> {
  return new QueryDefinition(terms, { with: [], without: [], recent: [] });
}

export function componentOf(term: Term): Component {
  return typeof term === 'object' && term !== null && 'optional' in term ? term.optional : term;
}
