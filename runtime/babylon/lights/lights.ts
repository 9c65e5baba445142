import type { Scene } from '@babylonjs/core/scene.js';
import { removed } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { AmbientLight, DirectionalLightShadowMap } from '../../scene/3d/lights.ts';
import { GlobalTransform } from '../../scene/transform/transform.ts';
import { Invisible } from '../../scene/transform/visibility.ts';
import { color3 } from '../conversions.ts';
import { finiteFactor } from '../hdr-range.ts';
import type { ShadowCasters } from '../meshes/shadow-casters.ts';
import type { CameraView } from '../views/camera-view.ts';
import { LIGHT_KINDS } from './light-kinds.ts';
import type { LightKind, LightSlot, LightSummary } from './light-slot.ts';
import { MAX_LIGHTS } from './max-lights.ts';

/** A kind of light, with the visible lights of that kind. */
interface TrackedKind extends LightKind {
  readonly sources: Map<Entity, LightSource>;
}

/** A visible light component. It is replaced whenever it changes. */
interface LightSource extends LightSummary {
  readonly entity: Entity;
  readonly kind: TrackedKind;
}

/**
 * The lights of the scene. Babylon compiles its list of lights into every material, and after a light is removed it
 * draws no mesh until the recompile ends. So an unused slot is kept, at zero intensity, for the next light of its kind.
 */
export class Lights {
  /** The slots that light the current view. */
  active: readonly LightSlot[] = [];
  readonly #scene: Scene;
  readonly #kinds: readonly TrackedKind[] = LIGHT_KINDS.map((kind) => ({ ...kind, sources: new Map() }));
  /** At most `MAX_LIGHTS` slots, each with the light that it last read. */
  readonly #slots = new Map<LightSlot, LightSource>();

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Records the current lights of an entity, which may be despawned. */
  refresh(world: World, entity: Entity): void {
    const isShown = world.has(entity, GlobalTransform) && !world.has(entity, Invisible);
    for (const kind of this.#kinds) {
      if (isShown && world.has(entity, kind.type))
        kind.sources.set(entity, { entity, kind, ...kind.summarize(world, entity) });
      else kind.sources.delete(entity);
    }
  }

  /** Frees unused slots, but only when there is no mesh that would have to wait for a recompile. */
  freeUnused(): void {
    if (this.#scene.meshes.length > 0) return;
    for (const [slot, { kind, entity }] of this.#slots) if (!kind.sources.has(entity)) this.#free(slot);
  }

  /** Chooses the active lights for this view, applies its exposure, and fits the shadow maps to its frustum. */
  prepareFor(world: World, view: CameraView, casters: ShadowCasters): void {
    const { color, brightness } = world.readResource(AmbientLight);
    this.#scene.ambientColor = color3(color).scale(finiteFactor(brightness * view.exposure));
    const frame = { view, casters, directionalShadows: world.readResource(DirectionalLightShadowMap) };
    const eye = view.camera.globalPosition;
    const chosen = this.#kinds
      .flatMap(({ sources }) => [...sources.values()])
      .sort((a, b) => b.importanceAt(eye) - a.importanceAt(eye))
      .slice(0, MAX_LIGHTS);
    const unused = new Set(this.#slots.keys());
    // Lights that already have a slot claim it first, so that no other light takes it.
    const kept = chosen.map(({ kind, entity }) =>
      this.#take(unused, (last) => last.kind === kind && last.entity === entity),
    );
    const found = chosen.map(
      ({ kind, hasShadows }, i) =>
        kept[i] ?? this.#take(unused, (last) => last.kind === kind && last.hasShadows === hasShadows),
    );
    this.active = chosen.map((source, i) => {
      const slot = found[i] ?? this.#add(source, unused);
      if (this.#slots.get(slot) !== source) {
        this.#slots.set(slot, source);
        slot.entity = source.entity;
        slot.read(world, source.entity);
      }
      slot.prepare(frame);
      return slot;
    });
    for (const slot of unused) slot.disable(frame);
  }

  #take(unused: Set<LightSlot>, matches: (last: LightSource) => boolean): LightSlot | undefined {
    for (const slot of unused) {
      if (!matches(this.#slots.get(slot)!)) continue;
      unused.delete(slot);
      return slot;
    }
    return undefined;
  }

  #add({ kind, entity }: LightSource, unused: Set<LightSlot>): LightSlot {
    if (this.#slots.size === MAX_LIGHTS) this.#free(this.#take(unused, () => true)!);
    return new kind.Slot(this.#scene, entity);
  }

  #free(slot: LightSlot): void {
    slot.light.dispose();
    this.#slots.delete(slot);
  }
}

const changedLights = Object.fromEntries(
  LIGHT_KINDS.map(({ type }) => [`changed${type.name}`, query().with(type).changed(type, GlobalTransform, Invisible)]),
);
const removedLights = Object.fromEntries(LIGHT_KINDS.map(({ type }) => [`removed${type.name}`, removed(type)]));

/** Passes the lights that were added, changed, hidden or removed since the last frame on to `Lights`. */
export const syncLights = system(
  { lights: Lights, ...removedLights, shown: removed(Invisible), ...changedLights },
  (context) => {
    const { lights, shown, world } = context;
    // The parameters that are made from the list of kinds have no static types.
    const gone = Object.keys(removedLights).flatMap((key) => Reflect.get(context, key) as Entity[]);
    const changed = Object.keys(changedLights).flatMap((key) =>
      (Reflect.get(context, key) as { entities(): Entity[] }).entities(),
    );
    for (const entity of [...gone, ...shown, ...changed]) lights.refresh(world, entity);
    lights.freeUnused();
  },
);
