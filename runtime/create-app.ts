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

/** An app with the built-in types and systems, and then these plugins. It needs no browser: call `update` for each frame. */
export function createApp(...plugins: Plugin[]): App {
  return new App()
    .insertResource(new Assets())
    .addPlugins(inputPlugin, scenePlugin, prototypesPlugin, instancesPlugin, animationPlugin, savePlugin)
    .addPlugins(soundPlugin, widgetsPlugin, ...plugins);
}
