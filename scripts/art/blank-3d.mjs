// Builds the blueprint of the blank-3d template: a crystal over a stone plinth.
import { fileURLToPath } from 'node:url';
import { Document, NodeIO } from '@gltf-transform/core';
import { vec3 } from 'gl-matrix';

/** @typedef {[x: number, y: number, z: number]} Point */

const document = new Document();
const buffer = document.createBuffer();

/**
 * The flat-shaded faces of an outline swept about Y.
 * @param {number} sides
 * @param {[radius: number, y: number][]} outline From the bottom up.
 */
function lathe(sides, outline) {
  /** @type {(ring: number, side: number) => Point} */
  const corner = (ring, side) => {
    const [radius = 0, y = 0] = outline[ring] ?? [];
    const angle = (2 * Math.PI * side) / sides;
    return [radius * Math.sin(angle), y, radius * Math.cos(angle)];
  };
  /** @type {number[]} */
  const positions = [];
  /** @type {number[]} */
  const normals = [];
  /** @type {(a: Point, b: Point, c: Point) => void} */
  const addTriangle = (a, b, c) => {
    const normal = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a));
    if (vec3.length(normal) < 1e-9) return;
    vec3.normalize(normal, normal);
    positions.push(...a, ...b, ...c);
    normals.push(...normal, ...normal, ...normal);
  };
  for (let ring = 0; ring + 1 < outline.length; ring++) {
    for (let side = 0; side < sides; side++) {
      addTriangle(corner(ring, side), corner(ring, side + 1), corner(ring + 1, side + 1));
      addTriangle(corner(ring, side), corner(ring + 1, side + 1), corner(ring + 1, side));
    }
  }
  /** @param {number[]} values */
  const accessor = (values) =>
    document.createAccessor().setType('VEC3').setArray(new Float32Array(values)).setBuffer(buffer);
  return document
    .createPrimitive()
    .setAttribute('POSITION', accessor(positions))
    .setAttribute('NORMAL', accessor(normals));
}

const stone = document
  .createMaterial('Stone')
  .setBaseColorFactor([0.52, 0.52, 0.56, 1])
  .setMetallicFactor(0)
  .setRoughnessFactor(0.85);
const gem = document
  .createMaterial('Gem')
  .setBaseColorFactor([0.03, 0.42, 0.7, 1])
  .setEmissiveFactor([0.01, 0.2, 0.36])
  .setMetallicFactor(0)
  .setRoughnessFactor(0.2);

// biome-ignore format: an outline reads best on one line
const plinth = lathe(8, [[1.5, 0], [1.5, 0.16], [1.1, 0.16], [1.1, 0.32], [0.5, 0.32], [0.36, 0.95], [0.62, 1.1], [0.62, 1.22], [0, 1.22]]);
// biome-ignore format: an outline reads best on one line
const crystal = lathe(6, [[0, -0.6], [0.42, -0.1], [0.34, 0.4], [0, 0.8]]);

document
  .createScene('Shrine')
  .addChild(
    document.createNode('Plinth').setMesh(document.createMesh('Plinth').addPrimitive(plinth.setMaterial(stone))),
  )
  .addChild(
    document
      .createNode('Crystal')
      .setTranslation([0, 2.1, 0])
      .setMesh(document.createMesh('Crystal').addPrimitive(crystal.setMaterial(gem)))
      // Blender exports an object's custom properties as these extras.
      .setExtras({ Spin: '(speed: 30.0)' }),
  );

await new NodeIO().write(
  fileURLToPath(new URL('../../templates/blank-3d/assets/blueprints/Shrine.glb', import.meta.url)),
  document,
);
