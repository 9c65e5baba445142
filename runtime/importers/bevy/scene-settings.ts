import type { Plain } from '../../core/plain.ts';
import type { Color } from '../../math/color.ts';
import type { NamedType } from '../../reflect/registry/named-type.ts';
import { Camera3d } from '../../scene/3d/camera.ts';
import {
  AmbientOcclusion,
  AntiAliasing,
  Bloom,
  ColorGrading,
  Exposure,
  Tonemapping,
} from '../../scene/3d/camera-effects.ts';
import { DistanceFog, VolumetricFog } from '../../scene/3d/fog.ts';
import { AmbientLight, DirectionalLightShadowMap } from '../../scene/3d/lights.ts';
import { ClearColor } from '../../scene/camera-output.ts';
import type { DraftValue, EntityDraft } from '../gltf/draft.ts';
import { linearColor } from './color.ts';

/** The ambient brightness that Blenvy gives to a world of strength 1. */
const BRIGHTNESS_PER_STRENGTH = 400;

const CAMERA_EFFECTS: readonly NamedType[] = [
  AmbientOcclusion,
  AntiAliasing,
  Bloom,
  ColorGrading,
  DistanceFog,
  Exposure,
  Tonemapping,
  VolumetricFog,
];

/** The resources that a glTF scene sets. */
export class SceneSettings {
  /** Resources that the artist wrote, by full path. */
  readonly written = new Map<string, DraftValue>();
  /** Resources that the exporter derived from Blender's own settings. */
  readonly #exported = new Map<string, DraftValue>();

  /** Files carry a setting under both its old and its new name. The new one wins. */
  setBackground({ red, green, blue }: Color, strength: number, isOlder = false): void {
    const [channels, factor] = [[red, green, blue], Math.max(0, strength)];
    this.#set(AmbientLight, { color: linearColor(channels), brightness: factor * BRIGHTNESS_PER_STRENGTH }, isOlder);
    this.#set(ClearColor, linearColor(channels.map((channel) => channel * factor)), isOlder);
  }

  setShadowMapSize(size: number, isOlder = false): void {
    this.#set(DirectionalLightShadowMap, { size }, isOlder);
  }

  /** A prop must not change the sky when it spawns, so Blender's settings apply only outside the library folders. */
  resourcesOf(path: string): DraftValue[] {
    const isProp = /(^|\/)(blueprints|library)\//.test(path);
    return [...new Map([...(isProp ? [] : this.#exported), ...this.written]).values()];
  }

  #set(type: NamedType, value: Plain, isOlder: boolean): void {
    if (!isOlder || !this.#exported.has(type.path)) this.#exported.set(type.path, { type: type.path, value });
  }
}

/** Moves a scene's camera effects to its cameras, whose own effects win. Without a camera they stay on the root. */
export function moveEffectsToCameras(root: EntityDraft): void {
  const cameras = camerasIn(root);
  if (cameras.length === 0) return;
  for (const { path } of CAMERA_EFFECTS) {
    const effect = root.components.get(path);
    if (!effect) continue;
    root.components.delete(path);
    for (const camera of cameras) if (!camera.components.has(path)) camera.components.set(path, effect);
  }
}

function camerasIn(draft: EntityDraft): EntityDraft[] {
  return [...(draft.components.has(Camera3d.path) ? [draft] : []), ...draft.children.flatMap(camerasIn)];
}
