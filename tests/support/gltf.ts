// Builds glTF files for tests from nested descriptions. The JSON is written directly, so that it can also be wrong.

/** A node with its children, mesh, camera and light in place. Any other key is copied as it is. */
export interface NodeSketch {
  name?: string;
  children?: NodeSketch[];
  /** Nodes that are given the same object share one mesh. Each primitive is a triangle that faces +Z. */
  mesh?: { name?: string; extras?: unknown; primitives?: { material?: number }[] };
  camera?: object;
  light?: object;
  extensions?: object;
  [key: string]: unknown;
}

/** A file's scene. Any other key, such as `materials`, is copied to the top of the JSON, over what was made. */
export interface FileSketch {
  nodes?: NodeSketch[];
  /** Those of the scene. */
  extras?: unknown;
  [key: string]: unknown;
}

const TRIANGLE = Buffer.from(new Float32Array([-1, -1, 0, 1, -1, 0, 0, 1, 0]).buffer);

function jsonOf({ nodes: roots = [], extras, ...rest }: FileSketch, uri?: string): object {
  const lists = { nodes: [] as object[], meshes: [] as object[], cameras: [] as object[], lights: [] as object[] };
  const numberIn = (list: object[], item: object) => (list.includes(item) ? list.indexOf(item) : list.push(item) - 1);
  const add = ({ children, mesh, camera, light, extensions, ...node }: NodeSketch): number =>
    numberIn(lists.nodes, {
      ...node,
      children: children?.map(add),
      mesh: mesh && numberIn(lists.meshes, mesh),
      camera: camera && numberIn(lists.cameras, camera),
      extensions: light ? { ...extensions, KHR_lights_punctual: { light: numberIn(lists.lights, light) } } : extensions,
    });
  const scene = { nodes: roots.map(add), extras };
  const geometry = {
    meshes: lists.meshes.map(({ primitives = [{}], ...mesh }: NonNullable<NodeSketch['mesh']>) => ({
      ...mesh,
      primitives: primitives.map((primitive) => ({ attributes: { POSITION: 0 }, ...primitive })),
    })),
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [-1, -1, 0], max: [1, 1, 0] }],
    bufferViews: [{ buffer: 0, byteLength: TRIANGLE.length }],
    buffers: [{ uri, byteLength: TRIANGLE.length }],
  };
  const lights = {
    extensionsUsed: ['KHR_lights_punctual'],
    extensions: { KHR_lights_punctual: { lights: lists.lights } },
  };
  return {
    asset: { version: '2.0' },
    scene: 0,
    scenes: [scene],
    nodes: lists.nodes,
    ...(lists.meshes.length > 0 && geometry),
    ...(lists.cameras.length > 0 && { cameras: lists.cameras }),
    ...(lists.lights.length > 0 && lights),
    ...rest,
  };
}

/** The text of a .gltf file that needs no other. */
export function gltf(sketch: FileSketch = {}): string {
  return JSON.stringify(jsonOf(sketch, `data:application/octet-stream;base64,${TRIANGLE.toString('base64')}`));
}

/** The bytes of a .glb file. */
export function glb(sketch: FileSketch = {}): Buffer {
  return packGlb(jsonOf(sketch), TRIANGLE);
}

/** A .glb file of these two chunks. */
export function packGlb(description: object, binary: Uint8Array): Buffer {
  const words = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer);
  const text = Buffer.from(JSON.stringify(description));
  const json = Buffer.concat([text, Buffer.alloc(-text.length & 3, ' ')]);
  const chunks = [words(json.length), Buffer.from('JSON'), json, words(binary.length), Buffer.from('BIN\0'), binary];
  const body = Buffer.concat(chunks);
  return Buffer.concat([Buffer.from('glTF'), words(2, 12 + body.length), body]);
}

/** An empty that stands for the blueprint at `path`, as Blenvy writes it. */
export function instance(name: string, path: string, extras: object = {}): NodeSketch {
  return { name, extras: { BlueprintInfo: `(name: "${name}", path: "${path}")`, SpawnBlueprint: '()', ...extras } };
}
