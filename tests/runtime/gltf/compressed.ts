import { type Document, NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression, KHRMaterialsUnlit } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';

export const COMPRESSIONS = ['Draco', 'meshopt', 'filtered meshopt'] as const;

/** The same .glb, packed by the real encoders. `edit` changes it first. */
export async function compressed(
  glb: Uint8Array,
  compression: (typeof COMPRESSIONS)[number],
  edit?: (document: Document) => void,
): Promise<Uint8Array> {
  await MeshoptEncoder.ready;
  const io = new NodeIO()
    .registerExtensions([EXTMeshoptCompression, KHRDracoMeshCompression, KHRMaterialsUnlit])
    .registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule(), 'meshopt.encoder': MeshoptEncoder });
  const document = await io.readBinary(glb);
  edit?.(document);
  if (compression === 'Draco') {
    document.createExtension(KHRDracoMeshCompression).setRequired(true);
  } else {
    const { FILTER, QUANTIZE } = EXTMeshoptCompression.EncoderMethod;
    const method = compression === 'meshopt' ? QUANTIZE : FILTER;
    document.createExtension(EXTMeshoptCompression).setRequired(true).setEncoderOptions({ method });
  }
  return io.writeBinary(document);
}
