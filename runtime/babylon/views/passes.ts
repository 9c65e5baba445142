import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { EffectRenderer, EffectWrapper } from '@babylonjs/core/Materials/effectRenderer.js';
import type { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import { FINITE } from '../hdr-range.ts';
import { HIGH_PRECISION } from '../precision.ts';

/** A full-screen fragment shader. It gets `varying vec2 vUV`, from the bottom left, and the functions of `FINITE`. */
export interface Shader {
  readonly name: string;
  /**
   * Declare one uniform per statement, because they are parsed from the source. End with `main`, and do not return
   * early.
   */
  readonly fragment: string;
  readonly vertex?: string;
}

/** One full-screen draw call. */
export interface Pass {
  /** The render target, or null for the canvas. */
  readonly to: RenderTargetWrapper | null;
  /** Such as `['BLOOM', 'STEPS 8']`. Each distinct list is compiled and cached as a shader variant. */
  readonly defines?: readonly string[];
  /** In fractions of the target. By default all of it. */
  readonly viewport?: Viewport;
  /** One of Babylon's `ALPHA_` modes. By default the target's pixels are replaced. */
  readonly blend?: number;
  bind(effect: Effect): void;
}

const VERTEX = `
attribute vec2 position;
varying vec2 vUV;
void main() {
  vUV = position * 0.5 + 0.5;
  gl_Position = vec4(position, 0.0, 1.0);
}`;

/** One triangle, since two would shade the pixels along their seam twice. */
const FULLSCREEN_TRIANGLE = { positions: [-1, -1, 3, -1, -1, 3], indices: [0, 1, 2] };

/** Adds the shared header, and clamps the output to what a half-float target can hold. */
const completed = (fragment: string): string => `${HIGH_PRECISION}${FINITE}
${fragment.slice(0, fragment.lastIndexOf('}'))}
  #ifdef FLOAT_TARGET
    gl_FragColor = finite(gl_FragColor);
  #endif
}`;

/** Runs full-screen post-processing passes. Each shader is compiled on first use. */
export class Passes {
  /** Set to false when a pass is skipped because its shader is still compiling. */
  isComplete = true;
  readonly #engine: AbstractEngine;
  readonly #renderer: EffectRenderer;
  readonly #compiled = new Map<string, EffectWrapper>();

  constructor(engine: AbstractEngine) {
    this.#engine = engine;
    this.#renderer = new EffectRenderer(engine, FULLSCREEN_TRIANGLE);
  }

  /** Returns false, and draws nothing, while the shader is being compiled. */
  run(shader: Shader, { to, defines = [], viewport, blend = Constants.ALPHA_DISABLE, bind }: Pass): boolean {
    const [engine, renderer] = [this.#engine, this.#renderer];
    const isFloat = to?.texture?.type === Constants.TEXTURETYPE_HALF_FLOAT;
    const wrapper = this.#compile(shader, isFloat ? [...defines, 'FLOAT_TARGET'] : defines);
    if (!wrapper.isReady()) {
      this.isComplete = false;
      return false;
    }
    renderer.saveStates();
    if (to) engine.bindFramebuffer(to, 0, undefined, undefined, true);
    else engine.restoreDefaultFramebuffer();
    renderer.setViewport(viewport);
    renderer.applyEffectWrapper(wrapper);
    engine.setAlphaMode(blend, true);
    bind(wrapper.effect);
    renderer.draw();
    engine.setAlphaMode(Constants.ALPHA_DISABLE, true);
    if (to) engine.unBindFramebuffer(to);
    renderer.restoreStates();
    return true;
  }

  #compile({ name, fragment, vertex = VERTEX }: Shader, defines: readonly string[]): EffectWrapper {
    const key = [name, ...defines].join();
    const known = this.#compiled.get(key);
    if (known) return known;
    const declared = [...`${vertex}\n${fragment}`.matchAll(/\buniform\s+(?:\w+p\s+)?(\w+)\s+(\w+)/g)];
    const namesOf = (isSampler: boolean): string[] =>
      declared.flatMap(([, type, uniform]) => (type!.includes('sampler') === isSampler ? [uniform!] : []));
    const wrapper = new EffectWrapper({
      engine: this.#engine,
      name,
      vertexShader: vertex,
      fragmentShader: completed(fragment),
      uniformNames: namesOf(false),
      samplerNames: namesOf(true),
      defines: defines.map((define) => `#define ${define}`),
    });
    this.#compiled.set(key, wrapper);
    return wrapper;
  }
}
