import { bareNames, type Names } from './names.ts';

/** A declaration file that makes a misspelt prototype name a compile error. */
export function nameTypes(names: Names): string {
  const all = [...names.spawnable, ...bareNames(names, /^(blueprints|library|models\/library)\//)].sort();
  return `// Written by \`spawnwright schema\` and the dev server. Do not edit.
import 'spawnwright';

declare module 'spawnwright' {
  interface PrototypeNames {
${all.map((name) => `    ${JSON.stringify(name)}: true;\n`).join('')}  }
}
`;
}
