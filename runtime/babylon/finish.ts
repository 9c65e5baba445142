import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ImageProcessingConfiguration } from '@babylonjs/core/Materials/imageProcessingConfiguration.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { ImageProcessingPostProcess } from '@babylonjs/core/PostProcesses/imageProcessingPostProcess.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Value } from '../ecs/stored-type.ts';
import type { AntiAliasing, Tonemapping } from '../scene/camera-effects.ts';

interface Look {
  readonly tonemapping: Value<typeof Tonemapping>;
  readonly antiAliasing: Value<typeof AntiAliasing>;
  readonly background: Color3;
}

const { TONEMAPPING_ACES, TONEMAPPING_KHR_PBR_NEUTRAL, TONEMAPPING_STANDARD } = ImageProcessingConfiguration;

/** Babylon has three curves. Each of the others gets the nearest. */
const CURVES: Record<Look['tonemapping'], number | undefined> = {
  None: undefined,
  KhronosPbrNeutral: TONEMAPPING_KHR_PBR_NEUTRAL,
  AcesFitted: TONEMAPPING_ACES,
  Reinhard: TONEMAPPING_STANDARD,
  AgX: TONEMAPPING_STANDARD,
  BlenderFilmic: TONEMAPPING_STANDARD,
};

/** The passes after the scene, which is drawn and blended in linear light. The last maps tones and encodes sRGB. */
export class Finish {
  readonly #scene: Scene;
  readonly #output: ImageProcessingPostProcess;

  constructor(camera: Camera) {
    this.#scene = camera.getScene();
    const engine = camera.getEngine();
    const { TEXTURETYPE_HALF_FLOAT, TEXTURETYPE_UNSIGNED_BYTE, TEXTURE_NEAREST_SAMPLINGMODE } = Constants;
    const type = engine.getCaps().textureHalfFloatRender ? TEXTURETYPE_HALF_FLOAT : TEXTURETYPE_UNSIGNED_BYTE;
    this.#output = new ImageProcessingPostProcess(
      'output',
      1,
      camera,
      TEXTURE_NEAREST_SAMPLINGMODE,
      engine,
      false,
      type,
    );
  }

  update({ tonemapping, antiAliasing, background }: Look): void {
    const curve = CURVES[tonemapping];
    const settings = this.#output.imageProcessingConfiguration;
    settings.toneMappingEnabled = curve !== undefined;
    if (curve !== undefined) settings.toneMappingType = curve;
    const samples = Math.min(antiAliasing === 'None' ? 1 : 4, this.#scene.getEngine().getCaps().maxMSAASamples);
    if (this.#output.samples !== samples) this.#output.samples = samples;
    this.#scene.clearColor = (
      curve === TONEMAPPING_KHR_PBR_NEUTRAL ? liftedForNeutral(background) : background
    ).toColor4();
  }
}

/** The neutral curve takes off the 4% that surfaces reflect. The background reflects nothing, so it gets that first. */
function liftedForNeutral(color: Color3): Color3 {
  const least = Math.max(0, Math.min(color.r, color.g, color.b));
  const lift = least < 0.04 ? Math.sqrt(least / 6.25) - least : 0.04;
  return color.add(new Color3(lift, lift, lift));
}
