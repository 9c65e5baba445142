import { readFileSync } from 'node:fs';

const root = new URL('../../', import.meta.url);

/** @type {{ name: string, exports: Record<string, string | { default?: string }> }} */
const manifest = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));

/** The source file of each entry point, by the name that a game imports, such as `spawnwright/physics`. */
export const entryPoints = new Map(
  Object.entries(manifest.exports).flatMap(([subpath, target]) => {
    if (typeof target === 'string' || !target.default) return [];
    const source = target.default.replace('./dist/', './').replace(/\.js$/, '.ts');
    return [/** @type {const} */ ([manifest.name + subpath.slice(1), new URL(source, root)])];
  }),
);
