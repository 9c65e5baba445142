// Reports unsupported glTF extensions.

import { getKey, isList, isMap, type Plain, type PlainMap } from '../../core/plain.ts';
import { MESHOPT_EXTENSIONS } from '../../gltf/meshopt.ts';
import type { FormatContext } from '../../prototypes/format.ts';

const MATERIALS = [
  ...['anisotropy', 'clearcoat', 'diffuse_transmission', 'emissive_strength', 'ior'],
  ...['specular', 'transmission', 'unlit', 'volume'],
];

const SUPPORTED = new Set([
  ...MATERIALS.map((name) => `KHR_materials_${name}`),
  ...MESHOPT_EXTENSIONS,
  ...['KHR_draco_mesh_compression', 'KHR_mesh_quantization', 'KHR_lights_punctual', 'KHR_texture_transform'],
  ...['EXT_texture_avif', 'EXT_texture_webp', 'BEVY_skein'],
  // Metadata, which has no effect in the game.
  ...['KHR_xmp', 'KHR_xmp_json_ld'],
]);

/** A model looks right without it, even one that requires it. */
const VARIANTS = 'KHR_materials_variants';

/** What is lost without each extension, and the workaround. */
const ADVICE: Readonly<Record<string, string>> = {
  EXT_mesh_gpu_instancing: 'Each instanced mesh is drawn only once. Export it without GPU instances.',
  KHR_materials_pbrSpecularGlossiness:
    'The colours and textures that it holds are lost. Convert its materials to metallic and roughness.',
  [VARIANTS]: 'Each mesh has its default material, and the variants are left out.',
  KHR_texture_basisu: 'KTX2 images are not read. Export its textures as PNG, JPEG or WebP.',
};

/**
 * An extension that is required and used gets a warning, since the model will look wrong. Others get a hint, since the
 * file should work without them. Optional vendor extensions are one tool's metadata, and are not reported.
 */
export function checkExtensions(json: PlainMap, report: FormatContext['report']): void {
  const unsupported = (list: Plain | undefined): string[] =>
    isList(list) ? list.filter((name): name is string => typeof name === 'string' && !SUPPORTED.has(name)) : [];
  const required = new Set(unsupported(json.extensionsRequired));
  const optional = unsupported(json.extensionsUsed).filter((name) => /^(KHR|EXT)_/.test(name));
  if (required.size + optional.length === 0) return;
  const used = extensionsIn(json);
  for (const name of new Set([...required, ...optional.filter((each) => used.has(each))])) {
    const advice = getKey(ADVICE, name) ?? 'What it adds is left out. Export the file without it.';
    report({
      severity: required.has(name) && used.has(name) && name !== VARIANTS ? 'warning' : 'hint',
      code: 'unsupported-extension',
      message: `It ${required.has(name) ? 'requires' : 'uses'} the extension "${name}", which is not supported. ${advice}`,
    });
  }
}

/** Collects the names under every `extensions` key. */
function extensionsIn(json: PlainMap): Set<string> {
  const names = new Set<string>();
  const pending: Plain[] = [json];
  for (const value of pending) {
    if (typeof value !== 'object' || value === null) continue;
    if (isMap(value) && isMap(value.extensions)) for (const name of Object.keys(value.extensions)) names.add(name);
    for (const [key, inner] of Object.entries(value)) if (key !== 'extras') pending.push(inner);
  }
  return names;
}
