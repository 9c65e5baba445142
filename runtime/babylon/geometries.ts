import type { Scene } from '@babylonjs/core/scene.js';
import type { Assets } from '../assets/assets.ts';
import { CountedCache, type Handle, hold, type OnFree } from '../assets/counted-cache.ts';
import type { GltfFiles } from '../assets/gltf-file.ts';
import { splitReference } from '../assets/paths.ts';
import type { Value } from '../ecs/stored-type.ts';
import type { Mesh3d } from '../scene/mesh.ts';
import { type Arrival, arrivalOf, arrived } from './arrival.ts';
import { buildShape } from './shapes.ts';
import type { Keyed } from './values.ts';
import type { Vertices } from './vertices.ts';

/** The triangles of one `Mesh3d` value. */
export interface Form {
  readonly id: number;
  readonly vertices: Arrival<Vertices>;
}

/** The triangles in use. Equal `Mesh3d` values share theirs, and a glTF file is decoded once for all its primitives. */
export class Geometries {
  readonly #scene: Scene;
  readonly #assets: Assets;
  readonly #files: GltfFiles;
  readonly #forms = new CountedCache<Form>();
  readonly #decoded = new CountedCache<Promise<Map<string, Vertices>>>();

  constructor(scene: Scene, assets: Assets, files: GltfFiles) {
    this.#scene = scene;
    this.#assets = assets;
    this.#files = files;
  }

  acquire({ key, value }: Keyed<Value<typeof Mesh3d>>): Handle<Form> {
    const create = (onFree: OnFree): Form => ({
      id: this.#scene.getUniqueId(),
      vertices: 'Gltf' in value ? arrivalOf(this.#loadPrimitive(value.Gltf, onFree)) : arrived(buildShape(value)),
    });
    return this.#forms.acquire(key, create, () => ('Gltf' in value ? [splitReference(value.Gltf).path] : []));
  }

  /** Triangles from these files are read again when next acquired. */
  forget(files: ReadonlySet<string>): void {
    this.#forms.forget(files);
    this.#decoded.forget(files);
  }

  #loadPrimitive(reference: string, onFree: OnFree): Promise<Vertices> {
    const { path, part = 'Mesh0' } = splitReference(reference);
    const decoded = hold(
      this.#decoded.acquire(
        path,
        (onFileFree) => this.#decode(path, onFileFree),
        () => [path],
      ),
      onFree,
    );
    const pick = async (): Promise<Vertices> => {
      const primitives = await decoded;
      const found = primitives.get(part) ?? primitives.get(`${part}/Primitive0`);
      if (found) return found;
      const last = [...primitives.keys()].at(-1);
      throw new Error(last ? `The file has no ${part}. Its last primitive is ${last}.` : 'The file has no meshes.');
    };
    return this.#assets.track(reference, pick, onFree);
  }

  #decode(path: string, onFree: OnFree): Promise<Map<string, Vertices>> {
    const file = hold(this.#files.open(path), onFree);
    const decode = async (): Promise<Map<string, Vertices>> =>
      (await import('./gltf-geometry.ts')).readPrimitives(file, this.#scene.getEngine());
    return this.#assets.track(path, decode, onFree);
  }
}
