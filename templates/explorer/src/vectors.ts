import { type Quat, rotateVector, type Vec3 } from 'spawnwright';

export const ZERO: Readonly<Vec3> = { x: 0, y: 0, z: 0 };
export const UP: Readonly<Vec3> = { x: 0, y: 1, z: 0 };

/** `a` plus `b` times `times`. */
export const add = (a: Vec3, b: Vec3, times = 1): Vec3 => ({
  x: a.x + b.x * times,
  y: a.y + b.y * times,
  z: a.z + b.z * times,
});
export const between = (from: Vec3, to: Vec3): Vec3 => add(to, from, -1);
export const flat = ({ x, z }: Vec3): Vec3 => ({ x, y: 0, z });
export const lengthOf = ({ x, y, z }: Vec3): number => Math.hypot(x, y, z);
export const withLength = (vector: Vec3, length: number): Vec3 => add(ZERO, vector, length / (lengthOf(vector) || 1));
export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** Degrees about Y, from -Z. */
export const yawOf = ({ x, z }: Vec3): number => (Math.atan2(-x, -z) * 180) / Math.PI;
export const forwardOf = (rotation: Quat): Vec3 => rotateVector([0, 0, -1], rotation);

/** The shorter turn from the way that `rotation` faces to `direction`, in degrees. */
export const turnTo = (rotation: Quat, direction: Vec3): number =>
  ((yawOf(direction) - yawOf(forwardOf(rotation)) + 540) % 360) - 180;

/** The share of a gap that closes in `delta` seconds, so that easing is the same at any frame rate. */
export const ease = (delta: number, lag: number): number => (lag > 0 ? 1 - Math.exp(-delta / lag) : 1);
