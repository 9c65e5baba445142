// Runs in the page of `spawnwright view`.
import { readBevyRegistry } from '../../runtime/blueprints/bevy-registry.ts';
import {
  Assets,
  Camera3d,
  ChildOf,
  createApp,
  DirectionalLight,
  type Plugin,
  PointLight,
  Prototypes,
  query,
  SpotLight,
  Startup,
  system,
  Transform,
  Update,
} from '../../runtime/index.ts';
import { Orbit, orbit } from './orbit.ts';

export interface ViewerOptions {
  readonly name: string;
  readonly game: Plugin | undefined;
  readonly bevyRegistry: unknown;
}

/** Gives what is on show an orbit camera while it has no camera, and light if it has none either. Edits may change that. */
const supply = system(
  {
    ownCameras: query().with(Camera3d).without(Orbit),
    orbiting: query().with(Orbit),
    suns: query().with(DirectionalLight),
    bulbs: query().with(PointLight),
    spots: query().with(SpotLight),
  },
  ({ ownCameras, orbiting, suns, bulbs, spots, commands, world }) => {
    const [camera] = orbiting.entities();
    const [sun] = camera === undefined ? [] : world.childrenOf(camera);
    if (ownCameras.count > 0) {
      if (camera !== undefined) commands.despawn(camera);
    } else if (camera === undefined) {
      commands.spawn(Camera3d, Orbit);
    } else if (suns.count + bulbs.count + spots.count === 0) {
      // It turns with the camera, so that no side of a model is ever seen in the dark.
      const overShoulder = Transform({ rotation: { degrees: [-25, 35, 0] } });
      commands.spawn(DirectionalLight({ illuminance: 3000, shadowsEnabled: true }), overShoulder, ChildOf(camera));
    } else if (sun !== undefined && suns.count + bulbs.count + spots.count > 1) {
      commands.despawn(sun);
    }
  },
);

/** Shows one prototype. It takes the game's types and none of its systems, so that nothing moves or is added. */
export function viewer({ name, game, bevyRegistry }: ViewerOptions): Plugin {
  return (app) => {
    document.title = name;
    const whole = game && createApp(game);
    app.register(...(whole?.registry ?? []));
    for (const [source, from] of whole?.world.getResource(Assets).namedSources ?? [])
      app.world.getResource(Assets).addSource(source, from);
    if (bevyRegistry !== undefined) readBevyRegistry(bevyRegistry, app.registry);
    const show = system({ prototypes: Prototypes }, ({ prototypes, world }) => void world.spawn(prototypes.get(name)));
    app.addSystems(Startup, { show, supply }).addSystems(Update, { supply, orbit });
  };
}
