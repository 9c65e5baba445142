import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as runtime from '../../runtime/index.ts';
import { isNamedType } from '../../runtime/reflect/named-type.ts';
import { listSourceFiles } from '../source-files.ts';

/** Where components live in a game. */
export const COMPONENTS_FOLDER = 'src/components';

const COMMENT_LINE = /^[ \t]*(\/\/|\/\*|\*).*$/gm;

/**
 * The `file:line` at which the game already uses the type name `name`: for a component or resource anywhere, or for
 * anything that the components' index exports. Reads the text, so it works on a game that is not installed or is broken.
 */
export function findDeclaration(gameRoot: string, name: string): string | undefined {
  const declared = String.raw`\b(component|resource)\(\s*['"]${name}['"]`;
  const exported = String.raw`\bexport\s+(const|let|function|class|enum|interface|type)\s+${name}\b`;
  for (const source of listSourceFiles(path.join(gameRoot, 'src'))) {
    if (!/\.[cm]?[jt]sx?$/.test(source)) continue;
    const file = `src/${source}`;
    const code = readFileSync(path.join(gameRoot, file), 'utf8').replace(COMMENT_LINE, '');
    const at = code.search(file.startsWith(`${COMPONENTS_FOLDER}/`) ? `${declared}|${exported}` : declared);
    if (at >= 0) return `${file}:${code.slice(0, at).split('\n').length}`;
  }
  return undefined;
}

/** Whether files know a built-in type as `name`. A game's own type of that name would hide it from them all. */
export function isBuiltIn(name: string): boolean {
  return Object.values<unknown>(runtime).some((value) => isNamedType(value) && value.name === name);
}
