import { SpawnwrightError } from '../runtime/reflect/error.ts';

const TYPE_NAME = /^[A-Z][A-Za-z0-9]*$/;
/** Windows has devices by these names, whatever the extension, and cannot check out a project with such a file. */
const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** The file name for a type name: `HitPoints` gives `hit-points`, and `NPCBrain` gives `npc-brain`. */
export function toKebabCase(typeName: string): string {
  return typeName.replace(/(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-').toLowerCase();
}

function toPascalCase(text: string): string {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z0-9]+/g) ?? [];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** Throws unless `name` can serve as a TypeScript constant, a YAML key and a file name. `kind` is what it would name. */
export function checkTypeName(kind: string, name: string): void {
  if (!TYPE_NAME.test(name)) {
    const repaired = toPascalCase(name);
    const advice = TYPE_NAME.test(repaired) ? ` Try ${repaired}.` : '';
    throw new SpawnwrightError(
      'usage',
      `"${name}" cannot name a ${kind}: use the letters A to Z and digits, starting with a capital.${advice}`,
    );
  }
  const stem = toKebabCase(name);
  if (DEVICE_NAME.test(stem)) {
    throw new SpawnwrightError('usage', `"${name}" cannot name a ${kind}: Windows allows no file called ${stem}.ts.`);
  }
}
