// Babylon's own builders each have a different UV layout, some mirrored and some upside down. These all agree: seen
// from +Z, or from above with -Z at the top, a texture is upright and reads from left to right.
import type { Geometry } from './mesh.ts';

type Xyz = readonly [number, number, number];

/** A grid of quads. `u` runs to the right and `v` down, from 0 to 1, as seen from its front. */
interface SurfaceGrid {
  readonly columns: number;
  readonly rows: number;
  at(u: number, v: number): { position: Xyz; normal: Xyz; uv?: readonly [number, number] };
}

/** A point of the profile that is revolved about Y, and how far its normal tilts up, in radians. */
type ProfilePoint = (v: number) => { radius: number; y: number; tilt: number; v?: number };

/** The number of segments in a circle. */
const SEGMENTS = 32;
const { PI, sin, cos } = Math;

/** For each face of a cuboid: its normal, then its right and down directions. */
const FACES: readonly (readonly [Xyz, Xyz, Xyz])[] = [
  [
    [0, 1, 0],
    [1, 0, 0],
    [0, 0, 1],
  ],
  [
    [0, -1, 0],
    [1, 0, 0],
    [0, 0, -1],
  ],
  [
    [0, 0, 1],
    [1, 0, 0],
    [0, -1, 0],
  ],
  [
    [0, 0, -1],
    [-1, 0, 0],
    [0, -1, 0],
  ],
  [
    [1, 0, 0],
    [0, 0, -1],
    [0, -1, 0],
  ],
  [
    [-1, 0, 0],
    [0, 0, 1],
    [0, -1, 0],
  ],
];

export const cuboid = (size: Xyz): Geometry => join(FACES.map((axes) => face(axes, size)));

export const plane = (width: number, depth: number): Geometry => join([face(FACES[0]!, [width, 0, depth])]);

export const sphere = (radius: number): Geometry =>
  join([lathe(SEGMENTS / 2, (v) => onCircle(radius, PI / 2 - v * PI))]);

export const torus = (major: number, minor: number): Geometry =>
  join([lathe(SEGMENTS / 2, (v) => onCircle(minor, PI - v * 2 * PI, major))]);

export function capsule(radius: number, length: number): Geometry {
  const endShare = (PI * radius) / 2 / (PI * radius + length || 1);
  const rows = SEGMENTS / 4;
  return join([
    lathe(rows, (v) => ({ ...onCircle(radius, ((1 - v) * PI) / 2, 0, length / 2), v: v * endShare })),
    lathe(1, (v) => ({ radius, y: (0.5 - v) * length, tilt: 0, v: endShare + v * (1 - 2 * endShare) })),
    lathe(rows, (v) => ({ ...onCircle(radius, (-v * PI) / 2, 0, -length / 2), v: 1 - (1 - v) * endShare })),
  ]);
}

export function cylinder(radius: number, height: number): Geometry {
  const side = lathe(1, (v) => ({ radius, y: (0.5 - v) * height, tilt: 0 }));
  return join([side, cap(radius, height, 1), cap(radius, height, -1)]);
}

export function cone(radius: number, height: number): Geometry {
  // Use several rows, because the triangles that meet at the tip distort both the texture and the shading.
  const side = lathe(SEGMENTS / 4, (v) => ({
    radius: v * radius,
    y: (0.5 - v) * height,
    tilt: Math.atan2(radius, height),
  }));
  return join([side, cap(radius, height, -1)]);
}

function onCircle(radius: number, tilt: number, outwards = 0, upwards = 0): ReturnType<ProfilePoint> {
  return { radius: outwards + radius * cos(tilt), y: upwards + radius * sin(tilt), tilt };
}

function face([normal, right, down]: readonly [Xyz, Xyz, Xyz], size: Xyz): SurfaceGrid {
  const at: SurfaceGrid['at'] = (u, v) => {
    const along = (i: 0 | 1 | 2): number =>
      Math.abs(size[i]) * (normal[i] / 2 + right[i] * (u - 0.5) + down[i] * (v - 0.5));
    return { position: [along(0), along(1), along(2)], normal };
  };
  return { columns: 1, rows: 1, at };
}

/** Revolves a profile about Y. The UV seam is at the back. */
function lathe(rows: number, profile: ProfilePoint): SurfaceGrid {
  const at: SurfaceGrid['at'] = (u, row) => {
    const { radius, y, tilt, v = row } = profile(row);
    const [x, z] = [-sin(u * 2 * PI), -cos(u * 2 * PI)];
    return { position: [x * radius, y, z * radius], normal: [x * cos(tilt), sin(tilt), z * cos(tilt)], uv: [u, v] };
  };
  return { columns: SEGMENTS, rows, at };
}

function cap(radius: number, height: number, up: 1 | -1): SurfaceGrid {
  const unit = lathe(1, (v) => ({ radius: up > 0 ? v : 1 - v, y: 0, tilt: 0 }));
  const at: SurfaceGrid['at'] = (u, v) => {
    const [x, , z] = unit.at(u, v).position;
    return {
      position: [x * radius, (up * height) / 2, z * radius],
      normal: [0, up, 0],
      uv: [(1 + x) / 2, (1 + up * z) / 2],
    };
  };
  return { ...unit, at };
}

function join(patches: readonly SurfaceGrid[]): Geometry {
  const [positions, normals, uvs, indices]: [number[], number[], number[], number[]] = [[], [], [], []];
  for (const { columns, rows, at } of patches) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const here = positions.length / 3;
        const below = here + columns + 1;
        const { position, normal, uv = [column / columns, row / rows] } = at(column / columns, row / rows);
        positions.push(...position);
        normals.push(...normal);
        uvs.push(...uv);
        if (row < rows && column < columns) indices.push(here, below, here + 1, here + 1, below, below + 1);
      }
    }
  }
  return { positions, normals, uvs, indices };
}
