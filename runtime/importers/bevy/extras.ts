// Finds the components in a glTF object's extras, in the layout of each add-on that writes them.

import { describe } from '../../core/describe.ts';
import { messageOf } from '../../core/error.ts';
import { isList, isMap, type Plain } from '../../core/plain.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import type { GltfPart } from '../gltf/part.ts';

/** A component as it is written in a file. */
export interface WrittenComponent {
  readonly name: string;
  readonly value: Plain;
  /** True for Skein's JSON, where a string is a literal. Elsewhere a string holds RON. */
  readonly isJson: boolean;
  /** The key of a plain custom property, which any tool may have written. Undefined if it is marked as a component. */
  readonly property?: string;
}

/** Keys of Blender add-ons that look like type names. Other keys are skipped without being listed. */
const NOISE = new Set(['AutoExport', 'Roundcube']);
const TYPE_NAME = /^([\p{L}\p{N}_]+::.+|\p{Lu}[\p{L}\p{N}_]*(<.+>)?)$/u;
const MARKER = 'component: ';

/**
 * Lists the components on a node, scene, mesh, material, camera or light. A later duplicate overrides an earlier one.
 */
export function writtenComponents(
  owner: GltfPart,
  registry: TypeRegistry,
  warn: (message: string) => void,
): WrittenComponent[] {
  const extras = owner.raw('extras');
  const { bevy_components: blenvy, skein, ...properties } = isMap(extras) ? extras : {};
  const extension = owner.extension('BEVY_skein').raw('components');
  return [
    ...Object.entries(properties).flatMap(([key, value]) => {
      const name = typeNameIn(key, registry);
      const isMarked = key.startsWith(MARKER) || key.includes('::');
      return name === undefined ? [] : [{ name, value, isJson: false, ...(!isMarked && { property: key.trim() }) }];
    }),
    ...blenvyEntries(blenvy, warn).map(([name, value]) => ({ name, value, isJson: false })),
    ...[skein, extension]
      .flatMap((list) => skeinEntries(list, warn))
      .map(([name, value]) => ({ name, value, isJson: true })),
  ];
}

/** The type that a custom property names, or undefined when it is some other tool's. */
function typeNameIn(key: string, registry: TypeRegistry): string | undefined {
  const isMarked = key.startsWith(MARKER);
  const name = (isMarked ? key.slice(MARKER.length) : key).trim();
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
  const registered = [name, capitalised].find((spelling) => registry.matches(spelling).length > 0);
  if (registered !== undefined || name === '') return registered;
  return isMarked || (TYPE_NAME.test(name) && !NOISE.has(name)) ? name : undefined;
}

function blenvyEntries(written: Plain | undefined, warn: (message: string) => void): [string, Plain][] {
  if (written === undefined || written === '') return [];
  try {
    const map: unknown = typeof written === 'string' ? JSON.parse(written) : written;
    if (isMap(map)) return Object.entries(map);
    warn(`bevy_components must map types to values, but is ${describe(map)}.`);
  } catch (error) {
    warn(`bevy_components is not JSON, so its components are left out: ${messageOf(error)}`);
  }
  return [];
}

function skeinEntries(written: Plain | undefined, warn: (message: string) => void): [string, Plain][] {
  if (written === undefined) return [];
  const items = isList(written) ? written : [written];
  const odd = items.find((item) => !isMap(item));
  if (odd !== undefined) warn(`Each of Skein's components must be { "type": value }, not ${describe(odd)}.`);
  return items.filter(isMap).flatMap((item) => Object.entries(item));
}
