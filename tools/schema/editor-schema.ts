// The JSON Schema of a prototype file, for text editors. It may miss an error, but must never flag a valid file.
import type { Role } from '../../runtime/ecs/values/stored-type.ts';
import { InputButton } from '../../runtime/input/control-names.ts';
import { KEY_DOCS, KEYS, KEYS_OF } from '../../runtime/prototypes/check/keys.ts';
import { extensionOf } from '../../runtime/prototypes/library/asset-paths.ts';
import { type Field, type FieldOf, innerFields } from '../../runtime/reflect/fields/field.ts';
import { fieldOf, t } from '../../runtime/reflect/fields/t.ts';
import type { NamedType } from '../../runtime/reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import {
  patternFor,
  type Schema,
  type SchemaContext,
  schemaOf,
  UNOFFERED,
  unoffered,
} from '../../runtime/reflect/serialize/json-schema.ts';
import { COLOR_SPACES } from '../../runtime/reflect/serialize/read-leaves.ts';
import { Transform } from '../../runtime/scene/transform/transform.ts';
import { anyOf, EMPTY, FORMULA, keyed, languageDefinitions, listOf, ref } from './language-schema.ts';
import { bareNames, type ContentNames } from './names.ts';

const oneOfNames = (names: readonly string[]): Schema[] => (names.length > 0 ? [{ type: 'string', enum: names }] : []);

/** The types that files can set in this role. */
export function settableTypes(registry: TypeRegistry, role: Role): NamedType[] {
  return [...registry].filter((type) => type.role === role && !('computed' in type && type.computed));
}

export function editorSchema(registry: TypeRegistry, names: ContentNames): Schema {
  const definitions: Record<string, Schema> = {
    spawnable: nameSchema(
      [...names.spawnable, ...bareNames(names, /^(blueprints|(.*\/)?library)\//)],
      [...(names.aliases?.keys() ?? [])],
    ),
    template: anyOf(ref('spawnable'), ...oneOfNames(names.abstract), FORMULA),
    ...languageDefinitions(),
  };
  const context: SchemaContext = {
    registry,
    dropsTags: true,
    formula: FORMULA,
    prototypeName: ref('spawnable'),
    assetPath(extensions) {
      const name = `asset${extensions?.map((each) => `-${each.replace(/\W/g, '')}`).join('') ?? ''}`;
      // A path has too many valid spellings to list, so the schema only suggests paths, and the loader checks them.
      definitions[name] ??= anyOf(
        ...oneOfNames(names.assets.filter((file) => extensions?.includes(extensionOf(file)) ?? true)),
        { type: 'string' },
      );
      return ref(name);
    },
  };
  for (const role of ['component', 'resource'] as const) addValues(definitions, role, context);
  const { doc: _, ...translation } = (Transform.field as FieldOf<'struct'>).fields.get('translation')!;
  for (const [key, field] of [
    ['at', translation],
    ['degrees', fieldOf(t.vec3())],
  ] as const)
    definitions[key] = anyOf(schemaOf(field, `#/definitions/${key}/anyOf/0`, context), EMPTY);
  for (const kind of ['child', 'override'] as const) definitions[kind] = patchSchema(KEYS_OF[kind]);
  // One map for every kind of document lets an editor offer each key before it knows the kind.
  const keysBeside = (key: string, allowed: readonly string[]): Schema => ({
    if: { required: [key] },
    // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
    then: {
      propertyNames: { pattern: `^x-|${patternFor(allowed)}`, errorMessage: `This key cannot stand beside "${key}".` },
    },
  });
  definitions.prototype = {
    ...patchSchema(KEYS),
    allOf: [keysBeside('patch', KEYS_OF.patch), keysBeside('constants', ['constants', 'description', '$schema'])],
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Spawnwright prototypes',
    anyOf: [ref('prototype'), listOf(anyOf(ref('prototype'), EMPTY)), EMPTY],
    definitions,
  };
}

/** Accepts a known name. Paths and names with combining accents have many spellings, and are left to the loader. */
function nameSchema(names: readonly string[], former: readonly string[]): Schema {
  return anyOf(
    ...oneOfNames(names),
    ...oneOfNames(former).map(unoffered),
    unoffered({ type: 'string', pattern: '\\.[A-Za-z][A-Za-z0-9]*(#.*)?$|[\\u0300-\\u036f]' }),
  );
}

function addValues(definitions: Record<string, Schema>, role: Role, context: SchemaContext): void {
  const { registry } = context;
  const properties: [string, Schema][] = [];
  const patternProperties: Record<string, Schema> = {};
  const wholeValues: Schema[] = [];
  const [offered, others]: [string[], string[]] = [[], []];
  for (const type of settableTypes(registry, role)) {
    const name = registry.nameOf(type);
    let key = type.path.replace(/\W+/g, '-');
    while (key in definitions) key += '-';
    const value = schemaOf(type.field, `#/definitions/${key}/anyOf/0`, context);
    const description = type.doc ?? type.field.doc;
    definitions[key] = {
      ...(description !== undefined && { description }),
      anyOf: [value, EMPTY, unoffered({ type: 'object', maxProperties: 0 })],
    };
    const spellings = [...new Set([type.path, ...registry.aliasesOf(type)])].filter(
      (other) => other !== name && registry.find(other) === type,
    );
    properties.push([name, ref(key)]);
    if (spellings.length > 0) patternProperties[patternFor(spellings)] = ref(key);
    wholeValues.push({
      if: { properties: { type: { enum: [name, ...spellings] } }, required: ['type'] },
      // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
      then: { properties: { value: ref(key) } },
    });
    offered.push(name);
    others.push(...spellings);
  }
  definitions[`${role}Name`] = anyOf(...oneOfNames(offered), ...oneOfNames(others).map(unoffered));
  const entry = { ...keyed({ type: ref(`${role}Name`), value: {} }), required: ['type'], allOf: wholeValues };
  definitions[`${role}s`] = anyOf(
    { type: 'object', properties: Object.fromEntries(properties), patternProperties, additionalProperties: false },
    listOf(entry),
    EMPTY,
    FORMULA,
  );
}

function patchSchema(keys: readonly string[]): Schema {
  const oneOrMore = (item: Schema, ...more: Schema[]): Schema => anyOf(listOf(item), item, ...more, EMPTY);
  const templates = oneOrMore(ref('template'), unoffered({ type: 'string', pattern: ',|^\\s|\\s$|^$' }));
  const all: Record<keyof typeof KEY_DOCS, Schema> = {
    name: anyOf({ type: 'string' }, FORMULA),
    description: { type: ['string', 'null'] },
    abstract: { type: ['boolean', 'null'] },
    templates,
    template: { ...templates, ...UNOFFERED },
    components: ref('components'),
    resources: ref('resources'),
    remove: oneOrMore(ref('componentName')),
    removeChildren: oneOrMore({ type: 'string' }),
    children: anyOf(listOf(anyOf(ref('template'), ref('child'))), EMPTY),
    overrides: anyOf({ type: 'object', additionalProperties: anyOf(ref('override'), EMPTY) }, EMPTY),
    $schema: UNOFFERED,
    aliases: oneOrMore({ type: 'string' }),
    patch: ref('template'),
    params: ref('params'),
    with: anyOf({ type: 'object' }, EMPTY, FORMULA),
    for: ref('for'),
    if: anyOf({ type: 'boolean' }, FORMULA),
    at: ref('at'),
    degrees: ref('degrees'),
    grid: ref('grid'),
    constants: { type: ['object', 'null'] },
  };
  return keyed(
    Object.fromEntries((keys as (keyof typeof all)[]).map((key) => [key, { description: KEY_DOCS[key], ...all[key] }])),
  );
}

/** The `!Variant` tags that files can use, as the `yaml.customTags` setting lists them. */
export function customTags(registry: TypeRegistry): string[] {
  const tags = new Set(COLOR_SPACES.map((space) => `!${space} mapping`));
  const visit = (field: Field): void => {
    // Input button names are never written as tags, and would flood the settings.
    for (const [name, payload] of field.kind === 'enum' && field.declared !== InputButton ? field.variants : []) {
      tags.add(`!${name} scalar`);
      if (payload) tags.add(`!${name} mapping`);
      if (payload && payload.kind !== 'struct') tags.add(`!${name} sequence`);
    }
    innerFields(field).forEach(visit);
  };
  for (const type of registry) visit(type.field);
  return [...tags].sort();
}
