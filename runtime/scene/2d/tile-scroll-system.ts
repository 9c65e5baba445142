import { system } from '../../app/system.ts';
import { query } from '../../ecs/query/query-definition.ts';
import { TiledSprite } from './sprite.ts';

/** Advances the `offset` of each `TiledSprite` by its `scroll`. */
export const scrollTiles = system({ tiled: query(TiledSprite) }, ({ tiled, time: { delta } }) => {
  tiled.each(({ offset, scroll }) => {
    if (scroll.x * delta !== 0) offset.x += scroll.x * delta;
    if (scroll.y * delta !== 0) offset.y += scroll.y * delta;
  });
});
