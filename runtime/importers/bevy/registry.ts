// Reads the registry.json that Blenvy exports from a Bevy game. It resembles JSON Schema, but is not.

import { SpawnwrightError } from '../../core/error.ts';
import { camelCase } from '../../core/letter-case.ts';
import { getKey, isList, isMap, type Plain, type PlainMap } from '../../core/plain.ts';
import { component } from '../../ecs/component.ts';
import { resource } from '../../ecs/resource.ts';
import { type Field, innerFields } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import { VECTOR_NAME } from '../ron/data.ts';

/** A type that exceeds either limit becomes unchecked data. */
const MAX_DEPTH = 32;
const MAX_FIELDS = 5000;

/** Registers the components and resources of a registry.json, except those whose path is already registered. */
export function readBevyRegistry(json: unknown, registry: TypeRegistry): void {
  const definitions = isMap(json) ? json.$defs : undefined;
  if (!isMap(definitions)) {
    throw new SpawnwrightError(
      'bad-registry',
      'It is not a registry.json from Bevy: it has no "$defs" with its types.',
    );
  }
  const fields = new FieldReader(definitions, registry);
  const types = Object.entries(definitions).flatMap(([path, definition]) => {
    if (!isMap(definition) || !(definition.isComponent || definition.isResource)) return [];
    if (registry.matches(path).length > 0) return [];
    const field = fields.named(path);
    return [definition.isComponent ? component(path, field) : resource(path, field)];
  });
  registry.register(...types);
}

/** Returns the field for a std, glam or Bevy type that has its own field kind here. */
function wellKnown(path: string): Field | undefined {
  const name = shortName(path);
  const vector = path.startsWith('glam::') ? VECTOR_NAME.exec(name) : null;
  if (vector) return vector[1] ? t[`vec${vector[1] as '2' | '3' | '4'}`]() : t.rotation();
  const [, sign, bits] = /^([iu])(8|16|32)$/.exec(path) ?? [];
  if (bits) {
    const min = sign === 'u' ? 0 : -(2 ** (Number(bits) - 1));
    return t.int({ min, max: min + 2 ** Number(bits) - 1 });
  }
  if (!/^(std|core|alloc|smol_str|uuid|bevy_(asset|color|render|time|utils))::/.test(path)) return undefined;
  if (/^(Cow<str>|PathBuf|SmolStr|AssetPath|Uuid)$/.test(name)) return t.string();
  if (name.startsWith('NonZero')) return t.int({ default: 1 });
  if (name === 'Color' || name === 'LinearRgba') return t.color();
  if (name === 'Duration') return t.number({ min: 0 });
  if (name === 'Timer') return t.timer();
  return name === 'Stopwatch' ? t.stopwatch() : undefined;
}

function primitive(type: Plain | undefined): Field {
  if (type === 'int' || type === 'uint') return t.int(type === 'uint' ? { min: 0 } : {});
  if (type === 'float') return t.number();
  if (type === 'boolean') return t.boolean();
  return type === 'string' ? t.string() : t.data();
}

const listIn = (value: Plain | undefined): readonly Plain[] => (isList(value) ? value : []);

/** Converts type definitions to fields. An unsupported type becomes `t.data()`, so that its values are kept. */
class FieldReader {
  readonly #definitions: PlainMap;
  readonly #registry: TypeRegistry;
  readonly #done = new Map<string, Field>();
  /** The types being read, outermost first. A type that is already here is recursive. */
  readonly #open = new Set<string>();
  readonly #sizes = new Map<Field, number>();

  constructor(definitions: PlainMap, registry: TypeRegistry) {
    this.#definitions = definitions;
    this.#registry = registry;
  }

  named(path: string): Field {
    const builtIn = path.includes('::') ? this.#registry.find(path)?.field : undefined;
    const known = this.#done.get(path) ?? builtIn ?? wellKnown(path);
    if (known) return known;
    const definition = getKey(this.#definitions, path);
    if (!isMap(definition) || this.#open.has(path) || this.#open.size >= MAX_DEPTH) return t.data();
    this.#open.add(path);
    const described = path.startsWith('core::option::Option<') ? this.#option(definition) : this.#shape(definition);
    this.#open.delete(path);
    const field = this.#sizeOf(described) > MAX_FIELDS ? t.data() : described;
    this.#done.set(path, field);
    return field;
  }

  #referred(reference: Plain | undefined): Field {
    const target = isMap(reference) && isMap(reference.type) ? reference.type.$ref : undefined;
    return typeof target === 'string' ? this.named(target.replace('#/$defs/', '')) : t.data();
  }

  #shape(definition: PlainMap): Field {
    switch (definition.typeInfo) {
      case 'Struct':
        return this.#struct(definition);
      case 'Tuple':
      case 'TupleStruct': {
        const items = listIn(definition.prefixItems).map((item) => this.#referred(item));
        return items.length > 1 ? t.tuple(items) : (items[0] ?? t.struct({}));
      }
      case 'List':
      case 'Array':
      case 'Set':
        return t.list(this.#referred(definition.items));
      case 'Map':
        return t.map(this.#referred(definition.valueType ?? definition.additionalProperties));
      case 'Enum':
        return this.#enum(definition);
      default:
        return primitive(definition.type);
    }
  }

  #struct({ properties, required }: PlainMap): Field {
    const references = isMap(properties) ? properties : {};
    // `required` has the order of declaration, which `properties` has lost.
    const inOrder = listIn(required).filter((name) => typeof name === 'string' && Object.hasOwn(references, name));
    const names = [...new Set([...(inOrder as string[]), ...Object.keys(references)])];
    if (names.some((name) => name === '__proto__' || name.startsWith('$'))) return t.data();
    const fields = names.map((name) => {
      const ours = Object.hasOwn(references, camelCase(name)) ? name : camelCase(name);
      return [ours, { ...this.#referred(references[name]), aliases: ours === name ? undefined : [name] }];
    });
    return t.struct(Object.fromEntries(fields));
  }

  #enum({ oneOf }: PlainMap): Field {
    const variants: Record<string, Field | null> = Object.create(null);
    for (const variant of listIn(oneOf)) {
      const name = isMap(variant) ? (variant.long_name ?? variant.title) : variant;
      if (typeof name === 'string') variants[name] = isMap(variant) && variant.typeInfo ? this.#payload(variant) : null;
    }
    return Object.keys(variants).length > 0 ? t.enum(variants) : t.data();
  }

  /** A variant can hold an enum only by reference, which bounds the recursion. */
  #payload(variant: PlainMap): Field {
    return variant.typeInfo === 'Enum' ? t.data() : this.#shape(variant);
  }

  #option({ oneOf }: PlainMap): Field {
    const some = listIn(oneOf).find((variant) => isMap(variant) && variant.typeInfo !== undefined);
    return t.option(isMap(some) ? this.#payload(some) : t.data());
  }

  #sizeOf(field: Field): number {
    const size = this.#sizes.get(field) ?? innerFields(field).reduce((sum, inner) => sum + this.#sizeOf(inner), 1);
    this.#sizes.set(field, size);
    return size;
  }
}
