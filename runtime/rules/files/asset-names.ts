// Names that must be in another file: the frames of an atlas, and the morph targets of a mesh.
import { parseGltf } from '../../assets/gltf-container.ts';
import { splitReference } from '../../assets/paths.ts';
import { isList, isMap } from '../../reflect/plain.ts';
import { suggest } from '../../reflect/wording.ts';
import type { Fault, Faults, TypeName } from '../entity/rule.ts';
import type { NodeSubject } from './node-subject.ts';
import type { Finding, Sites } from './sites.ts';

/** The name of each frame or morph target, in order. It is empty where the file gives none. */
type Names = readonly string[];

interface MorphedMesh {
  readonly primitives: readonly { targets?: unknown[] }[];
  readonly extras?: { targetNames?: unknown[] };
}

/** Reads what the rules need of an asset, once until it changes. Undefined when the file cannot be read here. */
export class AssetNames {
  readonly #read: (path: string) => Uint8Array;
  /** One list for an atlas, and one for each mesh of a model. */
  readonly #known = new Map<string, readonly Names[] | undefined>();

  constructor(read: (path: string) => Uint8Array) {
    this.#read = read;
  }

  forget(paths: Iterable<string>): void {
    for (const path of paths) this.#known.delete(path.normalize());
  }

  framesOf(atlas: string): Names | undefined {
    return this.#listsIn(atlas, (bytes) => {
      const { frames } = JSON.parse(new TextDecoder().decode(bytes));
      return [isList(frames) ? frames.map((each, i) => `${(isMap(each) && each.filename) || i}`) : Object.keys(frames)];
    })?.[0];
  }

  morphTargetsOf(reference: string): Names | undefined {
    const { path, part } = splitReference(reference);
    const meshes = this.#listsIn(path, (bytes) =>
      (parseGltf(bytes).json.meshes ?? []).map((mesh) => {
        const { primitives, extras } = mesh as MorphedMesh;
        const length = Math.max(0, ...primitives.map(({ targets }) => targets?.length ?? 0));
        return Array.from({ length }, (_, i) => String(extras?.targetNames?.[i] ?? ''));
      }),
    );
    return meshes?.[Number(part?.match(/^Mesh(\d+)/)?.[1] ?? 0)];
  }

  #listsIn(path: string, parse: (bytes: Uint8Array) => readonly Names[]): readonly Names[] | undefined {
    const key = path.normalize();
    try {
      if (!this.#known.has(key)) this.#known.set(key, parse(this.#read(path)));
    } catch {
      // It lies in another source, or is damaged, which is reported when it is loaded.
      this.#known.set(key, undefined);
    }
    return this.#known.get(key);
  }
}

/** `isExported` tells the values that were read from a model, which agree with it. */
export function unknownNames(
  sites: Sites,
  assets: AssetNames,
  isExported: (entity: NodeSubject, type: TypeName) => boolean,
): Finding[] {
  const findAll = (type: TypeName, rule: (entity: NodeSubject) => Faults): Finding[] =>
    sites
      .with(type)
      .flatMap((site) =>
        (site.entity.isKnown ? rule(site.entity) : []).flatMap((fault) => (fault ? { site, type, fault } : [])),
      );
  return [
    ...findAll('Sprite', (entity) => spriteFaults(entity, assets)),
    ...findAll('SpriteAnimation', (entity) => clipFaults(entity, assets)),
    ...findAll('MorphWeights', (entity) => (isExported(entity, 'MorphWeights') ? [] : morphFaults(entity, assets))),
  ];
}

/** Gives the fault of the first of these frames, by name or number, that the entity's atlas lacks. */
function unknownFrame(
  entity: NodeSubject,
  assets: AssetNames,
  wanted: readonly (string | number)[],
  path: string[],
): Fault | false {
  const atlas = entity.find('Sprite')?.atlas;
  const names = atlas ? assets.framesOf(atlas) : undefined;
  const frame =
    names && wanted.find((each) => (typeof each === 'string' ? !names.includes(each) : each >= names.length));
  if (!names || frame === undefined) return false;
  const fix = typeof frame === 'string' ? suggest(frame, names) : ` It has ${names.length}, counted from 0.`;
  return { code: 'unknown-frame', path, text: `asks for frame ${JSON.stringify(frame)}, which ${atlas} lacks.${fix}` };
}

function spriteFaults(entity: NodeSubject, assets: AssetNames): Faults {
  const sprite = entity.find('Sprite');
  if (!sprite) return [];
  const { frameName, frame } = sprite;
  return [unknownFrame(entity, assets, [frameName || frame], [frameName ? 'frameName' : 'frame'])];
}

function clipFaults(entity: NodeSubject, assets: AssetNames): Faults {
  return [...(entity.find('SpriteAnimation')?.clips ?? [])].map(([name, clip]) => {
    const field = clip.frameNames.length > 0 ? 'frameNames' : 'frames';
    return unknownFrame(entity, assets, clip[field], ['clips', name, field]);
  });
}

function morphFaults(entity: NodeSubject, assets: AssetNames): Faults {
  const holder = [entity, ...entity.children.filter(({ name }) => /^Primitive\d+$/.test(name))].find((each) =>
    each.has('Mesh3d'),
  );
  const [value, mesh] = [entity.find('MorphWeights'), holder?.find('Mesh3d')];
  const targets = mesh && ('Gltf' in mesh ? assets.morphTargetsOf(mesh.Gltf) : []);
  if (!value || !targets) return [];
  const code = 'unknown-morph-target';
  if (targets.length === 0) return [{ code, text: 'has no effect, since the mesh has no morph targets.' }];
  const at = value.names.findIndex((name, i) => targets[i] !== '' && targets[i] !== name);
  const order = `Weights go by the order of the mesh's morph targets: ${targets.join(', ')}.`;
  return [
    value.weights.length > targets.length && {
      code,
      path: ['weights'],
      text: `has ${value.weights.length} weights, but the mesh has morph targets for only ${targets.length}.`,
    },
    at >= 0 && { code, path: ['names'], text: `has "${value.names[at]}" where the mesh does not. ${order}` },
  ];
}
