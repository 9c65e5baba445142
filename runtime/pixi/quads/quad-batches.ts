import {
  type Container,
  RenderContainer,
  type Renderer,
  type Shader,
  State,
  type TextureSource,
  type WebGLRenderer,
} from 'pixi.js';
import type { Quad } from './quad.ts';
import type { QuadBuffers } from './quad-buffers.ts';
import { quadShader, TEXTURE_UNITS } from './shader.ts';

/** The bind group of Pixi's projection uniforms. Pixi does not export the number; it is from its GlMeshAdaptor. */
const GLOBAL_UNIFORMS = 100;
const TRIANGLES = [0, 1, 2, 0, 2, 3];

/** Consecutive quads that share one draw call. */
class QuadBatch extends RenderContainer {
  readonly textures: TextureSource[] = [];
  readonly state = State.for2d();
  first = 0;
  count = 0;
  readonly #buffers: QuadBuffers;
  readonly #shader: Shader;

  constructor(buffers: QuadBuffers, shader: Shader) {
    super({});
    this.#buffers = buffers;
    this.#shader = shader;
  }

  override render(renderer: Renderer): void {
    const { encoder, texture, globalUniforms } = renderer as WebGLRenderer;
    const [shader, { geometry }] = [this.#shader, this.#buffers];
    shader.groups[GLOBAL_UNIFORMS] = globalUniforms.bindGroup;
    for (const [unit, source] of this.textures.entries()) texture.bind(source, unit);
    encoder.draw({ geometry, shader, state: this.state, start: this.first * 6, size: this.count * 6 });
  }
}

/** Splits the sorted quads into batches, and interleaves those with Pixi's own display objects. */
export class QuadBatches {
  readonly #root: Container;
  readonly #buffers: QuadBuffers;
  readonly #shader = quadShader();
  readonly #batches: QuadBatch[] = [];
  #current: QuadBatch | undefined;
  #batchCount = 0;
  #quadCount = 0;
  #layer = 0;

  constructor(root: Container, buffers: QuadBuffers) {
    this.#root = root;
    this.#buffers = buffers;
  }

  begin(): void {
    this.#current = undefined;
    this.#batchCount = this.#quadCount = this.#layer = 0;
  }

  add({ texture, blendMode, slot }: Quad): void {
    if (!texture) return;
    let batch = this.#current;
    let unit = batch?.textures.indexOf(texture) ?? -1;
    if (!batch || batch.state.blendMode !== blendMode || (unit < 0 && batch.textures.length === TEXTURE_UNITS)) {
      batch = this.#start();
      batch.state.blendMode = blendMode;
      unit = -1;
    }
    if (unit < 0) unit = batch.textures.push(texture) - 1;
    const { units, indices } = this.#buffers;
    if (units.data[slot * 4] !== unit) units.data.fill(unit, units.edit(slot), slot * 4 + 4);
    if (indices.data[this.#quadCount * 6 + 1] !== slot * 4 + 1) {
      const at = indices.edit(this.#quadCount);
      for (let i = 0; i < 6; i++) indices.data[at + i] = slot * 4 + TRIANGLES[i]!;
    }
    this.#quadCount++;
    batch.count++;
  }

  /** Ends the current batch, and puts one of the root's children on top of it. */
  interrupt(node: Container): void {
    this.#current = undefined;
    node.zIndex = this.#layer++;
  }

  end(): void {
    for (const batch of this.#batches.splice(this.#batchCount)) batch.destroy();
  }

  #start(): QuadBatch {
    this.#batches[this.#batchCount] ??= this.#root.addChild(new QuadBatch(this.#buffers, this.#shader));
    const batch = this.#batches[this.#batchCount++]!;
    this.interrupt(batch);
    batch.first = this.#quadCount;
    batch.count = batch.textures.length = 0;
    this.#current = batch;
    return batch;
  }
}
