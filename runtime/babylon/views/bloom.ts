import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import type { CameraView } from './camera-view.ts';
import type { Shader } from './passes.ts';
import { type RenderTarget, scaled } from './render-target.ts';

/** GLSL for the part of a colour above a threshold, with its hue preserved. */
export const BRIGHT_PART = `
vec3 brightPart(vec3 c, float threshold) {
  float most = max(c.r, max(c.g, c.b));
  return c * max(most - threshold, 0.0) / max(most, 1e-4);
}`;

/** Downsampling stops at this height, so that bloom covers the same fraction of the screen at every resolution. */
const MIN_HEIGHT = 12;
/** How much of each level's glow comes from the wider ones. */
const SPREAD = 0.7;

const DOWNSAMPLE: Shader = {
  name: 'bloom down',
  fragment: `
varying vec2 vUV;
uniform sampler2D source;
uniform vec2 texel;
uniform float threshold;
${BRIGHT_PART}
vec3 at(float x, float y) {
  vec4 c = texture2D(source, vUV + texel * vec2(x, y));
  #ifdef FIRST
    // Clamp fireflies: one very bright pixel would otherwise flash across the screen.
    c.rgb = brightPart(min(sceneLight(c), 100.0), threshold);
  #endif
  return c.rgb;
}
void main() {
  gl_FragColor = vec4((4.0 * at(0.0, 0.0) + at(-1.0, -1.0) + at(1.0, -1.0) + at(-1.0, 1.0) + at(1.0, 1.0)) / 8.0, 1.0);
}`,
};

const UPSAMPLE: Shader = {
  name: 'bloom up',
  fragment: `
varying vec2 vUV;
uniform sampler2D narrow;
uniform sampler2D wide;
uniform vec2 texel;
vec3 at(float x, float y) { return texture2D(wide, vUV + texel * vec2(x, y)).rgb; }
void main() {
  vec3 tent = (at(-0.75, -0.75) + at(0.75, -0.75) + at(-0.75, 0.75) + at(0.75, 0.75)) / 4.0;
  gl_FragColor = vec4(mix(texture2D(narrow, vUV).rgb, tent, ${SPREAD}), 1.0);
}`,
};

/** Returns the energy-conserving blur of the light above `threshold`, or undefined while its shaders compile. */
export function renderBloom(view: CameraView, light: ThinTexture, threshold: number): ThinTexture | undefined {
  const { passes, targets } = view;
  const levels: RenderTarget[] = [];
  let isDrawn = true;
  for (let from = view.size; levels.length === 0 || from.height >= 2 * MIN_HEIGHT; from = levels.at(-1)!) {
    const source = levels.at(-1)?.texture ?? light;
    const level = targets.get(`bloom down ${levels.length}`, scaled(from, 0.5));
    const ran = passes.run(DOWNSAMPLE, {
      to: level.wrapper,
      defines: levels.length === 0 ? ['FIRST'] : [],
      bind: (effect) =>
        effect
          .setFloat2('texel', 1 / from.width, 1 / from.height)
          .setFloat('threshold', threshold)
          .setTexture('source', source),
    });
    isDrawn &&= ran;
    levels.push(level);
  }
  const glow = levels.reduceRight((wide, narrow, i) => {
    const both = targets.get(`bloom up ${i}`, narrow);
    const ran = passes.run(UPSAMPLE, {
      to: both.wrapper,
      bind(effect) {
        effect.setFloat2('texel', 1 / wide.width, 1 / wide.height).setTexture('wide', wide.texture);
        effect.setTexture('narrow', narrow.texture);
      },
    });
    isDrawn &&= ran;
    return both;
  });
  return isDrawn ? glow.texture : undefined;
}
