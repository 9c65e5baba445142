// Runs in the page of `spawnwright view`.
import { readBevyRegistry } from '../../runtime/importers/bevy/registry.ts';
import { Assets, createApp, type Plugin, Prototypes, params, Startup, system } from '../../runtime/index.ts';

export interface ViewerOptions {
  readonly name: string;
  readonly args: object | undefined;
  readonly game: Plugin | undefined;
  readonly bevyRegistry: unknown;
}

/** Shows one prototype, with the game's types but none of its systems, so that nothing moves or spawns. */
export function viewer({ name, args = {}, game, bevyRegistry }: ViewerOptions): Plugin {
  return (app) => {
    document.title = name;
    const whole = game && createApp(game);
    app.register(...(whole?.registry ?? []));
    for (const [source, from] of whole?.world.getResource(Assets).namedSources ?? [])
      app.world.getResource(Assets).addSource(source, from);
    if (bevyRegistry !== undefined) readBevyRegistry(bevyRegistry, app.registry);
    const show = system(
      { prototypes: Prototypes },
      ({ prototypes, world }) => void world.spawn(prototypes.get(name), params(args)),
    );
    app.addSystems(Startup, { show });
  };
}
