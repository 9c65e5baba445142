import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import * as runtime from '../runtime/index.ts';
import { isNamedType } from '../runtime/reflect/registry/named-type.ts';
import { listSourceFiles } from './source-files.ts';

/** Where components live in a game. */
export const COMPONENTS_FOLDER = 'src/components';

const COMMENT_LINE = /^[ \t]*(\/\/|\/\*|\*).*$/gm;

/** The first matching `file:line` under src/. It is a text search, so it works on a broken or uninstalled game. */
export function findInCode(gameRoot: string, patternFor: (file: string) => string): string | undefined {
  const sources = path.join(gameRoot, 'src');
  for (const source of existsSync(sources) ? listSourceFiles(sources) : []) {
    if (!/\.[cm]?[jt]sx?$/.test(source)) continue;
    const file = `src/${source}`;
    const code = readFileSync(path.join(gameRoot, file), 'utf8').replace(COMMENT_LINE, '');
    const at = code.search(patternFor(file));
    if (at >= 0) return `${file}:${code.slice(0, at).split('\n').length}`;
  }
  return undefined;
}

/** Where the game uses the type name `name`: for a component or resource, or for anything that the components export. */
export function findDeclaration(gameRoot: string, name: string): string | undefined {
  const declared = String.raw`\b(component|resource)\(\s*['"]${name}['"]`;
  const exported = String.raw`\bexport\s+(const|let|function|class|enum|interface|type)\s+${name}\b`;
  return findInCode(gameRoot, (file) =>
    file.startsWith(`${COMPONENTS_FOLDER}/`) ? `${declared}|${exported}` : declared,
  );
}

/** Whether a built-in type has this name. A game's own type of the same name would shadow it in every file. */
export function isBuiltIn(name: string): boolean {
  return Object.values<unknown>(runtime).some((value) => isNamedType(value) && value.name === name);
}
