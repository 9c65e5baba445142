import type { App } from '../../app/app.ts';
import { Unsaved } from '../../scene/dynamic.ts';
import { Levels } from './levels.ts';

/** Adds `Levels` to every game. Saving comes with `savedGames`, so that a game without it does not bundle that code. */
export function savePlugin(app: App): void {
  app.register(Unsaved).insertResource(new Levels(app.world));
}
