import {
  Camera2d,
  Camera3d,
  Mesh3d,
  Shape2d,
  Sprite,
  SpriteAnimation,
  Text,
  TiledSprite,
} from '../../runtime/index.ts';
import type { ProjectLayout } from '../project/layout.ts';
import { RENDERERS, type Renderer } from '../project/renderers.ts';

const [BABYLON, PIXI] = RENDERERS;

/** The renderer that the game depends on. With both, neither or no game, it is chosen from the bundle's components. */
export function rendererFor({ game }: ProjectLayout, bundle: unknown): Renderer {
  if (game?.renderer) return game.renderer;
  const text = JSON.stringify(bundle);
  const holds = (...types: { path: string }[]): boolean => types.some((type) => text.includes(`"${type.path}"`));
  return holds(Camera2d, Sprite, SpriteAnimation, TiledSprite, Shape2d, Text) && !holds(Camera3d, Mesh3d)
    ? PIXI
    : BABYLON;
}
