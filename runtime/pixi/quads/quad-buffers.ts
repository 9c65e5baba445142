import { Buffer, BufferUsage, Geometry } from 'pixi.js';

/** The floats per vertex in `appearance`: u and v, the four UV bounds to clamp to, and the packed colour. */
export const APPEARANCE_STRIDE = 7;

/** A GPU buffer with a fixed stride per quad, which uploads only its dirty range. */
class QuadAttribute<Data extends Float32Array | Uint32Array> {
  data: Data;
  readonly buffer: Buffer;
  readonly #make: new (
    length: number,
  ) => Data;
  readonly #stride: number;
  #first = 0;
  #last = -1;

  constructor(make: new (length: number) => Data, stride: number, usage: BufferUsage) {
    this.#make = make;
    this.#stride = stride;
    this.data = new make(stride);
    this.buffer = new Buffer({ data: this.data, usage: usage | BufferUsage.COPY_DST });
  }

  grow(capacity: number): void {
    const data = new this.#make(capacity * this.#stride);
    data.set(this.data);
    this.buffer.data = this.data = data;
  }

  /** Marks a quad dirty, and returns the offset of its data. */
  edit(quad: number): number {
    if (quad < this.#first || this.#last < 0) this.#first = quad;
    if (quad > this.#last) this.#last = quad;
    return quad * this.#stride;
  }

  upload(): void {
    const bytes = this.#stride * 4;
    // Pixi remembers only the last range, but uploads each at once, whether or not anything is drawn.
    if (this.#last >= 0) this.buffer.update((this.#last - this.#first + 1) * bytes, this.#first * bytes);
    this.#last = -1;
  }
}

/**
 * The vertex buffers of all sprites. A sprite keeps its slot for life and only the index buffer is sorted, so moving
 * one writes just eight floats.
 */
export class QuadBuffers {
  readonly positions = new QuadAttribute(Float32Array, 4 * 2, BufferUsage.VERTEX);
  readonly appearance = new QuadAttribute(Float32Array, 4 * APPEARANCE_STRIDE, BufferUsage.VERTEX);
  /** The texture unit of each vertex, within its batch. */
  readonly units = new QuadAttribute(Float32Array, 4, BufferUsage.VERTEX);
  readonly indices = new QuadAttribute(Uint32Array, 6, BufferUsage.INDEX);
  /** An integer view of `appearance`, for the packed colours. */
  appearanceBits = new Uint32Array(this.appearance.data.buffer);
  readonly geometry = new Geometry({
    attributes: {
      aPosition: { buffer: this.positions.buffer, format: 'float32x2', stride: 8, offset: 0 },
      aUV: { buffer: this.appearance.buffer, format: 'float32x2', stride: APPEARANCE_STRIDE * 4, offset: 0 },
      aBounds: { buffer: this.appearance.buffer, format: 'float32x4', stride: APPEARANCE_STRIDE * 4, offset: 8 },
      aColor: { buffer: this.appearance.buffer, format: 'unorm8x4', stride: APPEARANCE_STRIDE * 4, offset: 24 },
      aUnit: { buffer: this.units.buffer, format: 'float32', stride: 4, offset: 0 },
    },
    indexBuffer: this.indices.buffer,
  });
  readonly #attributes = [this.positions, this.appearance, this.units, this.indices];
  readonly #freeSlots: number[] = [];
  #used = 0;
  #capacity = 1;

  allocate(): number {
    if (this.#freeSlots.length > 0) return this.#freeSlots.pop()!;
    if (this.#used === this.#capacity) {
      this.#capacity *= 2;
      for (const attribute of this.#attributes) attribute.grow(this.#capacity);
      this.appearanceBits = new Uint32Array(this.appearance.data.buffer);
    }
    return this.#used++;
  }

  free(slot: number): void {
    this.#freeSlots.push(slot);
  }

  upload(): void {
    for (const attribute of this.#attributes) attribute.upload();
  }
}
