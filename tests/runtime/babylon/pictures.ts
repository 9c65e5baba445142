import { Document, NodeIO } from '@gltf-transform/core';
import { PNG } from 'pngjs';
import type { Files } from '../../support/folder.ts';

/** A PNG file, from rows of `[red, green, blue, alpha?]`. */
export function png(rows: number[][][]): Uint8Array {
  const image = new PNG({ width: rows[0].length, height: rows.length });
  image.data.set(rows.flat().flatMap(([red, green, blue, alpha = 255]) => [red, green, blue, alpha]));
  return PNG.sync.write(image);
}

export const [RED, GREEN, BLUE, GREY] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [128, 128, 128],
];

/** Red and green above, blue and grey below, each in a block that filtering leaves a pure middle. */
export const QUARTERS = png(
  Array.from({ length: 16 }, (_, y) =>
    Array.from(
      { length: 16 },
      (_, x) =>
        [
          [RED, GREEN],
          [BLUE, GREY],
        ][y >> 3][x >> 3],
    ),
  ),
);

/**
 * A model without normals, as `<name>.glb` and as `<name>.gltf` with files beside it. Mesh 0 is a square of 4 m that
 * faces +Z. Mesh 1 has that too, and then a green one as a strip. Texture 0 has four pixels and is not filtered.
 */
export async function squareModel(folder: string, name: string): Promise<Files> {
  const document = new Document();
  const buffer = document.createBuffer().setURI('the data.bin');
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const positions = accessor('VEC3', new Float32Array([-2, 2, 0, -2, -2, 0, 2, 2, 0, 2, -2, 0]));
  const texture = document.createTexture().setMimeType('image/png').setURI('../shared/four.png');
  texture.setImage(
    png([
      [RED, GREEN],
      [BLUE, GREY],
    ]),
  );
  const material = document.createMaterial().setBaseColorTexture(texture);
  material.getBaseColorTextureInfo()!.setMagFilter(9728).setWrapS(33071);
  const square = () =>
    document
      .createPrimitive()
      .setAttribute('POSITION', positions)
      .setAttribute('TEXCOORD_0', accessor('VEC2', new Float32Array([0, 0, 0, 1, 1, 0, 1, 1])))
      .setIndices(accessor('SCALAR', new Uint16Array([0, 1, 2, 2, 1, 3])))
      .setMaterial(material);
  const greens = accessor('VEC4', new Uint8Array(Array(4).fill([0, 255, 0, 255]).flat())).setNormalized(true);
  const strip = document
    .createPrimitive()
    .setMode(5)
    .setAttribute('POSITION', positions)
    .setAttribute('COLOR_0', greens);
  document.createMesh().addPrimitive(square());
  document.createMesh().addPrimitive(square()).addPrimitive(strip);

  const io = new NodeIO();
  const { json, resources } = await io.writeJSON(document);
  return {
    [`${folder}/${name}.glb`]: await io.writeBinary(document),
    [`${folder}/${name}.gltf`]: JSON.stringify(json),
    [`${folder}/the data.bin`]: resources['the data.bin'],
    'shared/four.png': resources['../shared/four.png'],
  };
}
