import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { removed } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import type { Component } from '../../ecs/component.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import {
  AmbientLight,
  DirectionalLight,
  DirectionalLightShadowMap,
  PointLight,
  SpotLight,
} from '../../scene/3d/lights.ts';
import { GlobalTransform } from '../../scene/transform/transform.ts';
import { Invisible } from '../../scene/transform/visibility.ts';
import { color3, vector3 } from '../conversions.ts';
import { finiteFactor } from '../light-range.ts';
import type { Casters } from '../meshes/shadow-casters.ts';
import type { CameraView } from '../views/camera-view.ts';
import { DirectionalLightSlot, type LightSlot, PointLightSlot, SpotLightSlot } from './light-slots.ts';

/** Each light takes a uniform block of a shader, and WebGL2 promises only twelve. */
export const MAX_LIGHTS = 8;

interface LightKind {
  readonly type: Component;
  readonly Lamp: new (scene: Scene, entity: Entity) => LightSlot;
  readonly sources: Map<Entity, Source>;
}

/** A light component that is not hidden. It is replaced whenever it changes. */
interface Source {
  readonly entity: Entity;
  readonly kind: LightKind;
  readonly hasShadows: boolean;
  /** How much it matters to someone here. When there are too many lights, those that matter least go out. */
  importanceAt(eye: Vector3): number;
}

/**
 * The lights of the scene. Babylon compiles the list of its lights into every material, and draws no mesh while it
 * compiles for one that was taken away. So a lamp whose light has gone stays, dark, for the next light of its kind.
 */
export class Lights {
  /** Those that shine in the view that is being drawn. */
  shining: readonly LightSlot[] = [];
  readonly #scene: Scene;
  readonly #kinds: readonly LightKind[] = [
    { type: DirectionalLight, Lamp: DirectionalLightSlot, sources: new Map() },
    { type: PointLight, Lamp: PointLightSlot, sources: new Map() },
    { type: SpotLight, Lamp: SpotLightSlot, sources: new Map() },
  ];
  /** At most `MAX_LIGHTS`, each with what it last read. */
  readonly #lamps = new Map<LightSlot, Source>();

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Takes note of the lights of an entity, which may be gone. */
  refresh(world: World, entity: Entity): void {
    const isShown = world.has(entity, GlobalTransform) && !world.has(entity, Invisible);
    for (const kind of this.#kinds) {
      if (isShown && world.has(entity, kind.type)) kind.sources.set(entity, sourceOf(world, entity, kind));
      else kind.sources.delete(entity);
    }
  }

  /** Frees the lamps whose lights have gone, once no mesh is left that would have to wait for a shader. */
  freeUnused(): void {
    if (this.#scene.meshes.length > 0) return;
    for (const [lamp, { kind, entity }] of this.#lamps) if (!kind.sources.has(entity)) this.#free(lamp);
  }

  /** Chooses the lights that shine in this view, exposes them for it, and aims their shadows at what it sees. */
  prepareFor(world: World, view: CameraView, casters: Casters): void {
    const { color, brightness } = world.readResource(AmbientLight);
    this.#scene.ambientColor = color3(color).scale(finiteFactor(brightness * view.exposure));
    const frame = { view, casters, sunShadows: world.readResource(DirectionalLightShadowMap) };
    const eye = view.camera.globalPosition;
    const chosen = this.#kinds
      .flatMap(({ sources }) => [...sources.values()])
      .sort((a, b) => b.importanceAt(eye) - a.importanceAt(eye))
      .slice(0, MAX_LIGHTS);
    const spare = new Set(this.#lamps.keys());
    // Those that have a lamp choose first, so that none is taken from them.
    const kept = chosen.map(({ kind, entity }) =>
      this.#take(spare, (last) => last.kind === kind && last.entity === entity),
    );
    const found = chosen.map(
      ({ kind, hasShadows }, i) =>
        kept[i] ?? this.#take(spare, (last) => last.kind === kind && last.hasShadows === hasShadows),
    );
    this.shining = chosen.map((source, i) => {
      const lamp = found[i] ?? this.#add(source, spare);
      if (this.#lamps.get(lamp) !== source) {
        this.#lamps.set(lamp, source);
        lamp.entity = source.entity;
        lamp.read(world, source.entity);
      }
      lamp.prepare(frame);
      return lamp;
    });
    for (const lamp of spare) lamp.rest(frame);
  }

  #take(spare: Set<LightSlot>, suits: (last: Source) => boolean): LightSlot | undefined {
    for (const lamp of spare) {
      if (!suits(this.#lamps.get(lamp)!)) continue;
      spare.delete(lamp);
      return lamp;
    }
    return undefined;
  }

  #add({ kind, entity }: Source, spare: Set<LightSlot>): LightSlot {
    if (this.#lamps.size === MAX_LIGHTS) this.#free(this.#take(spare, () => true)!);
    return new kind.Lamp(this.#scene, entity);
  }

  #free(lamp: LightSlot): void {
    lamp.light.dispose();
    this.#lamps.delete(lamp);
  }
}

function sourceOf(world: World, entity: Entity, kind: LightKind): Source {
  if (kind.type === DirectionalLight) {
    const { illuminance, shadowsEnabled } = world.read(entity, DirectionalLight);
    return { entity, kind, hasShadows: shadowsEnabled, importanceAt: () => (illuminance > 0 ? Number.MAX_VALUE : 0) };
  }
  const { intensity, range, shadowsEnabled } = world.read(entity, kind.type === PointLight ? PointLight : SpotLight);
  const position = vector3(world.read(entity, GlobalTransform).translation);
  return {
    entity,
    kind,
    hasShadows: shadowsEnabled,
    // Light that cannot reach the eye still shows on what lies between, so the range only softens the distance.
    importanceAt: (eye) => intensity / (Vector3.DistanceSquared(eye, position) + Math.max(range, 0.001)),
  };
}

const touched = (type: Component) => query().with(type).changed(type, GlobalTransform, Invisible);

/** Follows what happened to lights since the last frame. */
export const syncLights = system(
  {
    lights: Lights,
    suns: touched(DirectionalLight),
    points: touched(PointLight),
    spots: touched(SpotLight),
    lostSuns: removed(DirectionalLight),
    lostPoints: removed(PointLight),
    lostSpots: removed(SpotLight),
    shown: removed(Invisible),
  },
  ({ lights, suns, points, spots, lostSuns, lostPoints, lostSpots, shown, world }) => {
    const changed = [lostSuns, lostPoints, lostSpots, shown, suns.entities(), points.entities(), spots.entities()];
    for (const entity of changed.flat()) lights.refresh(world, entity);
    lights.freeUnused();
  },
);
