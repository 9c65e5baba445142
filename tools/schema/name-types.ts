import { containsKind } from '../../runtime/reflect/fields/field.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { bareNames, type ContentNames } from './names.ts';

/** The fields of the game's own types that accept several input forms, such as `[1, 2, 3]` for a vector. */
function accessorNames(registry: TypeRegistry): string[] {
  const names = [...registry].flatMap(({ path, role, field }) =>
    field.kind === 'struct' && /^(component|resource)$/.test(role) && !path.startsWith('spawnwright::')
      ? [...field.fields].filter(([, inner]) => containsKind(inner, ['vector', 'quat', 'color', 'timer', 'stopwatch']))
      : [],
  );
  return [...new Set(names.map(([name]) => name))].sort();
}

/**
 * Generates names.d.ts, which makes a misspelt prototype name a compile error and lets views accept every input form.
 */
export function nameTypes(names: ContentNames, registry: TypeRegistry): string {
  const accessors = accessorNames(registry)
    .map((name) => JSON.stringify(name))
    .map((key) => `    ${key}: { get ${key}(): V; set ${key}(input: V | I) };\n`);
  const all = [...names.spawnable, ...bareNames(names, /^(blueprints|library|models\/library)\//)].sort();
  return `// Written by \`spawnwright schema\` and the dev server. Do not edit.
import 'spawnwright';

declare module 'spawnwright' {
  interface PrototypeNames {
${all.map((name) => `    ${JSON.stringify(name)}: true;\n`).join('')}  }
${accessors.length > 0 ? `  interface FieldAccessors<V, I> {\n${accessors.join('')}  }\n` : ''}}
`;
}
