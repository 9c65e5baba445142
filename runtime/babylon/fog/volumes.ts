import { removed } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { FogVolume } from '../../scene/3d/fog.ts';
import { GlobalTransform } from '../../scene/transform/transform.ts';
import { Invisible } from '../../scene/transform/visibility.ts';
import type { DensityTextures } from './density-textures.ts';
import { OrientedBox, TextureSlot, type Volume } from './volume.ts';

/** The fog volumes of the world. */
export class FogVolumes {
  readonly #textures: DensityTextures;
  readonly #volumes = new Map<Entity, Volume>();

  constructor(textures: DensityTextures) {
    this.#textures = textures;
  }

  /** Returns the volumes that can be drawn, before frustum culling. */
  showing(): Volume[] {
    const all = [...this.#volumes.values()];
    for (const { slot } of all) slot.update();
    return all.filter(({ shows, slot }) => shows && !slot.isPending);
  }

  /** Creates, updates or frees the volume of an entity, which may be despawned. */
  refresh(world: World, entity: Entity): void {
    const old = this.#volumes.get(entity);
    if (!world.has(entity, FogVolume) || !world.has(entity, GlobalTransform)) {
      old?.slot.request(undefined);
      this.#volumes.delete(entity);
      return;
    }
    const value = world.read(entity, FogVolume);
    const box = new OrientedBox(world.read(entity, GlobalTransform));
    const slot = old?.slot ?? new TextureSlot();
    const path = value.densityTexture;
    if (path !== old?.value.densityTexture) slot.request(path ? this.#textures.acquire(path) : undefined);
    const extinction = value.densityFactor * (value.absorption + value.scattering);
    const shows = box.hasVolume && extinction > 0 && !world.has(entity, Invisible);
    this.#volumes.set(entity, { value, box, slot, shows });
  }

  /** Reads these files again. */
  reload(files: ReadonlySet<string>): void {
    this.#textures.forget(files);
    for (const { value, slot } of this.#volumes.values()) {
      const path = value.densityTexture;
      if (path && files.has(path)) slot.request(this.#textures.acquire(path));
    }
  }
}

/** Applies the changes to fog volumes since the last frame. */
export const syncFog = system(
  {
    volumes: FogVolumes,
    touched: query().with(FogVolume).changed(FogVolume, GlobalTransform, Invisible),
    lost: removed(FogVolume),
    shown: removed(Invisible),
  },
  ({ volumes, touched, lost, shown, world }) => {
    // Handle removals last, so that a volume that replaces another finds its texture still cached.
    for (const entity of [touched.entities(), shown, lost].flat()) volumes.refresh(world, entity);
  },
);
