import type { Scene } from '@babylonjs/core/scene.js';
import type { Assets } from '../../../assets/assets.ts';
import { CountedCache, type Handle, hold, type OnFree } from '../../../assets/counted-cache.ts';
import { splitReference } from '../../../assets/paths.ts';
import { openGltf } from '../../../gltf/file.ts';
import { type BindPose, readBindPose } from '../../../gltf/skins.ts';
import type { Entity } from '../../../reflect/fields/field.ts';
import { type Pending, pendingOf } from '../../pending.ts';
import type { GeometryEntry } from '../geometry/geometries.ts';
import { SkeletonPose } from './pose.ts';

/** A `Skin.asset`, checked against one geometry. */
export interface SkinBinding {
  readonly id: number;
  readonly bind: Pending<BindPose>;
  /** Acquires the shared pose of these joints. It is undefined until `bind` has loaded. */
  pose(joints: readonly (Entity | null)[]): Handle<() => SkeletonPose | undefined>;
}

/** One skin of a file, and its poses by their joints. The meshes of one character share theirs. */
interface SharedSkin {
  readonly bind: Promise<BindPose>;
  readonly poses: CountedCache<(bind: BindPose) => SkeletonPose>;
}

/** A reference-counted cache of skins. */
export class Skins {
  readonly #scene: Scene;
  readonly #assets: Assets;
  readonly #skins = new CountedCache<SharedSkin>();
  readonly #bindings = new CountedCache<SkinBinding>();

  constructor(scene: Scene, assets: Assets) {
    this.#scene = scene;
    this.#assets = assets;
  }

  /** Takes `models/Fox.glb#Skin0`. */
  acquire(asset: string, geometryEntry: GeometryEntry): Handle<SkinBinding> {
    return this.#bindings.acquire(
      `${geometryEntry.id} ${asset}`,
      (onFree) => this.#createBinding(asset, geometryEntry, onFree),
      () => [splitReference(asset).path],
    );
  }

  /** Invalidates the skins from these files, so that the next `acquire` reloads them. */
  forget(files: ReadonlySet<string>): void {
    this.#bindings.forget(files);
    this.#skins.forget(files);
  }

  #createBinding(asset: string, geometryEntry: GeometryEntry, onFree: OnFree): SkinBinding {
    const skin = hold(this.#acquireSkin(asset), onFree);
    const fit = async (): Promise<BindPose> => {
      const [bind, { deformedBounds }] = await Promise.all([skin.bind, geometryEntry.loaded]);
      const outOfRange = [...deformedBounds.joints.keys()].find((joint) => bind.parents[joint] === undefined);
      if (outOfRange === undefined) return bind;
      throw new Error(`Its mesh uses joint ${outOfRange}, but the skin has only ${bind.parents.length}.`);
    };
    const bind = pendingOf(this.#assets.track(asset, fit, onFree));
    return {
      id: this.#scene.getUniqueId(),
      bind,
      pose: (joints) => {
        const { value, release } = skin.poses.acquire(joints.join(), (onPoseFree) =>
          this.#lazyPose(joints, onPoseFree),
        );
        return { value: () => bind.value && value(bind.value), release };
      },
    };
  }

  #acquireSkin(asset: string): Handle<SharedSkin> {
    const { path, part } = splitReference(asset);
    const create = (onFree: OnFree): SharedSkin => {
      const file = hold(openGltf(this.#assets, path), onFree);
      return { bind: this.#assets.track(asset, () => readBindPose(file, part), onFree), poses: new CountedCache() };
    };
    return this.#skins.acquire(asset, create, () => [path]);
  }

  #lazyPose(joints: readonly (Entity | null)[], onFree: OnFree): (bind: BindPose) => SkeletonPose {
    let pose: SkeletonPose | undefined;
    onFree(() => pose?.dispose());
    return (bind) => {
      pose ??= new SkeletonPose(this.#scene, bind, joints);
      return pose;
    };
  }
}
