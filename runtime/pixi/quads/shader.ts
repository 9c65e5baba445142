import { GlProgram, getBatchSamplersUniformGroup, Shader } from 'pixi.js';

/** The number of textures that one draw call can sample. */
export const TEXTURE_UNITS = 8;

const vertex = `#version 300 es
in vec2 aPosition;
in vec2 aUV;
in vec4 aBounds;
in vec4 aColor;
in float aUnit;
uniform mat3 uProjectionMatrix;
uniform mat3 uWorldTransformMatrix;
out vec2 vUV;
flat out vec4 vBounds;
flat out vec4 vColor;
flat out int vUnit;

void main() {
  gl_Position = vec4((uProjectionMatrix * uWorldTransformMatrix * vec3(aPosition, 1.0)).xy, 0.0, 1.0);
  vUV = aUV;
  vBounds = aBounds;
  vColor = aColor;
  vUnit = int(aUnit);
}`;

const fragment = (units: number): string => `#version 300 es
in vec2 vUV;
flat in vec4 vBounds;
flat in vec4 vColor;
flat in int vUnit;
uniform sampler2D uTextures[${units}];
out vec4 color;

vec4 sampleFrame(sampler2D image, vec2 dx, vec2 dy) {
  vec2 size = vec2(textureSize(image, 0));
  float level = log2(max(length(dx * size), length(dy * size)));
  // A mip bias of -0.5 keeps an image crisp when it is slightly minified.
  if (vBounds.z < 0.0) return textureLod(image, vUV, level - 0.5);
  // Mipmaps bleed neighbouring frames together. So take four samples from a finer level, where staying clear of the
  // frame's edges costs less than a pixel.
  float finer = max(0.0, ceil(level) - 2.0);
  vec2 margin = min((1.5 * exp2(finer) - 1.0) / size, 0.5 * (vBounds.zw - vBounds.xy));
  vec2 low = vBounds.xy + margin, high = vBounds.zw - margin;
  float spread = 0.25 * clamp(level, 0.0, 1.0);
  vec2 one = (dx + dy) * spread, other = (dx - dy) * spread;
  vec4 first = textureLod(image, clamp(vUV + one, low, high), finer);
  if (spread == 0.0) return first;
  return 0.25 * (first + textureLod(image, clamp(vUV - one, low, high), finer)
    + textureLod(image, clamp(vUV + other, low, high), finer) + textureLod(image, clamp(vUV - other, low, high), finer));
}

void main() {
  vec2 dx = dFdx(vUV), dy = dFdy(vUV);
  ${Array.from({ length: units - 1 }, (_, unit) => `if (vUnit == ${unit}) color = sampleFrame(uTextures[${unit}], dx, dy); else`).join('\n  ')}
  color = sampleFrame(uTextures[${units - 1}], dx, dy);
  color *= vColor;
}`;

/** Draws quads from several textures, without letting the frames of a sheet bleed into each other. */
export function quadShader(): Shader {
  const glProgram = GlProgram.from({
    name: 'quads',
    vertex,
    fragment: fragment(TEXTURE_UNITS),
    preferredFragmentPrecision: 'highp',
  });
  return new Shader({ glProgram, resources: { samplers: getBatchSamplersUniformGroup(TEXTURE_UNITS) } });
}
