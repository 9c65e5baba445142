import { SpawnwrightError } from '../runtime/core/error.ts';

const TYPE_NAME = /^[A-Z][A-Za-z0-9]*$/;
/** Reserved device names on Windows. With any extension, such a file breaks a checkout there. */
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

/** The words that cannot name a constant in a module, and those that a new system's file imports. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield query system`.split(/\s+/),
);

/** The constant for a system: `Regenerate` gives `regenerate`, and `AIThink` gives `aiThink`. Throws if there is none. */
export function toSystemName(given: string): string {
  const capitalised = given.replace(/^[a-z]/, (letter) => letter.toUpperCase());
  checkTypeName('system', TYPE_NAME.test(capitalised) ? capitalised : given);
  const name = given.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
  if (!RESERVED.has(name)) return name;
  throw new SpawnwrightError('usage', `"${given}" cannot name a system: \`${name}\` has a meaning in its file.`);
}

const NOT_A_PROTOTYPE_NAME: [pattern: RegExp, reason: string][] = [
  [/^$/, 'it is empty'],
  [/[\p{Cc}\u2028\u2029]/u, 'it has a line break or another control character'],
  [/^stock\//, 'names that start with stock/ are those of the stock library'],
  [/\.(ya?ml|json|glb|gltf)(#.*)?$/i, 'it would be taken for the path of a file'],
];

/** Validates and normalizes a prototype name: one line of text that cannot be mistaken for a path or a stock name. */
export function toPrototypeName(kind: string, given: string): string {
  const name = given.trim().normalize();
  const reason = NOT_A_PROTOTYPE_NAME.find(([pattern]) => pattern.test(name))?.[1];
  if (reason) throw new SpawnwrightError('usage', `${JSON.stringify(given)} cannot name a ${kind}: ${reason}.`);
  return name;
}

/** In characters of up to four bytes each, since file systems allow 255 bytes. */
const LONGEST_STEM = 50;

/** A file name that every system allows, for any text: `Zoë's Cave` gives `zoes-cave`. */
export function toFileStem(text: string, fallback: string): string {
  const plain = text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f'’]/g, '')
    .normalize();
  const words = toKebabCase([...plain].slice(0, LONGEST_STEM).join('')).match(/[\p{L}\p{M}\p{N}]+/gu);
  const stem = words?.join('-') ?? fallback;
  return DEVICE_NAME.test(stem) ? `${stem}-${fallback}` : stem;
}
