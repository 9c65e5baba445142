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

/** Pixi tessellates curves to pixel precision, so a small shape is built at least this big and scaled down. */
const TESSELLATION_SIZE = 256;

/** White geometry, which equal shapes share and tint. */
interface Tessellation {
  readonly inside: GraphicsContext;
  readonly edge: GraphicsContext;
  readonly scale: number;
}

function tessellate(shape: ShapeValue, strokeWidth: number): Tessellation {
  const curved =
    'Circle' in shape ? shape.Circle.radius * 2 : 'Rectangle' in shape ? shape.Rectangle.cornerRadius * 8 : 0;
  const scale = Math.max(1, TESSELLATION_SIZE / (Math.max(curved, strokeWidth * 8) || TESSELLATION_SIZE));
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

class ShapeDrawable extends NodeDrawable {
  #built:
    | { shape: ShapeValue; strokeWidth: number; tessellation: Handle<Tessellation>; parts: [Graphics, Graphics] }
    | undefined;

  style(
    { shape, strokeWidth, fill, stroke, blend }: View<typeof Shape2d>,
    tessellations: CountedCache<Tessellation>,
  ): void {
    if (this.#built?.shape !== shape || this.#built.strokeWidth !== strokeWidth) {
      const tessellation = tessellations.acquire(JSON.stringify([shape, strokeWidth]), (onFree) => {
        const made = tessellate(shape, strokeWidth);
        onFree(() => made.inside.destroy());
        onFree(() => made.edge.destroy());
        return made;
      });
      this.clear();
      const { inside, edge, scale } = tessellation.value;
      const part = (context: GraphicsContext) => this.node.addChild(new Graphics({ context, scale: 1 / scale }));
      this.#built = { shape, strokeWidth, tessellation, parts: [part(inside), part(edge)] };
    }
    const [inside, edge] = this.#built.parts;
    paint(inside, fill);
    paint(edge, 'Line' in shape && stroke.alpha <= 0 ? fill : stroke);
    this.node.blendMode = BLEND_MODES[blend];
  }

  protected override covers(x: number, y: number): boolean {
    const { tessellation, parts } = this.#built!;
    const point = { x: x * tessellation.value.scale, y: y * tessellation.value.scale };
    return parts.some((part) => part.visible && part.containsPoint(point));
  }

  override clear(): void {
    super.clear();
    this.#built?.tessellation.release();
  }
}

function paint(part: Graphics, color: Color): void {
  part.tint = tintOf(color);
  part.alpha = clamp01(color.alpha);
  part.visible = color.alpha > 0;
}

export function shapeAdapter(): DrawableAdapter<typeof Shape2d, ShapeDrawable> {
  const tessellations = new CountedCache<Tessellation>();
  return {
    create: (entity, drawList) => new ShapeDrawable(entity, RANKS.shape, drawList.root),
    style: (drawable, value) => drawable.style(value, tessellations),
  };
}
