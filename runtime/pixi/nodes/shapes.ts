import 'pixi.js/graphics';
import { Graphics, GraphicsContext } from 'pixi.js';
import { CountedCache, type Handle } from '../../assets/counted-cache.ts';
import type { Value, View } from '../../ecs/values/stored-type.ts';
import type { Color } from '../../math/color.ts';
import type { Vec2 } from '../../math/vectors.ts';
import type { Shape2d } from '../../scene/2d/shape.ts';
import { BLEND_MODES, clamp01, tintOf } from '../conversions.ts';
import { RANKS } from '../drawable.ts';
import type { DrawableAdapter } from '../sync-drawables.ts';
import { NodeDrawable } from './node-drawable.ts';

type ShapeValue = Value<typeof Shape2d>['shape'];

/** Pixi cuts curves as finely as pixels need, so a shape of a metre is traced at least this big and scaled down. */
const TRACED_SIZE = 256;

/** White triangles, which equal shapes share whatever their colours. */
interface Tracing {
  readonly inside: GraphicsContext;
  readonly edge: GraphicsContext;
  readonly scale: number;
}

function trace(shape: ShapeValue, strokeWidth: number): Tracing {
  const curved =
    'Circle' in shape ? shape.Circle.radius * 2 : 'Rectangle' in shape ? shape.Rectangle.cornerRadius * 8 : 0;
  const scale = Math.max(1, TRACED_SIZE / (Math.max(curved, strokeWidth * 8) || TRACED_SIZE));
  const scaled = (points: readonly Vec2[]): number[] => points.flatMap(({ x, y }) => [x * scale, -y * scale]);
  const outline = (): GraphicsContext => {
    const context = new GraphicsContext();
    if ('Circle' in shape) return context.circle(0, 0, shape.Circle.radius * scale);
    if ('Rectangle' in shape) {
      const { size, cornerRadius } = shape.Rectangle;
      const [width, height] = [Math.abs(size.x) * scale, Math.abs(size.y) * scale];
      const box = [-width / 2, -height / 2, width, height] as const;
      return cornerRadius > 0 ? context.roundRect(...box, cornerRadius * scale) : context.rect(...box);
    }
    const { points } = 'Line' in shape ? shape.Line : shape.Polygon;
    return points.length < 2 ? context : context.poly(scaled(points), 'Polygon' in shape);
  };
  const ends = 'Line' in shape ? ({ cap: 'round', join: 'round' } as const) : { miterLimit: 4 };
  return {
    inside: 'Line' in shape ? new GraphicsContext() : outline().fill(0xffffff),
    edge:
      strokeWidth > 0
        ? outline().stroke({ color: 0xffffff, width: strokeWidth * scale, ...ends })
        : new GraphicsContext(),
    scale,
  };
}

class ShapePiece extends NodeDrawable {
  #traced:
    | { shape: ShapeValue; strokeWidth: number; tracing: Handle<Tracing>; parts: [Graphics, Graphics] }
    | undefined;

  style({ shape, strokeWidth, fill, stroke, blend }: View<typeof Shape2d>, tracings: CountedCache<Tracing>): void {
    if (this.#traced?.shape !== shape || this.#traced.strokeWidth !== strokeWidth) {
      const tracing = tracings.acquire(JSON.stringify([shape, strokeWidth]), (onFree) => {
        const made = trace(shape, strokeWidth);
        onFree(() => made.inside.destroy());
        onFree(() => made.edge.destroy());
        return made;
      });
      this.clear();
      const { inside, edge, scale } = tracing.value;
      const part = (context: GraphicsContext) => this.node.addChild(new Graphics({ context, scale: 1 / scale }));
      this.#traced = { shape, strokeWidth, tracing, parts: [part(inside), part(edge)] };
    }
    const [inside, edge] = this.#traced.parts;
    paint(inside, fill);
    paint(edge, 'Line' in shape && stroke.alpha <= 0 ? fill : stroke);
    this.node.blendMode = BLEND_MODES[blend];
  }

  protected override covers(x: number, y: number): boolean {
    const { tracing, parts } = this.#traced!;
    const point = { x: x * tracing.value.scale, y: y * tracing.value.scale };
    return parts.some((part) => part.visible && part.containsPoint(point));
  }

  override clear(): void {
    super.clear();
    this.#traced?.tracing.release();
  }
}

function paint(part: Graphics, color: Color): void {
  part.tint = tintOf(color);
  part.alpha = clamp01(color.alpha);
  part.visible = color.alpha > 0;
}

export function shapeAdapter(): DrawableAdapter<typeof Shape2d, ShapePiece> {
  const tracings = new CountedCache<Tracing>();
  return {
    create: (entity, stack) => new ShapePiece(entity, RANKS.shape, stack.root),
    style: (piece, value) => piece.style(value, tracings),
  };
}
