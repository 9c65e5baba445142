import { Document, NodeIO } from '@gltf-transform/core';
import { expect } from 'vitest';
import { png } from './pictures.ts';
import { box, grey, look, site, srgb, tab } from './stage.ts';

/** A grey, by its linear brightness. */
export const linear = (value: number, alpha = 1) => `rgba(${grey(value).join(', ')}, ${alpha})`;

/** Serves a picture of one colour, and gives its path. */
export function flat(...colour: number[]): string {
  const path = `flat-${colour.join('-')}.png`;
  site.files[path] = png([[colour]]);
  return path;
}

/** Shows up to sixteen materials in one frame, with their faces at z = 1, and expects each one's linear grey if given. */
export async function swatches(cases: [material: object, expected?: number][], within = 2) {
  const places = cases.map((_, i) => [(i % 4) - 1.5, 1.5 - (i >> 2)]);
  await tab.spawn(...cases.map(([material], i) => box([0.8, 0.8, 0.1], [...places[i], 0.95], material)));
  const at = await look();
  const found = places.map(([x, y]) => at(x, y));
  const misses = cases.flatMap(([material, expected], i) =>
    expected === undefined || found[i].every((value) => Math.abs(value - srgb(expected)) <= within)
      ? []
      : [`${JSON.stringify(material)} is ${found[i]}, not ${Math.round(srgb(expected))}`],
  );
  expect(misses).toEqual([]);
  return found;
}

/** The red node `Face`: a square of 4 m towards +Z, with tangents, and a second UV set that is mirrored left to right. */
export function panelModel(): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const floats = (type, values) =>
    document.createAccessor().setType(type).setArray(new Float32Array(values)).setBuffer(buffer);
  const texture = document
    .createTexture()
    .setMimeType('image/png')
    .setImage(png([[[128, 128, 255]]]));
  const material = document.createMaterial().setBaseColorFactor([1, 0, 0, 1]);
  material.setNormalTexture(texture).setNormalScale(0.5).setOcclusionTexture(texture).setOcclusionStrength(0.25);
  material.getOcclusionTextureInfo()!.setTexCoord(1);
  const square = document
    .createPrimitive()
    .setMode(5)
    .setAttribute('POSITION', floats('VEC3', [-2, 2, 0, -2, -2, 0, 2, 2, 0, 2, -2, 0]))
    .setAttribute('NORMAL', floats('VEC3', Array(4).fill([0, 0, 1]).flat()))
    .setAttribute('TANGENT', floats('VEC4', Array(4).fill([1, 0, 0, 1]).flat()))
    .setAttribute('TEXCOORD_0', floats('VEC2', [0, 0, 0, 1, 1, 0, 1, 1]))
    .setAttribute('TEXCOORD_1', floats('VEC2', [1, 0, 1, 1, 0, 0, 0, 1]))
    .setMaterial(material);
  document.createScene().addChild(document.createNode('Face').setMesh(document.createMesh().addPrimitive(square)));
  return new NodeIO().writeBinary(document);
}
