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
  pieces: Drawable[] = [];
  /** Set when a piece has come or gone, or has another z, texture, blend mode or visibility. */
  isStale = false;
  readonly #world: World;
  readonly #runs = new QuadBatches(this.root, this.quads);
  readonly #fresh: Drawable[] = [];
  #turns = 0;

  constructor(world: World) {
    this.#world = world;
  }

  add(piece: Drawable): void {
    this.#fresh.push(piece);
    this.isStale = true;
  }

  remove(piece: Drawable): void {
    piece.isGone = this.isStale = true;
    piece.dispose();
  }

  /** The box in the world around all that is shown. */
  measure(): Bounds {
    const box = new Bounds();
    for (const piece of this.pieces) if (piece.isShown && !piece.isGone) piece.addTo(box);
    return box;
  }

  arrange(): void {
    if (!this.isStale) return;
    this.isStale = false;
    this.#admit();
    // They are nearly in order, which makes this about one comparison for each.
    this.pieces = this.pieces.filter(({ isGone }) => !isGone).sort((a, b) => a.z - b.z || a.turn - b.turn);
    const runs = this.#runs;
    runs.begin();
    for (const piece of this.pieces) {
      if (piece instanceof NodeDrawable) {
        piece.node.visible = piece.isShown;
        if (piece.isShown) runs.interrupt(piece.node);
      } else if (piece instanceof Quad && piece.isShown) runs.add(piece);
    }
    runs.end();
  }

  /** The new go over the old. Among themselves they follow their trees, since ids that are reused tell no order. */
  #admit(): void {
    const world = this.#world;
    const trees = new Map<Entity, Drawable[]>();
    for (const piece of this.#fresh.splice(0)) {
      if (piece.isGone) continue;
      const root = ancestorsOf(world, piece.entity).at(-1)!;
      if (!trees.get(root)?.push(piece)) trees.set(root, [piece]);
    }
    for (const [root, pieces] of [...trees].sort(([a], [b]) => compareEntities(a, b))) {
      if (pieces.length > 1 && world.isAlive(root)) {
        const order = new Map([root, ...world.descendantsOf(root)].map((entity, i) => [entity, i]));
        pieces.sort((a, b) => order.get(a.entity)! - order.get(b.entity)! || a.rank - b.rank);
      }
      for (const piece of pieces) {
        piece.turn = this.#turns++;
        this.pieces.push(piece);
      }
    }
  }
}
