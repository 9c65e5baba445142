// Rules for names that must exist in another file: atlas frames and morph targets.

import { splitReference } from '../../assets/paths.ts';
import { messageOf } from '../../core/error.ts';
import { isList, isMap, type PlainMap } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import { parseGltf } from '../../gltf/container.ts';
import type { AssetPaths } from '../../prototypes/library/asset-paths.ts';
import type { BuiltInValues, Fault, Faults, TypeName } from '../entity/rule.ts';
import type { NodeSubject } from './node-subject.ts';
import type { RuleFinding, Sites } from './sites.ts';

/** The name of each frame or morph target, in order. It is empty where the file gives none. */
type NameSequence = readonly string[];

interface AtlasNames {
  readonly frames?: NameSequence;
  /** The image's path, relative to the atlas. */
  readonly image?: string | undefined;
  /** Why it cannot be used. */
  readonly problem?: string;
}

interface MorphedMesh {
  readonly primitives: readonly { targets?: unknown[] }[];
  readonly extras?: { targetNames?: unknown[] };
}

/** Reads and caches the names in atlases and models. Methods return undefined for an unreadable file. */
export class AssetNames {
  readonly #read: (path: string) => Uint8Array;
  readonly #atlases = new Map<string, AtlasNames | undefined>();
  /** One list for each mesh. */
  readonly #models = new Map<string, readonly NameSequence[] | undefined>();

  constructor(read: (path: string) => Uint8Array) {
    this.#read = read;
  }

  forget(paths: Iterable<string>): void {
    for (const path of paths) for (const known of [this.#atlases, this.#models]) known.delete(path.normalize());
  }

  atlasAt(path: string): AtlasNames | undefined {
    return this.#parsed(this.#atlases, path, parseAtlas);
  }

  morphTargetsOf(reference: string): NameSequence | undefined {
    const { path, part } = splitReference(reference);
    const meshes = this.#parsed(this.#models, path, (bytes) =>
      (parseGltf(bytes).json.meshes ?? []).map((mesh) => {
        const { primitives, extras } = mesh as MorphedMesh;
        const length = Math.max(0, ...primitives.map(({ targets }) => targets?.length ?? 0));
        return Array.from({ length }, (_, i) => String(extras?.targetNames?.[i] ?? ''));
      }),
    );
    return meshes?.[Number(part?.match(/^Mesh(\d+)/)?.[1] ?? 0)];
  }

  #parsed<Content>(
    known: Map<string, Content | undefined>,
    path: string,
    parse: (bytes: Uint8Array) => Content,
  ): Content | undefined {
    const key = path.normalize();
    try {
      if (!known.has(key)) {
        const bytes = this.#read(path);
        known.set(key, bytes && parse(bytes));
      }
    } catch {
      // The file is in another asset source, or is a corrupt model, which has its own error.
      known.set(key, undefined);
    }
    return known.get(key);
  }
}

function parseAtlas(bytes: Uint8Array): AtlasNames {
  let data: unknown;
  try {
    data = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    return { problem: `is not valid JSON: ${messageOf(error)}` };
  }
  const { frames, meta } = isMap(data) ? data : ({} as PlainMap);
  const names = isList(frames)
    ? frames.map((each, i) => `${(isMap(each) && each.filename) || i}`)
    : Object.keys(isMap(frames) ? frames : {});
  if (names.length === 0) return { problem: 'has no "frames". Export it as "JSON (Hash)" or "JSON (Array)".' };
  return { frames: names, image: isMap(meta) && typeof meta.image === 'string' ? meta.image : undefined };
}

/** Returns why a sprite cannot be drawn from its atlas, if anything prevents it. */
function atlasProblem(
  { atlas, image }: BuiltInValues['Sprite'],
  assets: AssetNames,
  files?: AssetPaths,
): string | undefined {
  const content = atlas ? assets.atlasAt(atlas) : undefined;
  if (!content || content.problem || image) return content?.problem;
  if (!content.image) return 'has no meta.image. Give the Sprite an image.';
  const found = files?.find(`./${content.image}`, atlas!);
  return typeof found === 'object'
    ? `needs the image "${content.image}" beside it. Copy it there, or give the Sprite an image.`
    : undefined;
}

/**
 * `isExported` identifies values imported from a model, which need no check. `files` is set when all files are known.
 */
export function unknownNames(
  sites: Sites,
  assets: AssetNames,
  isExported: (entity: NodeSubject, type: TypeName) => boolean,
  files: AssetPaths | undefined,
): RuleFinding[] {
  const findAll = (type: TypeName, rule: (entity: NodeSubject) => Faults): RuleFinding[] =>
    sites
      .with(type)
      .flatMap((site) =>
        (site.entity.isKnown ? rule(site.entity) : []).flatMap((fault) => (fault ? { site, type, fault } : [])),
      );
  return [
    ...findAll('Sprite', (entity) => spriteFaults(entity, assets, files)),
    ...findAll('SpriteAnimation', (entity) => clipFaults(entity, assets)),
    ...findAll('MorphWeights', (entity) => (isExported(entity, 'MorphWeights') ? [] : morphFaults(entity, assets))),
  ];
}

/** Returns a fault for the first of these frames, by name or index, that the entity's atlas lacks. */
function unknownFrame(
  entity: NodeSubject,
  assets: AssetNames,
  wanted: readonly (string | number)[],
  path: string[],
): Fault | false {
  const atlas = entity.find('Sprite')?.atlas;
  const names = atlas ? assets.atlasAt(atlas)?.frames : undefined;
  const frame =
    names && wanted.find((each) => (typeof each === 'string' ? !names.includes(each) : each >= names.length));
  if (!names || frame === undefined) return false;
  const fix = typeof frame === 'string' ? suggest(frame, names) : ` It has ${names.length}, counted from 0.`;
  return { code: 'unknown-frame', path, text: `names frame ${JSON.stringify(frame)}, which ${atlas} lacks.${fix}` };
}

function spriteFaults(entity: NodeSubject, assets: AssetNames, files: AssetPaths | undefined): Faults {
  const sprite = entity.find('Sprite');
  if (!sprite) return [];
  const { atlas, frameName, frame } = sprite;
  const problem = atlasProblem(sprite, assets, files);
  return [
    problem !== undefined && { code: 'bad-atlas', path: ['atlas'], text: `names ${atlas}, which ${problem}` },
    unknownFrame(entity, assets, [frameName || frame], [frameName ? 'frameName' : 'frame']),
  ];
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
