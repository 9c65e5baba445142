import type { Scene } from '@babylonjs/core/scene.js';
import type { Assets } from '../../../assets/assets.ts';
import { CountedCache, type Handle, hold, type OnFree } from '../../../assets/counted-cache.ts';
import { splitReference } from '../../../assets/paths.ts';
import type { Value } from '../../../ecs/values/stored-type.ts';
import { openGltf } from '../../../gltf/file.ts';
import { readPrimitive } from '../../../gltf/primitives.ts';
import type { Mesh3d } from '../../../scene/3d/mesh.ts';
import type { Keyed } from '../../keyed-reader.ts';
import { type Pending, pendingOf, resolved } from '../../pending.ts';
import { MorphTargets } from '../deformation/morphs.ts';
import { verticesOf } from './gltf-geometry.ts';
import { buildShape } from './shapes.ts';
import type { Vertices } from './vertices.ts';

/** The geometry of one `Mesh3d` value. */
export interface GeometryEntry {
  readonly id: number;
  readonly vertices: Pending<Vertices>;
  /** `vertices` as a promise. */
  readonly loaded: Promise<Vertices>;
  /** Uploads the morph targets on first use. Undefined if there are none, or until the vertices have loaded. */
  morphTargets(): MorphTargets | undefined;
}

/**
 * A reference-counted cache of geometry. Equal `Mesh3d` values share an entry, and only primitives in use are decoded.
 */
export class Geometries {
  readonly #scene: Scene;
  readonly #assets: Assets;
  readonly #entries = new CountedCache<GeometryEntry>();

  constructor(scene: Scene, assets: Assets) {
    this.#scene = scene;
    this.#assets = assets;
  }

  acquire({ key, value }: Keyed<Value<typeof Mesh3d>>): Handle<GeometryEntry> {
    return this.#entries.acquire(
      key,
      (onFree) => this.#create('Gltf' in value ? this.#loadPrimitive(value.Gltf, onFree) : buildShape(value), onFree),
      () => ('Gltf' in value ? [splitReference(value.Gltf).path] : []),
    );
  }

  /** Invalidates the geometry from these files, so that the next `acquire` reloads it. */
  forget(files: ReadonlySet<string>): void {
    this.#entries.forget(files);
  }

  #create(made: Vertices | Promise<Vertices>, onFree: OnFree): GeometryEntry {
    const vertices = made instanceof Promise ? pendingOf(made) : resolved(made);
    let targets: MorphTargets | undefined;
    onFree(() => targets?.texture.dispose());
    return {
      id: this.#scene.getUniqueId(),
      vertices,
      loaded: Promise.resolve(made),
      morphTargets: () => {
        if (vertices.value?.targets.length) targets ??= new MorphTargets(this.#scene, vertices.value);
        return targets;
      },
    };
  }

  #loadPrimitive(reference: string, onFree: OnFree): Promise<Vertices> {
    const { path, part } = splitReference(reference);
    const file = hold(openGltf(this.#assets, path), onFree);
    return this.#assets.track(reference, async () => verticesOf(await readPrimitive(file, part)), onFree);
  }
}
