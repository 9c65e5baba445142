import type { Value } from '../ecs/values/stored-type.ts';
import type { Camera3d } from './3d/camera.ts';

/** A part of the canvas, in pixels from its top left. */
export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Converts a viewport to pixels. It rounds edges instead of sizes, so that adjacent viewports meet without a gap. */
export function areaOf(
  { x, y, width, height }: Value<typeof Camera3d>['viewport'],
  canvas: Pick<Area, 'width' | 'height'>,
): Area {
  const edge = (share: number, pixels: number): number => Math.round(Math.min(1, Math.max(0, share)) * pixels);
  const [left, top] = [edge(x, canvas.width), edge(y, canvas.height)];
  return { left, top, width: edge(x + width, canvas.width) - left, height: edge(y + height, canvas.height) - top };
}

export function covers(outer: Area, inner: Area): boolean {
  return (
    outer.left <= inner.left &&
    outer.top <= inner.top &&
    outer.left + outer.width >= inner.left + inner.width &&
    outer.top + outer.height >= inner.top + inner.height
  );
}
