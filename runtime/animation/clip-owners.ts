import type { Assets } from '../assets/assets.ts';
import type { Handle } from '../assets/counted-cache.ts';
import { splitReference } from '../assets/paths.ts';
import { readIfAny } from '../ecs/optional-reads.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { AnimatedNode, AnimationClips } from '../scene/animation/components.ts';
import { KeyframeCache, type Keyframes } from './keyframes.ts';
import type { Clip } from './playhead.ts';

/** A clip, with a handle that keeps its keyframes loaded. */
export interface OwnedClip {
  readonly clip: Clip;
  readonly path: string;
  readonly keyframes: Handle<Keyframes>;
}

/** Tracks the entities that have `AnimationClips`. Each keeps all its clips loaded, so that any can start at once. */
export class ClipOwners {
  readonly #world: World;
  readonly #cache: KeyframeCache;
  readonly #owners = new Map<Entity, ReadonlyMap<string, OwnedClip>>();

  constructor(world: World, assets: Assets) {
    this.#world = world;
    this.#cache = new KeyframeCache(assets);
  }

  /** Syncs with the entity's current `AnimationClips`, or with its removal. */
  update(entity: Entity): void {
    const old = this.#owners.get(entity);
    const clips = this.#world.find(entity, AnimationClips)?.value;
    const own = ([name, clip]: [string, Clip]): [string, OwnedClip] => [
      name,
      { clip, path: splitReference(clip.asset).path, keyframes: this.#cache.acquire(clip.asset) },
    ];
    if (clips) this.#owners.set(entity, new Map([...clips].map(own)));
    else this.#owners.delete(entity);
    for (const { keyframes } of old?.values() ?? []) keyframes.release();
  }

  /** Reloads the keyframes from these files. Returns the entities that use them. */
  reload(changed: ReadonlySet<string>): Entity[] {
    this.#cache.forget(changed);
    const stale = [...this.#owners.keys()].filter((entity) => this.#usesFile(entity, (path) => changed.has(path)));
    for (const entity of stale) this.update(entity);
    return stale;
  }

  /** Returns the clip with this name on the entity, or on the nearest ancestor that has it. */
  find(entity: Entity, name: string): OwnedClip | undefined {
    return this.#clipMapsFor(entity)
      .find((clips) => clips.has(name))
      ?.get(name);
  }

  namesFor(entity: Entity): string[] {
    return [...new Set(this.#clipMapsFor(entity).flatMap((clips) => [...clips.keys()]))];
  }

  /** Maps `AnimatedNode` values to entities in the subtree of `root`, skipping nested instances of the same file. */
  nodesOf(root: Entity, path: string): Map<string, Entity> {
    const world = this.#world;
    const nodes = new Map<string, Entity>();
    const queue = [root];
    for (const entity of queue) {
      if (entity !== root && this.#usesFile(entity, (used) => used === path)) continue;
      const node = readIfAny(world, entity, AnimatedNode);
      if (node !== undefined && !nodes.has(node)) nodes.set(node, entity);
      for (const child of world.childrenOf(entity)) queue.push(child);
    }
    return nodes;
  }

  #usesFile(entity: Entity, matches: (path: string) => boolean): boolean {
    const clips = this.#owners.get(entity);
    return clips !== undefined && [...clips.values()].some(({ path }) => matches(path));
  }

  #clipMapsFor(entity: Entity): ReadonlyMap<string, OwnedClip>[] {
    const found = [];
    for (let at: Entity | null = entity; at !== null; at = this.#world.parentOf(at)) {
      const clips = this.#owners.get(at);
      if (clips) found.push(clips);
    }
    return found;
  }
}
