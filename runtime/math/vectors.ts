import { mat3, quat, vec3 } from 'gl-matrix';

/** A 2D vector. */
export interface Vec2 {
  x: number;
  y: number;
}

/** A 3D vector. Positions are in metres, right-handed, with Y up. */
export interface Vec3 {
  x: number;
  y: number;
  z: number;
}

/** A 4D vector. */
export interface Vec4 {
  x: number;
  y: number;
  z: number;
  w: number;
}

/** A rotation, as a unit quaternion. */
export type Quat = Vec4;

/** A `Vec3`, or a list of three numbers. */
export type Vec3Input = Readonly<Vec3> | readonly [number, number, number];

/** The names of a vector's components, in order. */
export const AXES: readonly string[] = ['x', 'y', 'z', 'w'];

// gl-matrix writes into whatever it is given; plain lists keep the 64 bits that its own arrays would lose.
const listOf = (v: Vec3Input): [number, number, number] => ('x' in v ? [v.x, v.y, v.z] : [v[0], v[1], v[2]]);
const quatOf = (q: ArrayLike<number>): Quat => ({ x: q[0]! + 0, y: q[1]! + 0, z: q[2]! + 0, w: q[3]! + 0 });

/** Converts Euler angles in degrees to a quaternion. It rolls about Z, then pitches about X, then yaws about Y. */
export function rotationFromDegrees(degrees: Vec3Input): Quat {
  const [pitch, yaw, roll] = listOf(degrees).map((angle) => (angle * Math.PI) / 180) as [number, number, number];
  const q = quat.rotateY([0, 0, 0, 1], [0, 0, 0, 1], yaw);
  return quatOf(quat.rotateZ(q, quat.rotateX(q, q, pitch), roll));
}

/**
 * Returns the rotation that points -Z from `from` to `target`, with Y up. Cameras and lights face -Z.
 *
 * @example
 * ```ts
 * const transform = world.get(entity, Transform);
 * transform.rotation = lookAt(transform.translation, world.get(player, Transform).translation);
 * ```
 */
export function lookAt(from: Vec3Input, target: Vec3Input): Quat {
  const back = vec3.subtract([0, 0, 0], listOf(from), listOf(target));
  if (vec3.squaredLength(back) === 0) return { x: 0, y: 0, z: 0, w: 1 };
  vec3.normalize(back, back);
  const right = vec3.cross([0, 0, 0], [0, 1, 0], back);
  // Looking straight up or down leaves the right vector free. +X keeps a top-down map upright.
  if (vec3.squaredLength(right) < 1e-18) vec3.set(right, 1, 0, 0);
  vec3.normalize(right, right);
  const up = vec3.cross([0, 0, 0], back, right);
  const basis = mat3.copy([0, 0, 0, 0, 0, 0, 0, 0, 0], Float64Array.of(...right, ...up, ...back));
  return quatOf(quat.fromMat3([0, 0, 0, 1], basis));
}

/** Multiplies two quaternions: the result rotates by `first` and then by `second`, both about the parent's axes. */
export function combineRotations(first: Readonly<Quat>, second: Readonly<Quat>): Quat {
  const q = quat.multiply([0, 0, 0, 1], [second.x, second.y, second.z, second.w], [first.x, first.y, first.z, first.w]);
  return quatOf(quat.normalize(q, q));
}

/** Rotates a vector. `rotateVector([0, 0, -1], transform.rotation)` is an entity's forward direction. */
export function rotateVector(vector: Vec3Input, rotation: Readonly<Quat>): Vec3 {
  const v = vec3.transformQuat([0, 0, 0], listOf(vector), [rotation.x, rotation.y, rotation.z, rotation.w]);
  return { x: v[0]!, y: v[1]!, z: v[2]! };
}

/** The inverse of `rotationFromDegrees`: pitch, yaw and roll, with the pitch from -90 to 90. */
export function degreesFromRotation({ x, y, z, w }: Readonly<Quat>): [pitch: number, yaw: number, roll: number] {
  const sine = Math.max(-1, Math.min(1, 2 * (w * x - y * z)));
  // Gimbal lock: looking straight up or down, yaw and roll rotate about the same axis.
  const radians =
    Math.abs(sine) > 1 - 1e-12
      ? [(Math.sign(sine) * Math.PI) / 2, Math.atan2(2 * (w * y - x * z), 1 - 2 * (y * y + z * z)), 0]
      : [
          Math.asin(sine),
          Math.atan2(2 * (x * z + w * y), 1 - 2 * (x * x + y * y)),
          Math.atan2(2 * (x * y + w * z), 1 - 2 * (x * x + z * z)),
        ];
  return radians.map((angle) => (angle * 180) / Math.PI) as [number, number, number];
}
