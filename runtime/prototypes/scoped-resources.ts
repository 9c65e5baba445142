import { component } from '../ecs/component.ts';
import type { Resource } from '../ecs/resource.ts';
import { type Packed, packValue } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { t } from '../reflect/fields/t.ts';

/** Holds the resources that an entity's prototype sets. It is not registered: no file or save ever sees it. */
export const SetsResources = component(
  'spawnwright::SetsResources',
  t.custom<readonly Packed[]>({ default: [], read: () => [], write: () => null }),
  { computed: true, storage: 'sparse' },
);

/** One entity's claim on one resource. */
interface Claim {
  entity: Entity;
  /** The value to restore on release. Undefined if the resource did not exist. */
  before: Packed | undefined;
}

/** Sets resources while the prototypes that name them are spawned. The last claim on each resource is active. */
export class ScopedResources {
  readonly #world: World;
  readonly #claims = new Map<Resource, Claim[]>();

  constructor(world: World) {
    this.#world = world;
    world.onAdd(SetsResources, (entity) => {
      for (const value of world.get(entity, SetsResources).value) this.claim(entity, value);
    });
    world.onRemove(SetsResources, (entity) => {
      for (const type of this.#claims.keys()) this.release(entity, type);
    });
  }

  claim(entity: Entity, value: Packed): void {
    const type = value.type as Resource;
    const claims = this.#claims.get(type) ?? [];
    this.#claims.set(type, claims);
    const outer = claims.findIndex((other) => this.#isNestedIn(entity, other.entity));
    if (outer >= 0) {
      claims.splice(outer, 0, { entity, before: claims[outer]!.before });
      claims[outer + 1]!.before = value;
      return;
    }
    claims.push({ entity, before: this.#current(type) });
    this.#world.insertResource(value);
  }

  release(entity: Entity, type: Resource): void {
    const claims = this.#claims.get(type) ?? [];
    const at = claims.findIndex((claim) => claim.entity === entity);
    if (at < 0) return;
    const [{ before }] = claims.splice(at, 1) as [Claim];
    if (claims[at]) claims[at].before = before;
    else if (before) this.#world.insertResource(before);
    else this.#world.removeResource(type);
  }

  /** Returns the entity whose claim is active. */
  holderOf(type: Resource): Entity | undefined {
    return this.#claims.get(type)?.at(-1)?.entity;
  }

  /** Changes some fields of a claim's value, whether the claim is active or shadowed by a later one. */
  amend(entity: Entity, patch: Packed): void {
    const claims = this.#claims.get(patch.type as Resource) ?? [];
    const above = claims[claims.findIndex((claim) => claim.entity === entity) + 1];
    if (!above) this.#world.insertResource(patch);
    else if (above.before) above.before = above.before.patched(patch);
  }

  /** Reorders the claims of one instance's entities, given in spawn order, as if they had just been spawned. */
  reorder(entities: readonly Entity[]): void {
    const ranked: Entity[] = [];
    for (const entity of entities.filter((each) => this.#world.isAlive(each))) {
      const outer = ranked.findIndex((other) => this.#isNestedIn(entity, other));
      ranked.splice(outer < 0 ? ranked.length : outer, 0, entity);
    }
    for (const type of this.#claims.keys()) this.rank(type, ranked);
  }

  /** For each resource, the entities that claim it. The last is active. */
  holders(): [Resource, Entity[]][] {
    return [...this.#claims].map(([type, claims]) => [type, claims.map(({ entity }) => entity)]);
  }

  /** Puts the claims of these entities in this order. Other claims keep their positions. */
  rank(type: Resource, ranked: readonly Entity[]): void {
    const claims = this.#claims.get(type) ?? [];
    const rank = new Map(ranked.map((entity, i) => [entity, i]));
    const held = claims.map(({ entity }, i) => ({ entity, value: claims[i + 1]?.before ?? this.#current(type) }));
    const sorted = held
      .filter(({ entity }) => rank.has(entity))
      .sort((a, b) => rank.get(b.entity)! - rank.get(a.entity)!);
    for (const [i, old] of held.entries()) {
      const next = rank.has(old.entity) ? sorted.pop()! : old;
      if (next === old) continue;
      claims[i]!.entity = next.entity;
      if (claims[i + 1]) claims[i + 1]!.before = next.value;
      else if (next.value) this.#world.insertResource(next.value);
    }
  }

  #current(type: Resource): Packed | undefined {
    return this.#world.findResource(type) === undefined ? undefined : packValue(type, this.#world.readResource(type));
  }

  /** True when both were spawned as parts of one instance, the first below the second. */
  #isNestedIn(inner: Entity, outer: Entity): boolean {
    const { access } = this.#world;
    return access.instanceRootOf(inner) === access.instanceRootOf(outer) && access.isWithin(inner, outer);
  }
}
