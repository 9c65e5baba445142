import type { CheckContext, DevelopmentCheck } from './check.ts';
import { exists, isActive, isShown } from './presence.ts';

/** The systems that `play` itself adds to `Render`. Any other may be the game's own renderer. */
const NOT_RENDERERS = ['drawWidgets', 'playSounds'];

/** In a page, shows on screen why the frame is empty. */
export const emptyFrame: DevelopmentCheck = (context) => {
  const overlay = context.world.findResource(context.runtime.Overlay);
  if (!overlay) return;
  context.poll(() => whyEmpty(context), {
    onResult: (fault) => (fault ? overlay.show('advice', fault) : overlay.hide('advice')),
  });
};

function whyEmpty(context: CheckContext): string | undefined {
  const { Camera2d, Camera3d, Mesh3d, Shape2d, Sprite, Text, TiledSprite, Transform, UiNode } = context.runtime;
  const hasMeshes = isShown(context, Mesh3d);
  const hasSprites = isShown(context, Sprite, TiledSprite, Shape2d, Text);
  const hasRenderer = context.app
    .frameSteps()
    .some(({ schedule, name }) => schedule === 'Render' && !NOT_RENDERERS.includes(name));
  if (!hasMeshes && !hasSprites) {
    const isBare = hasRenderer && !exists(context, Transform) && !exists(context, UiNode);
    return isBare ? 'Nothing is spawned to draw. Load a level or spawn a prototype in a Startup system.' : undefined;
  }
  if (!hasRenderer) {
    const call = `play(content, game, ${hasMeshes ? 'babylon' : 'pixi'}())`;
    return `Nothing is drawn, since the game has no renderer. Start it with ${call}, including the parentheses.`;
  }
  if ((hasMeshes && isActive(context, Camera3d)) || (hasSprites && isActive(context, Camera2d))) return undefined;
  const [camera, stock] = hasMeshes ? ['Camera3d', 'stock/Camera'] : ['Camera2d', 'stock/Camera2d'];
  return `Nothing is drawn, since there is no active ${camera}. Add ${stock} to the children of the level.`;
}
