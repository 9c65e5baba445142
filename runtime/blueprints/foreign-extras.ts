// Tells the properties that other tools leave in glTF files from components that an artist got wrong.
import leven from 'leven';
import { PHYSICS_TYPES } from '../reflect/missing-names.ts';
import { BUILT_IN } from '../reflect/named-type.ts';
import type { TypeRegistry } from '../reflect/registry.ts';
import type { WrittenComponent } from './extras.ts';

/** `()`, `(max: 5)` or `Box(size: 2)`: RON, which only Bevy's add-ons and our users write. A tuple of numbers is not proof. */
const RON_STRUCT = /^\s*\w*\(\s*(\w+\s*:.*)?\)\s*$/s;

/** Whether a property that names no registered type was still clearly meant as a component. */
export function isMeantAsComponent({ name, value, property }: WrittenComponent, registry: TypeRegistry): boolean {
  if (property === undefined || PHYSICS_TYPES.includes(name)) return true;
  if (typeof value === 'string' && RON_STRUCT.test(value)) return true;
  return [...registry].some((type) => {
    // Short built-in names are common words, one letter away from many others.
    const length = Math.min(name.length, type.name.length) - (type.path.startsWith(BUILT_IN) ? 1 : 0);
    const maxDistance = length >= 6 ? 2 : length >= 4 ? 1 : 0;
    const isWritable = type.role === 'component' || type.role === 'resource';
    return isWritable && leven(name.toLowerCase(), type.name.toLowerCase()) <= maxDistance;
  });
}

/** Whether a property has the name of a built-in only by chance, as `visibility` from Maya or `text` from three.js may. */
export function mayBeCoincidence({ name, property }: WrittenComponent, registry: TypeRegistry): boolean {
  return property !== undefined && property !== name && registry.find(name)?.path.startsWith(BUILT_IN) === true;
}
