// Serializes components and resources for a save: in plain form, field by field, with addresses for entities.

import { describe } from '../../core/describe.ts';
import { getKey, isList, isMap, type Plain, type PlainMap, setKey } from '../../core/plain.ts';
import type { LayoutNode, Leaf } from '../../ecs/values/layout.ts';
import { packLeaf } from '../../ecs/values/packing.ts';
import { Packed, type StoredType } from '../../ecs/values/stored-type.ts';
import { writtenPath } from '../../prototypes/instances/path-match.ts';
import { Prototypes } from '../../prototypes/prototypes.ts';
import { containsKind, type Entity, type Field } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import { readValue } from '../../reflect/serialize/read.ts';
import type { Issue } from '../../reflect/serialize/read-context.ts';
import { fromPlain, toPlain } from '../../reflect/serialize/values.ts';
import { canSpawn } from '../levels/levels.ts';
import type { SaveConfig } from '../save-config.ts';
import { withoutOutdated } from './outdated-values.ts';
import { damagedSave, isAddress, toText } from './save-data.ts';

/**
 * Maps each entity in plain data. The data is not validated, so a value that does not fit its field is left unchanged.
 */
export function mapEntities(
  field: Field,
  plain: Plain,
  registry: TypeRegistry,
  visit: (entity: Plain) => Plain,
): Plain {
  const into = (inner: Field | null | undefined, value: Plain): Plain =>
    inner ? mapEntities(inner, value, registry, visit) : value;
  const eachKey = (fieldAt: (key: string) => Field | null | undefined): Plain =>
    isMap(plain) ? Object.fromEntries(Object.entries(plain).map(([k, item]) => [k, into(fieldAt(k), item)])) : plain;
  if (plain === null) return null;
  switch (field.kind) {
    case 'entity':
      return visit(plain);
    case 'option':
      return into(field.item, plain);
    case 'struct':
      return eachKey((key) => field.fields.get(field.spellings.get(key) ?? key));
    case 'map':
      return eachKey(() => field.item);
    case 'enum':
      return eachKey((key) => field.variants.get(key));
    case 'list':
    case 'tuple':
      return isList(plain)
        ? plain.map((item, i) => into(field.kind === 'list' ? field.item : field.items[i], item))
        : plain;
    case 'custom':
      // This is how `anyTypeWith` serializes its value.
      return eachKey((key) => (key.includes('::') ? registry.find(key)?.field : undefined));
    default:
      return plain;
  }
}

/** Returns the type that a saved path refers to. An alias may omit the `game::`, as a declaration does. */
export function findType(registry: TypeRegistry, path: string, role: StoredType['role']): StoredType | undefined {
  const name = shortName(path);
  const renamed = () => registry.matches(name).filter((type) => type.aliases?.includes(name));
  const matches = (registry.matches(path).length > 0 ? registry.matches(path) : renamed()).filter(
    (type) => type.role === role,
  );
  return matches.length === 1 ? (matches[0] as StoredType) : undefined;
}

/** Caches which leaves may hold entities. */
class EntityLeaves {
  readonly #cache = new Map<Leaf, boolean>();

  in(leaf: Leaf): boolean {
    if (!this.#cache.has(leaf)) this.#cache.set(leaf, containsKind(leaf.field, ['entity', 'custom']));
    return this.#cache.get(leaf)!;
  }
}

function isSame(a: unknown, b: unknown, leaf: Leaf): boolean {
  if (Object.is(a, b)) return true;
  const [left, right] = [a, b] as Record<string, unknown>[];
  return leaf.parts?.every((part) => left![part] !== undefined && Object.is(left![part], right![part])) ?? false;
}

export class ValueWriter {
  readonly #registry: TypeRegistry;
  readonly #addressOf: (entity: Entity) => string | null;
  readonly #warn: (message: string) => void;
  readonly #reader: ValueReader;
  readonly #entityLeaves = new EntityLeaves();

  constructor(config: SaveConfig, addressOf: (entity: Entity) => string | null, warn: (message: string) => void) {
    this.#registry = config.registry;
    this.#addressOf = addressOf;
    this.#warn = warn;
    this.#reader = new ValueReader(config, () => null);
  }

  /** Returns the fields that differ from `base`, or undefined if none does. Without a base, it returns all fields. */
  write(slot: LayoutNode, value: unknown, base?: Packed): Plain | undefined {
    if (slot.inner) {
      let fields: Record<string, Plain> | undefined = base ? undefined : {};
      for (const [name, inner] of slot.inner) {
        const plain = this.write(inner, (value as Record<string, unknown>)[name], base);
        if (plain === undefined) continue;
        fields ??= {};
        setKey(fields, name, plain);
      }
      return fields;
    }
    if (!base) return this.#checked(slot, this.#plainOf(slot, value));
    const usual = base.unpack(slot);
    if (isSame(value, usual, slot)) return undefined;
    const plain = this.#plainOf(slot, value);
    return toText(plain) === toText(this.#plainOf(slot, usual)) ? undefined : this.#checked(slot, plain);
  }

  /**
   * Setters validate values, but an in-place edit can put anything in a list. So this deserializes the value as loading
   * would.
   */
  #checked(leaf: Leaf, plain: Plain): Plain {
    if (leaf.store === 'refs' && (leaf.editable || this.#entityLeaves.in(leaf))) {
      const warn = (why: string): void => this.#warn(`A saved value will not load completely. ${why}`);
      this.#reader.readLeaf(leaf, JSON.parse(toText(plain)), warn, (why) => new Error(why));
    }
    return plain;
  }

  #plainOf(leaf: Leaf, value: unknown): Plain {
    const plain = toPlain(leaf.field, value, this.#registry);
    if (!this.#entityLeaves.in(leaf)) return plain;
    return mapEntities(leaf.field, plain, this.#registry, (entity) => this.#addressOf(entity as Entity));
  }
}

/** Returns the serialized `fields` that are not also in `others`, or undefined if none is left. */
export function fieldsExcept(
  slot: LayoutNode,
  fields: Plain | undefined,
  others: Plain | undefined,
): Plain | undefined {
  if (others === undefined || fields === undefined) return fields;
  if (!slot.inner) return undefined;
  const left = Object.entries(fields as PlainMap)
    .map(([name, plain]) => [name, fieldsExcept(slot.inner.get(name)!, plain, getKey(others as PlainMap, name))])
    .filter(([, plain]) => plain !== undefined);
  return left.length > 0 ? Object.fromEntries(left) : undefined;
}

/** Receives saved data that the game does not know, with its key path within the type's value. */
export type KeepUnknown = (path: readonly string[], saved: Plain, why: string) => void;

export class ValueReader {
  readonly #config: SaveConfig;
  readonly #entityAt: (address: string) => Entity | null | undefined;
  readonly #entityLeaves = new EntityLeaves();

  /** `entityAt` returns null for a despawned entity, and undefined for one that the game's files no longer have. */
  constructor(config: SaveConfig, entityAt: (address: string) => Entity | null | undefined) {
    this.#config = config;
    this.#entityAt = entityAt;
  }

  /** Returns `base` with the saved fields applied, and the leaves that were set. */
  read(base: Packed, saved: Plain, location: string, keep: KeepUnknown): { value: Packed; leaves: Leaf[] } {
    const value = new Packed(base.fields, base.numbers.slice(), base.refs.slice());
    const leaves: Leaf[] = [];
    const refuse = (why: string): Error => damagedSave(`in ${location}, ${why}`);
    const visit = (slot: LayoutNode, plain: Plain, path: readonly string[]): void => {
      if (!slot.inner) {
        const read = this.readLeaf(slot, plain, (why) => keep(path, plain, why), refuse);
        if (read === undefined) return;
        packLeaf(slot, fromPlain(slot.field, read, this.#config.registry), value.numbers, value.refs, 0);
        leaves.push(slot);
        return;
      }
      if (!isMap(plain)) throw refuse(`${slot.label} must be a map of fields, not ${describe(plain)}.`);
      for (const [key, item] of Object.entries(plain)) {
        const name = slot.field.spellings.get(key);
        if (name === undefined) keep([...path, key], item, `${slot.label} has no field "${key}".`);
        // A value under the current name is newer than one that was kept under an alias.
        else if (name === key || !Object.hasOwn(plain, name)) visit(slot.inner.get(name)!, item, [...path, name]);
      }
    };
    visit(base.type.layout.root, saved, []);
    return { value, leaves };
  }

  /**
   * Returns undefined if none of the saved value is usable. `refuse` creates the error for a value of the wrong kind.
   */
  readLeaf(leaf: Leaf, saved: Plain, keep: (why: string) => void, refuse: (why: string) => Error): Plain | undefined {
    const { world, registry } = this.#config;
    const { field, label: subject } = leaf;
    const entityAt = (address: Plain): Plain => {
      if (!isAddress(address)) throw refuse(`${subject} must name an entity by its address, not ${describe(address)}.`);
      const entity = this.#entityAt(address);
      if (entity === undefined) keep(`${subject} refers to "${writtenPath(address)}", which no longer exists.`);
      return entity ?? null;
    };
    let isOutdated = false;
    const report = ({ code, message }: Issue): void => {
      // A custom field may be rejecting a type that it no longer knows.
      isOutdated = code === 'unknown-field' || code === 'unknown-variant' || containsKind(field, ['custom']);
      if (!isOutdated) throw refuse(message);
      keep(message);
    };
    const prototypeNamed = (name: string): string | undefined => {
      if (canSpawn(world, name)) return world.getResource(Prototypes).definitionOf(name)?.name ?? name;
      keep(`${subject} names the prototype "${name}", which is missing or abstract.`);
      return undefined;
    };
    const plain = this.#entityLeaves.in(leaf) ? mapEntities(field, saved, registry, entityAt) : saved;
    const read = readValue(field, plain, [], { subject, registry, report });
    if (!isOutdated && !containsKind(field, ['prototype'])) return read;
    const rest = withoutOutdated(field, plain, { registry, prototypeNamed });
    // An option that lost its value gets the prototype's value instead of null.
    if (rest === undefined || (rest === null && plain !== null)) return undefined;
    return readValue(field, rest, [], { subject, registry, report: () => {} });
  }
}
