import { Bounds, Container } from 'pixi.js';
import { ancestorsOf } from '../ecs/ancestors.ts';
import { compareEntities } from '../ecs/storage-access.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';
import type { Drawable } from './drawable.ts';
import { NodeDrawable } from './nodes/node-drawable.ts';
import { Quad } from './quads/quad.ts';
import { QuadBatches } from './quads/quad-batches.ts';
import { QuadBuffers } from './quads/quad-buffers.ts';

/** Everything that is drawn, from back to front. */
export class DrawList {
  readonly root = new Container({ sortableChildren: true });
  readonly quads = new QuadBuffers();
  drawables: Drawable[] = [];
  /** Set when a drawable is added or removed, or its z, texture, blend mode or visibility changes. */
  isDirty = false;
  readonly #world: World;
  readonly #batches = new QuadBatches(this.root, this.quads);
  readonly #added: Drawable[] = [];
  #nextOrder = 0;

  constructor(world: World) {
    this.#world = world;
  }

  add(drawable: Drawable): void {
    this.#added.push(drawable);
    this.isDirty = true;
  }

  remove(drawable: Drawable): void {
    drawable.isRemoved = this.isDirty = true;
    drawable.dispose();
  }

  /** Returns the world bounds of everything visible. */
  measure(): Bounds {
    const box = new Bounds();
    for (const drawable of this.drawables) if (drawable.isVisible && !drawable.isRemoved) drawable.addTo(box);
    return box;
  }

  sort(): void {
    if (!this.isDirty) return;
    this.isDirty = false;
    this.#insertAdded();
    // The list is nearly sorted already, so this takes about one comparison per item.
    this.drawables = this.drawables
      .filter(({ isRemoved }) => !isRemoved)
      .sort((a, b) => a.z - b.z || a.order - b.order);
    const batches = this.#batches;
    batches.begin();
    for (const drawable of this.drawables) {
      if (drawable instanceof NodeDrawable) {
        drawable.node.visible = drawable.isVisible;
        if (drawable.isVisible) batches.interrupt(drawable.node);
      } else if (drawable instanceof Quad && drawable.isVisible) batches.add(drawable);
    }
    batches.end();
  }

  /** New drawables go on top of old ones, in hierarchy order. Entity ids are reused, so they give no order. */
  #insertAdded(): void {
    const world = this.#world;
    const trees = new Map<Entity, Drawable[]>();
    for (const drawable of this.#added.splice(0)) {
      if (drawable.isRemoved) continue;
      const root = ancestorsOf(world, drawable.entity).at(-1)!;
      if (!trees.get(root)?.push(drawable)) trees.set(root, [drawable]);
    }
    for (const [root, drawables] of [...trees].sort(([a], [b]) => compareEntities(a, b))) {
      if (drawables.length > 1 && world.isAlive(root)) {
        const order = new Map([root, ...world.descendantsOf(root)].map((entity, i) => [entity, i]));
        drawables.sort((a, b) => order.get(a.entity)! - order.get(b.entity)! || a.rank - b.rank);
      }
      for (const drawable of drawables) {
        drawable.order = this.#nextOrder++;
        this.drawables.push(drawable);
      }
    }
  }
}
