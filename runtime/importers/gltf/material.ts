import type { Plain, PlainMap } from '../../core/plain.ts';
import { linearColor } from '../bevy/color.ts';
import type { GltfPart } from './part.ts';
import { degrees, withoutUndefined } from './values.ts';

/** An index of refraction of 0 means infinity, in materials converted from specular-glossiness. */
const INFINITE_IOR = 1000;

/** The `StandardMaterial` of a glTF material. Its textures are those of the file at `path`. */
export function materialValue(material: GltfPart, textures: readonly GltfPart[], path: string): PlainMap {
  const pbr = material.part('pbrMetallicRoughness');
  const extension = (name: string): GltfPart => material.extension(`KHR_materials_${name}`);
  const [transmission, diffuse] = [extension('transmission'), extension('diffuse_transmission')];
  const [volume, clearcoat, anisotropy] = [extension('volume'), extension('clearcoat'), extension('anisotropy')];
  const occlusion = material.part('occlusionTexture');
  const slots = Object.entries({
    baseColorTexture: pbr.part('baseColorTexture'),
    metallicRoughnessTexture: pbr.part('metallicRoughnessTexture'),
    normalMapTexture: material.part('normalTexture'),
    emissiveTexture: material.part('emissiveTexture'),
    occlusionTexture: occlusion,
    specularTransmissionTexture: transmission.part('transmissionTexture'),
    diffuseTransmissionTexture: diffuse.part('diffuseTransmissionTexture'),
    thicknessTexture: volume.part('thicknessTexture'),
    clearcoatTexture: clearcoat.part('clearcoatTexture'),
    clearcoatRoughnessTexture: clearcoat.part('clearcoatRoughnessTexture'),
    clearcoatNormalTexture: clearcoat.part('clearcoatNormalTexture'),
    anisotropyTexture: anisotropy.part('anisotropyTexture'),
  }).filter(([, slot]) => slot.hasIndex('index'));
  const factor = (part: GltfPart, key: string): number | undefined => part.number(key, 0, 1);
  const color = (channels: readonly number[] | undefined): Plain | undefined => channels && linearColor(channels);
  const ior = extension('ior').number('ior') === 0 ? INFINITE_IOR : extension('ior').number('ior', 1);
  const occlusionSet = occlusion.extension('KHR_texture_transform').number('texCoord') ?? occlusion.number('texCoord');
  const doubleSided = material.flag('doubleSided');

  return withoutUndefined({
    baseColor: color(pbr.numbers('baseColorFactor', 4)),
    metallic: factor(pbr, 'metallicFactor') ?? 1,
    perceptualRoughness: factor(pbr, 'roughnessFactor') ?? 1,
    reflectance: reflectance(ior ?? 1.5, extension('specular')),
    emissive: color(material.numbers('emissiveFactor', 3)),
    emissiveIntensity: extension('emissive_strength').number('emissiveStrength', 0),
    ior,
    specularTransmission: factor(transmission, 'transmissionFactor'),
    diffuseTransmission: factor(diffuse, 'diffuseTransmissionFactor'),
    thickness: volume.number('thicknessFactor', 0),
    attenuationDistance: volume.number('attenuationDistance', 0),
    attenuationColor: color(volume.numbers('attenuationColor', 3)),
    normalMapScale: material.part('normalTexture').number('scale'),
    occlusionStrength: factor(occlusion, 'strength'),
    occlusionChannel: occlusionSet === 1 ? 'Uv1' : undefined,
    clearcoat: factor(clearcoat, 'clearcoatFactor'),
    clearcoatPerceptualRoughness:
      factor(clearcoat, 'clearcoatRoughnessFactor') ?? (clearcoat.has('clearcoatFactor') ? 0 : undefined),
    anisotropyStrength: factor(anisotropy, 'anisotropyStrength'),
    anisotropyRotation: degrees(anisotropy.number('anisotropyRotation')),
    ...Object.fromEntries(
      slots.map(([field, slot]) => [field, `${path}#Texture${slot.pick('index', textures)!.index}`]),
    ),
    // glTF has a transform for each texture and we have one for all, so the most visible texture decides.
    uvTransform: slots[0] && uvTransform(slots[0][1].extension('KHR_texture_transform')),
    alphaMode: alphaMode(material),
    doubleSided,
    cullMode: doubleSided ? null : undefined,
    unlit: material.part('extensions').has('KHR_materials_unlit') || undefined,
  });
}

/** glTF derives the reflectance at normal incidence (F0) from the index of refraction. Ours is 0.16 × reflectance². */
function reflectance(ior: number, specular: GltfPart): number {
  const tint = Math.max(0, ...(specular.numbers('specularColorFactor', 3) ?? [1]));
  const strength = (specular.number('specularFactor', 0, 1) ?? 1) * tint;
  return Math.min(1, ((ior - 1) / (ior + 1) / 0.4) * Math.sqrt(strength));
}

function uvTransform(transform: GltfPart): PlainMap {
  return withoutUndefined({
    offset: transform.numbers('offset', 2),
    rotation: degrees(transform.number('rotation')),
    scale: transform.numbers('scale', 2),
  });
}

function alphaMode(material: GltfPart): Plain {
  const mode = material.text('alphaMode') ?? 'OPAQUE';
  if (mode === 'OPAQUE') return 'Opaque';
  if (mode === 'BLEND') return 'Blend';
  if (mode === 'MASK') return { Mask: material.number('alphaCutoff', 0, 1) ?? 0.5 };
  throw material.fault('alphaMode', `must be OPAQUE, MASK or BLEND, not "${mode}"`);
}
