import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Matrix, Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Value } from '../../ecs/values/stored-type.ts';
import { Exposure, Tonemapping } from '../../scene/3d/camera-effects.ts';
import { DistanceFog } from '../../scene/3d/fog.ts';
import { color3 } from '../conversions.ts';
import { curveOf } from '../distance-fog.ts';
import type { Environment } from '../environment/environment.ts';
import type { CameraView } from '../views/camera-view.ts';
import { backgroundFor } from '../views/output.ts';
import type { Shader } from '../views/passes.ts';
import { TRANSPARENT_GROUP, type ViewStep } from '../views/views.ts';
import { type MaterialValue, refracts } from './fields.ts';

const BACKDROP: Shader = {
  name: 'backdrop',
  fragment: `
uniform sampler2D light;
uniform highp sampler2D depth;
uniform mat4 unprojection;
void main() {
  vec4 viewPosition = unprojection * vec4(0.0, 0.0, texelFetch(depth, ivec2(gl_FragCoord.xy), 0).r * 2.0 - 1.0, 1.0);
  gl_FragColor = vec4(sceneLight(texelFetch(light, ivec2(gl_FragCoord.xy), 0)), -viewPosition.z / max(viewPosition.w, 1e-9));
}`,
};
const MIPMAPPED = { generateMipMaps: true, samplingMode: Constants.TEXTURE_TRILINEAR_SAMPLINGMODE };
const DEFAULT_EV100 = (Exposure.field.initial as Value<typeof Exposure>).ev100;

/**
 * The per-view uniforms of materials: matrices, distance fog, exposure, the environment map and the refraction
 * backdrop.
 */
export class ViewUniforms implements ViewStep {
  readonly environment: Environment;
  /** The materials that sample the backdrop, a copy of the opaque scene. */
  readonly refracting = new Set<unknown>();
  /** 1 at the default exposure. */
  relativeExposure = 1;
  readonly #scene: Scene;
  #fog = { color: Color3.Black(), strength: 0, curve: Vector4.Zero() };
  #backdrop: ThinTexture | null = null;

  constructor(scene: Scene, environment: Environment) {
    this.#scene = scene;
    this.environment = environment;
    scene.setRenderingOrder(TRANSPARENT_GROUP, null, null, (a, b) => this.#distanceOf(b) - this.#distanceOf(a));
  }

  before(view: CameraView): void {
    this.relativeExposure = 2 ** (DEFAULT_EV100 - view.read(Exposure).ev100);
    const fog = view.find(DistanceFog);
    this.#fog.strength = fog?.color.alpha ?? 0;
    if (!fog) return;
    // Adjust it like the clear colour, so that distant objects fade into a background of the same colour.
    this.#fog.color = backgroundFor(view.read(Tonemapping), color3(fog.color));
    this.#fog.curve = curveOf(fog.falloff);
  }

  afterOpaque({ passes, target, targets, size, camera }: CameraView): void {
    this.#backdrop = null;
    if (this.refracting.size === 0) return;
    if (!this.#scene.getActiveMeshes().data.some(this.#isGlassInView)) return;
    const { wrapper, texture } = targets.get('backdrop', size, MIPMAPPED);
    const depth = target.depth();
    target.resolveColor();
    passes.run(BACKDROP, {
      to: wrapper,
      bind(effect) {
        effect.setMatrix('unprojection', Matrix.Invert(camera.getProjectionMatrix()));
        effect.setTexture('light', target.color);
        effect.setTexture('depth', depth);
      },
    });
    this.#backdrop = texture;
  }

  bind(effect: Effect, value: MaterialValue): void {
    const { color, strength, curve } = this.#fog;
    const scene = this.#scene;
    effect.setMatrix('worldToView', scene.getViewMatrix());
    effect.setBool('isOrthographic', scene.activeCamera?.mode === Constants.ORTHOGRAPHIC_CAMERA);
    effect.setColor4('fogColor', color, value.fogEnabled ? strength : 0).setVector4('fogCurve', curve);
    if (!value.unlit) this.environment.bind(effect);
    if (refracts(value))
      effect.setMatrix('worldToClip', scene.getTransformMatrix()).setTexture('backdrop', this.#backdrop);
  }

  /** Babylon's list keeps stale entries from earlier frames beyond its length. */
  readonly #isGlassInView = ({ material }: { material: unknown }, index: number): boolean =>
    index < this.#scene.getActiveMeshes().length && this.refracting.has(material);

  /**
   * The sort distance of a transparent mesh; view depth if orthographic. `zOffsetUnits` is `-depthBias`, in metres
   * here.
   */
  #distanceOf(part: SubMesh): number {
    const camera = this.#scene.activeCamera!;
    const centre = part.getBoundingInfo().boundingSphere.centerWorld;
    const seen = Vector3.TransformCoordinates(centre, camera.getViewMatrix());
    return (camera.mode === Constants.ORTHOGRAPHIC_CAMERA ? -seen.z : seen.length()) + part.getMaterial()!.zOffsetUnits;
  }
}
