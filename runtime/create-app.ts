import { animationPlugin } from './animation/plugin.ts';
import { App, type Plugin } from './app/app.ts';
import { Assets } from './assets/assets.ts';
import { soundPlugin } from './audio/components.ts';
import { inputPlugin } from './input/plugin.ts';
import { instancesPlugin } from './prototypes/instances/plugin.ts';
import { prototypesPlugin } from './prototypes/prototypes.ts';
import { savePlugin } from './save/levels/plugin.ts';
import { scenePlugin } from './scene/plugin.ts';
import { widgetsPlugin } from './ui/widgets/plugin.ts';

/**
 * Makes a headless app with the built-in types and systems, and then these plugins. Call `update` for each frame.
 *
 * @example
 * ```ts
 * const server = createApp(game);
 * server.update(1 / 60);
 * ```
 */
export function createApp(...plugins: Plugin[]): App {
  return new App()
    .insertResource(new Assets())
    .addPlugins(inputPlugin, scenePlugin, prototypesPlugin, instancesPlugin, animationPlugin, savePlugin)
    .addPlugins(soundPlugin, widgetsPlugin, ...plugins);
}
