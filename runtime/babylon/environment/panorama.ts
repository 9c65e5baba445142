// Equirectangular environment maps, and their prefiltered mip levels for rough surfaces.

/** Linear RGB, in rows from zenith to nadir. A panorama that does not vary with longitude may be one pixel wide. */
export interface Panorama {
  readonly width: number;
  readonly height: number;
  readonly pixels: Float32Array;
}

/** The height of the last sharp mip level. The next `BLURRED` levels are for increasing roughness. */
export const SHARP_HEIGHT = 256;
const BLURRED = 4;

/** The centre of the image faces -Z, a camera's forward direction. */
export const PANORAMA_GLSL = `
uniform sampler2D panorama;
uniform mat3 panoramaColors;
uniform vec2 panoramaLevel; // the last sharp mip level, rotation about Y in turns
float levelOf(float roughness) {
  return panoramaLevel.x * min(roughness * 20.0, 1.0) + ${BLURRED}.0 * pow(roughness, 2.0 / 3.0);
}
vec3 panoramaAt(vec3 direction, float level) {
  float around = atan(direction.x, 1e-9 - direction.z) / 6.2831853 + 0.5 + panoramaLevel.y;
  return panoramaColors * textureLod(panorama, vec2(around, acos(clamp(direction.y, -1.0, 1.0)) / 3.1415927), level).rgb;
}`;

/** Returns the mip chain of a panorama whose height is a power of two, and at least `SHARP_HEIGHT`. */
export function prefilter(panorama: Panorama): Panorama[] {
  const halves = [panorama];
  while (halves.at(-1)!.height > 1) {
    const { width, height } = halves.at(-1)!;
    halves.push(resize(halves.at(-1)!, Math.max(1, width / 2), height / 2));
  }
  return halves.map((half, index) => {
    const step = Math.log2(SHARP_HEIGHT / half.height);
    if (step < 1 || step > BLURRED) return half;
    // The coarsest level is filtered from a finer one, so that a sun does not shift.
    return blur(step === BLURRED ? halves[index - 1]! : half, half, (step / BLURRED) ** 1.5);
  });
}

/** Resamples with a box filter. */
export function resize(source: Panorama, width: number, height: number): Panorama {
  const pixels = new Float32Array(width * height * 3);
  const [across, down] = [source.width / width, source.height / height];
  for (let y = 0, to = 0; y < height; y++) {
    const top = Math.floor(y * down);
    const bottom = Math.max(top + 1, Math.floor((y + 1) * down));
    for (let x = 0; x < width; x++, to += 3) {
      const left = Math.floor(x * across);
      const right = Math.max(left + 1, Math.floor((x + 1) * across));
      const share = 1 / ((bottom - top) * (right - left));
      for (let row = top; row < bottom; row++) {
        for (let from = (row * source.width + left) * 3; from < (row * source.width + right) * 3; from += 3) {
          for (let channel = 0; channel < 3; channel++) pixels[to + channel]! += source.pixels[from + channel]! * share;
        }
      }
    }
  }
  return { width, height, pixels };
}

/**
 * Convolves with the GGX lobe at normal incidence, which at roughness 1 also gives the diffuse irradiance. Every pixel
 * in the lobe is summed, so even a small sun leaves no noise. That is cheap because a whole row shares its weights.
 */
function blur(source: Panorama, { width, height }: Panorama, roughness: number): Panorama {
  const pixels = new Float32Array(width * height * 3);
  const from = source.pixels;
  const alpha = roughness ** 2;
  const reach = Math.min(Math.PI / 2, 8 * alpha);
  const [columns, stride, leastCosine] = [source.height * 2, source.width / width, Math.cos(reach)];
  const turns = Float64Array.from({ length: columns }, (_, i) =>
    Math.cos(((i + 0.5 - source.height / height / 2) * 2 * Math.PI) / columns),
  );
  for (let y = 0; y < height; y++) {
    const polar = ((y + 0.5) * Math.PI) / height;
    const line = pixels.subarray(y * width * 3, (y + 1) * width * 3);
    let total = 0;
    for (let row = 0; row < source.height; row++) {
      const other = ((row + 0.5) * Math.PI) / source.height;
      if (Math.abs(other - polar) > reach) continue;
      const [ring, level, start] = [Math.sin(other), Math.cos(polar) * Math.cos(other), row * source.width];
      const span = Math.sin(polar) * ring;
      for (let column = 0; column < columns; column++) {
        const cosine = level + span * turns[column]!;
        if (cosine <= leastCosine) continue;
        const weight = (ring * (cosine - leastCosine)) / (((1 + cosine) / 2) * (alpha * alpha - 1) + 1) ** 2;
        total += weight;
        for (let x = 0, to = 0; x < width; x++, to += 3) {
          const at = (start + ((x * stride + column) & (source.width - 1))) * 3;
          line[to]! += from[at]! * weight;
          line[to + 1]! += from[at + 1]! * weight;
          line[to + 2]! += from[at + 2]! * weight;
        }
      }
    }
    for (let i = 0; i < line.length; i++) line[i]! /= total;
  }
  return { width, height, pixels };
}
