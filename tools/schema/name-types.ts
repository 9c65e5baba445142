import { isList, isMap, type Plain } from '../../runtime/core/plain.ts';
import type { ParameterInfo } from '../../runtime/prototypes/definition.ts';
import { containsKind } from '../../runtime/reflect/fields/field.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { bareNames, type ContentNames, parametersByAnyName } from './names.ts';

/** The fields of the game's own types that accept several input forms, such as `[1, 2, 3]` for a vector. */
function accessorNames(registry: TypeRegistry): string[] {
  const names = [...registry].flatMap(({ path, role, field }) =>
    field.kind === 'struct' && /^(component|resource)$/.test(role) && !path.startsWith('spawnwright::')
      ? [...field.fields].filter(([, inner]) => containsKind(inner, ['vector', 'quat', 'color', 'timer', 'stopwatch']))
      : [],
  );
  return [...new Set(names.map(([name]) => name))].sort();
}

const TYPES: Readonly<Record<ParameterInfo['kind'], string>> = {
  number: 'number',
  boolean: 'boolean',
  text: 'string',
  list: 'readonly unknown[]',
  map: 'object',
  any: 'unknown',
};

/** Returns the type that only this value has. */
function literalType(value: Plain): string {
  if (isList(value)) return `readonly [${value.map(literalType).join(', ')}]`;
  // Infinity has no type of its own.
  if (value === 'Infinity' || value === '-Infinity') return `number | "${value}"`;
  if (!isMap(value)) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, part]) => `${JSON.stringify(key)}: ${literalType(part)}`)
    .join('; ')} }`;
}

/** A designer's text must neither end the comment nor start a tag in it. */
function commentText(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replaceAll('*/', '*\\/')
    .replace(/(^| )@/g, '$1\\@');
}

function parameterMember([name, { value, kind, oneOf, min, max, doc }]: [string, ParameterInfo]): string {
  const sentences = [
    doc?.trim().replace(/[^.!?]$/, '$&.'),
    min !== undefined && `At least ${min}.`,
    max !== undefined && `At most ${max}.`,
    `Default: ${JSON.stringify(value).slice(0, 200)}.`,
  ];
  const type = oneOf ? oneOf.map(literalType).join(' | ') || 'never' : TYPES[kind];
  return `      /** ${commentText(sentences.filter(Boolean).join(' '))} */\n      ${JSON.stringify(name)}: ${type};\n`;
}

/**
 * Generates names.d.ts, which makes a misspelt prototype or parameter a compile error and lets views accept every input form.
 */
export function nameTypes(names: ContentNames, registry: TypeRegistry): string {
  const accessors = accessorNames(registry)
    .map((name) => JSON.stringify(name))
    .map((key) => `    ${key}: { get ${key}(): V; set ${key}(input: V | I) };\n`);
  const all = [...names.spawnable, ...bareNames(names, /^(blueprints|library|models\/library)\//)].sort();
  const spawnable = new Set(all);
  const aliases = [...(names.aliases ?? [])]
    .filter(([alias, name]) => spawnable.has(name) && !spawnable.has(alias))
    .map(
      ([alias, name]) =>
        `    /** @deprecated Now named ${commentText(name)}. */\n    ${JSON.stringify(alias)}: true;\n`,
    );
  const parameters = [...parametersByAnyName(names)].map(
    ([name, byName]) =>
      `    ${JSON.stringify(name)}: {\n${Object.entries(byName).map(parameterMember).join('')}    };\n`,
  );
  return `// Written by \`spawnwright schema\` and the dev server. Do not edit.
import 'spawnwright';

declare module 'spawnwright' {
  interface PrototypeNames {
${all.map((name) => `    ${JSON.stringify(name)}: true;\n`).join('')}${aliases.join('')}  }
${parameters.length > 0 ? `  interface PrototypeParams {\n${parameters.join('')}  }\n` : ''}${accessors.length > 0 ? `  interface FieldAccessors<V, I> {\n${accessors.join('')}  }\n` : ''}}
`;
}
