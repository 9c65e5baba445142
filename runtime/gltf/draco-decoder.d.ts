// The parts that we use of `#draco-decoder`, which scripts/build/bundle-draco.mjs generates.

/** Lives in the decoder's memory until it is destroyed. */
export interface DracoObject {
  readonly ptr: number;
}

export interface DracoMesh extends DracoObject {
  num_points(): number;
  num_faces(): number;
}

export interface DracoAttribute extends DracoObject {
  num_components(): number;
}

export interface DracoDecoder extends DracoObject {
  DecodeArrayToMesh(bytes: Uint8Array, length: number, into: DracoMesh): { ok(): boolean; error_msg(): string };
  GetAttributeByUniqueId(mesh: DracoMesh, id: number): DracoAttribute;
  GetAttributeDataArrayForAllPoints(
    mesh: DracoMesh,
    attribute: DracoAttribute,
    type: number,
    bytes: number,
    address: number,
  ): boolean;
  GetTrianglesUInt32Array(mesh: DracoMesh, bytes: number, address: number): boolean;
}

export interface Draco {
  readonly Decoder: new () => DracoDecoder;
  readonly Mesh: new () => DracoMesh;
  /** Replaced whenever the memory grows. */
  readonly HEAPU8: Uint8Array<ArrayBuffer>;
  readonly DT_INT32: number;
  readonly DT_UINT32: number;
  readonly DT_FLOAT32: number;
  _malloc(bytes: number): number;
  _free(address: number): void;
  destroy(object: DracoObject): void;
}

/** Resolves once the WebAssembly is compiled. */
export const ready: Promise<Draco>;
