import { isList, isMap, type Plain } from '../../runtime/core/plain.ts';
import type { ParameterInfo } from '../../runtime/prototypes/definition.ts';
import { containsKind } from '../../runtime/reflect/fields/field.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { bareNames, type ContentNames, type ParametersByName, parametersByAnyName } from './names.ts';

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

function parameterMember(name: string, { kind, oneOf, min, max, doc }: ParameterInfo, initial?: string): string {
  const sentences = [
    doc?.trim().replace(/[^.!?]$/, '$&.'),
    min !== undefined && `At least ${min}.`,
    max !== undefined && `At most ${max}.`,
    initial !== undefined && `Default: ${initial.slice(0, 200)}.`,
  ];
  const comment = commentText(sentences.filter(Boolean).join(' '));
  const type = oneOf ? oneOf.map(literalType).join(' | ') || 'never' : TYPES[kind];
  return `${comment && `      /** ${comment} */\n`}      ${JSON.stringify(name)}: ${type};\n`;
}

/** Prototypes whose parameters differ only in their defaults share one type, which keeps a thousand of them quick to compile. */
function parameterTypes(names: ContentNames): string[] {
  const groups = new Map<string, [string, ParametersByName][]>();
  for (const entry of parametersByAnyName(names)) {
    const key = Object.entries(entry[1])
      .map(([name, info]) => parameterMember(name, info))
      .join('');
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  return [...groups.values()].flatMap((group) => {
    const [first, parameters] = group[0]!;
    const members = Object.entries(parameters).map(([name, info]) => {
      const defaults = new Set(group.map(([, each]) => JSON.stringify(each[name]!.value)));
      return parameterMember(name, info, defaults.size === 1 ? [...defaults][0] : undefined);
    });
    const typeOf = (i: number): string =>
      i === 0 ? `{\n${members.join('')}    }` : `PrototypeParams[${JSON.stringify(first)}]`;
    return group.map(([name], i) => `    ${JSON.stringify(name)}: ${typeOf(i)};\n`);
  });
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
  const parameters = parameterTypes(names);
  return `// Written by \`spawnwright schema\` and the dev server. Do not edit.
import 'spawnwright';

declare module 'spawnwright' {
  interface PrototypeNames {
${all.map((name) => `    ${JSON.stringify(name)}: true;\n`).join('')}${aliases.join('')}  }
${parameters.length > 0 ? `  interface PrototypeParams {\n${parameters.join('')}  }\n` : ''}${accessors.length > 0 ? `  interface FieldAccessors<V, I> {\n${accessors.join('')}  }\n` : ''}}
`;
}
