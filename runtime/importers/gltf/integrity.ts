// Finds corrupt data early, which would otherwise fail obscurely in a renderer or in physics.

import { expectWholeImage } from '../../assets/image-file.ts';
import { resolveUri, splitSource } from '../../assets/paths.ts';
import { messageOf } from '../../core/error.ts';
import { MESHOPT_EXTENSIONS } from '../../gltf/meshopt.ts';
import type { ImportContext } from '../../prototypes/format.ts';
import type { GltfPart } from './part.ts';

/** Throws if geometry or images refer to bytes that the file does not have. */
export function checkBinaryData(gltf: GltfPart, binary: Uint8Array | undefined): void {
  const [buffers, views, accessors] = [gltf.parts('buffers'), gltf.parts('bufferViews'), gltf.parts('accessors')];
  const packed = views.flatMap(meshoptOf);
  for (const buffer of buffersInUse(gltf)) {
    if (buffer.has('uri')) continue;
    const available = buffer.index === 0 ? (binary?.length ?? 0) : 0;
    const length = buffer.number('byteLength') ?? 0;
    if (length > available)
      throw buffer.fault('byteLength', `is ${length}, but the file holds ${available} bytes for it`);
  }
  for (const view of [...views, ...packed]) {
    const end = (view.number('byteOffset') ?? 0) + (view.number('byteLength') ?? 0);
    const available = view.pick('buffer', buffers)?.number('byteLength') ?? 0;
    if (end > available) throw view.fault('byteLength', 'runs past the end of its buffer');
  }
  for (const user of [...accessors, ...gltf.parts('images')]) user.pick('bufferView', views);
  for (const texture of gltf.parts('textures')) texture.pick('source', gltf.parts('images'));
  for (const primitive of gltf.parts('meshes').flatMap((mesh) => mesh.parts('primitives'))) {
    primitive.pick('indices', accessors);
    primitive.extension('KHR_draco_mesh_compression').pick('bufferView', views);
    for (const attributes of [primitive.part('attributes'), ...primitive.parts('targets')]) {
      for (const name of attributes.keys()) attributes.pick(name, accessors);
    }
  }
  for (const skin of gltf.parts('skins')) skin.pick('inverseBindMatrices', accessors);
}

/** The last two bytes of a complete PNG, JPEG and GIF. A match skips the full scan. */
const IMAGE_ENDINGS = new Set([0x6082, 0xffd9, 0x003b]);

/** Reports a hint for each truncated image in a .glb. Other images are not read until they are drawn. */
export function checkEmbeddedImages(
  gltf: GltfPart,
  binary: Uint8Array | undefined,
  report: ImportContext['report'],
): void {
  for (const image of gltf.parts('images')) {
    const bytes = embeddedBytes(gltf, image, binary);
    if (!bytes || IMAGE_ENDINGS.has(bytes.at(-2)! * 256 + bytes.at(-1)!)) continue;
    try {
      expectWholeImage(bytes);
    } catch (error) {
      const message = `Its image "${image.name ?? image.index}" cannot be drawn. ${messageOf(error)}`;
      report({ severity: 'hint', code: 'bad-image', message });
    }
  }
}

function embeddedBytes(gltf: GltfPart, image: GltfPart, binary: Uint8Array | undefined): Uint8Array | undefined {
  const view = image.pick('bufferView', gltf.parts('bufferViews'));
  if (!view || view.pick('buffer', gltf.parts('buffers'))?.has('uri')) return undefined;
  const start = view.number('byteOffset') ?? 0;
  return binary?.subarray(start, start + (view.number('byteLength') ?? 0));
}

function meshoptOf(view: GltfPart): GltfPart[] {
  const extensions = view.part('extensions');
  return MESHOPT_EXTENSIONS.filter((name) => extensions.has(name)).map((name) => extensions.part(name));
}

/** Returns all buffers except meshopt's fallback buffers, which are never read. */
function buffersInUse(gltf: GltfPart): GltfPart[] {
  const [read, replaced] = [new Set<number | undefined>(), new Set<number | undefined>()];
  for (const view of gltf.parts('bufferViews')) {
    const packed = meshoptOf(view);
    (packed.length > 0 ? replaced : read).add(view.number('buffer'));
    for (const part of packed) read.add(part.number('buffer'));
  }
  return gltf.parts('buffers').filter(({ index }) => read.has(index) || !replaced.has(index));
}

/** Reports each external buffer or image that is missing or is outside the assets root. */
export function checkExternalFiles(gltf: GltfPart, context: ImportContext): void {
  const uris = new Set([...buffersInUse(gltf), ...gltf.parts('images')].map((part) => part.text('uri')));
  // Named sources and a running game's assets cannot be listed, so a file missing there fails when it is loaded.
  const isListed = splitSource(context.path).source === undefined && context.isInGame === undefined;
  for (const uri of uris) {
    if (uri === undefined || /^data:/i.test(uri)) continue;
    const path = pathBeside(context.path, uri);
    if (path === undefined) {
      const message = `It needs "${uri}", which is outside the assets folder. Export it as one .glb, or with its files beside it.`;
      context.report({ code: 'outside-root', message });
    } else if (isListed && !context.hasFile(path)) {
      const twin = looseIndexOf(context.files).get(loose(path));
      const hint = twin ? `There is ${twin}, but letter case counts.` : 'Copy it there, or export as one .glb.';
      context.report({ code: 'missing-asset', message: `It needs ${path}, which does not exist. ${hint}` });
    }
  }
}

const loose = (path: string): string => path.normalize().toLowerCase();

/** Every model of a game may lack its textures, so each file list is indexed once. */
const looseIndexes = new WeakMap<ReadonlySet<string>, Map<string, string>>();

/** Indexes the files by path, ignoring letter case and Unicode normalization form. */
function looseIndexOf(files: ReadonlySet<string>): Map<string, string> {
  if (!looseIndexes.has(files))
    looseIndexes.set(files, new Map([...files].reverse().map((file) => [loose(file), file])));
  return looseIndexes.get(files)!;
}

/** Resolves a URI in a file to a path from the assets root. Returns undefined if it is outside the root. */
function pathBeside(file: string, uri: string): string | undefined {
  try {
    return resolveUri(file, uri);
  } catch {
    return undefined;
  }
}
