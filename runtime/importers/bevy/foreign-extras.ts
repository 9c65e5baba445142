// Distinguishes other tools' glTF extras from components that an artist misspelt.
import leven from 'leven';
import { PHYSICS_TYPES } from '../../reflect/registry/missing-plugin-advice.ts';
import { BUILT_IN, type NamedType } from '../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import type { WrittenComponent } from './extras.ts';

/**
 * Matches `()`, `(max: 5)` or `Box(size: 2)`: RON, which only Bevy's add-ons and our users write. A tuple of numbers or
 * a call such as `open()` could come from any tool.
 */
const RON_STRUCT = /^\s*(\(\s*\)\s*$|([A-Z]\w*)?\(\s*[a-z_]\w*\s*:)/;

/** Whether a property that names no registered type was still clearly meant as a component. */
export function isMeantAsComponent({ name, value, property }: WrittenComponent, registry: TypeRegistry): boolean {
  if (property === undefined || PHYSICS_TYPES.includes(name)) return true;
  if (typeof value === 'string' && RON_STRUCT.test(value)) return true;
  // Other tools' names are often near those of built-ins: MeshId, CameraId, Round.
  return nearMisses(name, registry).some((type) => !type.path.startsWith(BUILT_IN));
}

/** Returns the writable types whose names are within a typo of this one, nearest first. */
export function nearMisses(name: string, registry: TypeRegistry): NamedType[] {
  const distanceTo = (type: NamedType): number => leven(name.toLowerCase(), type.name.toLowerCase());
  const isNear = (type: NamedType): boolean => {
    // Short built-in names are common words, one letter away from many others.
    const length = Math.min(name.length, type.name.length) - (type.path.startsWith(BUILT_IN) ? 1 : 0);
    const maxDistance = length >= 6 ? 2 : length >= 4 ? 1 : 0;
    const isWritable =
      (type.role === 'component' || type.role === 'resource') && !('computed' in type && type.computed);
    return isWritable && distanceTo(type) <= maxDistance;
  };
  return [...registry].filter(isNear).sort((a, b) => distanceTo(a) - distanceTo(b));
}

/**
 * Whether a property has the name of a built-in only by chance, as `visibility` from Maya or `text` from three.js may.
 */
export function mayBeCoincidence({ name, property }: WrittenComponent, registry: TypeRegistry): boolean {
  return property !== undefined && property !== name && registry.find(name)?.path.startsWith(BUILT_IN) === true;
}
