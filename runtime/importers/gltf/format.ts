import { SpawnwrightError } from '../../core/error.ts';
import type { PlainMap, ValuePath } from '../../core/plain.ts';
import { parseGltf } from '../../gltf/container.ts';
import type { FileContent, ImportContext, Importer, Position } from '../../prototypes/format.ts';
import { type Document, isImplied, type NodeNames } from './draft.ts';
import { checkExtensions } from './extensions.ts';
import { checkBinaryData, checkEmbeddedImages, checkExternalFiles } from './integrity.ts';
import { GltfError, GltfPart } from './part.ts';
import { SceneReader } from './scene-reader.ts';

/** Reads .glb and .gltf files as prototypes, with the components that Blenvy, Skein or an artist put in them. */
export const gltfFormat: Importer = {
  extensions: ['glb', 'gltf'],
  blueprint: true,
  read(bytes: Uint8Array, context: ImportContext): FileContent {
    try {
      const { json, binary } = parseGltf(bytes);
      const gltf = new GltfPart(json as unknown as PlainMap);
      checkExtensions(json as unknown as PlainMap, context.report);
      checkBinaryData(gltf, binary);
      checkEmbeddedImages(gltf, binary, context.report);
      checkExternalFiles(gltf, context);
      const { documents, nodeNames } = new SceneReader(gltf, context).read();
      return {
        documents,
        locate: (path) => locate(documents, nodeNames, path),
        isImplied: (path) => partsAlong(documents, path).some(isImplied),
      };
    } catch (error) {
      if (!(error instanceof SpawnwrightError)) throw error;
      const node = error instanceof GltfError ? error.node : undefined;
      context.report({ code: error.code, message: error.message, ...(node !== undefined && { node }) });
      return { documents: [] };
    }
  },
};

/** Returns the innermost glTF node on a path. */
function locate(documents: readonly Document[], nodeNames: NodeNames, path: ValuePath): Position | undefined {
  const node = nodeNames.get(
    partsAlong(documents, path).findLast((part) => nodeNames.has(part as Document)) as Document,
  );
  return node === undefined ? undefined : { node };
}

function partsAlong(documents: readonly Document[], path: ValuePath): unknown[] {
  let part: unknown = documents;
  return path.map((step) => {
    part = (part as Record<string | number, unknown> | undefined)?.[step];
    return part;
  });
}
