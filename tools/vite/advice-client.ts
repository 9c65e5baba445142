// Runs in the page, under the dev server only. Like `client.ts`, it is handed the runtime.
import type * as Runtime from '../../runtime/index.ts';

/** In milliseconds. A fault counts when two looks in a row find it, so that the gap between two levels does not. */
const LOOK_EVERY = 500;
/** What `play` itself puts in `Render`. Any other system there may be a renderer of the game's own. */
const NOT_RENDERERS = ['drawWidgets', 'playSounds'];

/** Says why the picture is empty, on screen, and warns of what is spawned but cannot be seen. */
export function advicePlugin(runtime: typeof Runtime): Runtime.Plugin {
  return (app) => {
    const { world } = app;
    const [page, overlay] = [world.findResource(runtime.Page), world.findResource(runtime.Overlay)];
    if (!page || !overlay) return;
    const sight = new Sight(runtime, app);
    const warned = new Set<string>();
    let before: (string | undefined)[] = [];
    setInterval(() => {
      if (page.state !== 'running') return overlay.hide('advice');
      const found = [sight.whyEmpty(), sight.unseenFog(), sight.lostEntity()];
      const lasting = found.map((fault, i) => (fault === before[i] ? fault : undefined));
      before = found;
      if (lasting[0]) overlay.show('advice', lasting[0]);
      else overlay.hide('advice');
      for (const fault of lasting) {
        if (!fault || warned.has(fault)) continue;
        warned.add(fault);
        world.onWarning(fault);
      }
    }, LOOK_EVERY);
  };
}

/** Looks for the mistakes that throw nothing and draw nothing. Each method words one, or gives undefined. */
class Sight {
  readonly #runtime: typeof Runtime;
  readonly #app: Runtime.App;

  constructor(runtime: typeof Runtime, app: Runtime.App) {
    this.#runtime = runtime;
    this.#app = app;
  }

  whyEmpty(): string | undefined {
    const { Camera2d, Camera3d, Mesh3d, Shape2d, Sprite, Text, TiledSprite, Transform, UiNode } = this.#runtime;
    const [hasMeshes, hasSprites] = [this.#shows(Mesh3d), this.#shows(Sprite, TiledSprite, Shape2d, Text)];
    if (!hasMeshes && !hasSprites) {
      const isBare = this.#hasRenderer() && !this.#has(Transform) && !this.#has(UiNode);
      return isBare ? 'Nothing is spawned to draw. Load a level or spawn a prototype in a Startup system.' : undefined;
    }
    if (!this.#hasRenderer()) {
      const call = `play(content, game, ${hasMeshes ? 'babylon' : 'pixi'}())`;
      return `Nothing is drawn, since the game has no renderer. Start it with ${call}, brackets and all.`;
    }
    if ((hasMeshes && this.#isActive(Camera3d)) || (hasSprites && this.#isActive(Camera2d))) return undefined;
    const [camera, stock] = hasMeshes ? ['Camera3d', 'stock/Camera'] : ['Camera2d', 'stock/Camera2d'];
    return `Nothing is drawn, since there is no active ${camera}. Add ${stock} to the children of the level.`;
  }

  unseenFog(): string | undefined {
    const { Camera3d, FogVolume, VolumetricFog } = this.#runtime;
    if (!this.#shows(FogVolume) || !this.#isActive(Camera3d) || this.#has(Camera3d, VolumetricFog)) return undefined;
    return 'A FogVolume is not drawn, since no camera has VolumetricFog.';
  }

  lostEntity(): string | undefined {
    const { Name, query, Transform } = this.#runtime;
    const { world } = this.#app;
    let lost: Runtime.Entity | undefined;
    world.query(query(Transform)).each(({ translation, rotation, scale }, entity) => {
      const sum = translation.x + translation.y + translation.z + rotation.w + scale.x + scale.y + scale.z;
      if (Number.isNaN(sum)) lost ??= entity;
    });
    if (lost === undefined) return undefined;
    const name = world.find(lost, Name)?.value;
    const cause = 'Look for 0 / 0, as when a direction of no length is divided by its length.';
    return `The Transform of ${name ? `"${name}"` : `entity ${lost}`} holds NaN, so it is nowhere. ${cause}`;
  }

  #hasRenderer(): boolean {
    return this.#app.frameSteps().some(({ schedule, name }) => schedule === 'Render' && !NOT_RENDERERS.includes(name));
  }

  #has(...types: Runtime.Component[]): boolean {
    return this.#app.world.query(this.#runtime.query().with(...types)).count > 0;
  }

  #shows(...types: Runtime.Component[]): boolean {
    const { Invisible, query } = this.#runtime;
    return types.some((type) => this.#app.world.query(query().with(type).without(Invisible)).count > 0);
  }

  #isActive(camera: typeof Runtime.Camera2d | typeof Runtime.Camera3d): boolean {
    const { world } = this.#app;
    const cameras = world.query(this.#runtime.query().with(camera)).entities();
    return cameras.some((entity) => world.get(entity, camera).active);
  }
}
