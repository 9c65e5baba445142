import type { App } from '../../app/app.ts';
import { Unsaved } from '../../scene/dynamic.ts';
import { Levels } from './levels.ts';

/** Gives every game `Levels`. Saving itself comes with `savedGames`, so that a game without it ships none of it. */
export function savePlugin(app: App): void {
  app.register(Unsaved).insertResource(new Levels(app.world));
}
