// Node module hooks that load the product's TypeScript as native ES modules. In Vitest's own module runner each use of
// an import is a call to a getter, which makes a game's frame several times slower.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'rolldown/utils';
import { dracoDecoderSource } from '../../scripts/build/bundle-draco.mjs';
import { entryPoints } from './entry-points.mjs';

const DIST = new URL('../../dist/', import.meta.url).href;
const DRACO = 'source-loader:draco-decoder';

/** @type {import('node:module').ResolveHook} */
export function resolve(specifier, context, next) {
  // The one module that has no source file: the build generates it.
  if (specifier === '#draco-decoder') return { url: DRACO, shortCircuit: true };
  const source = context.parentURL?.endsWith('.ts') ? entryPoints.get(specifier) : undefined;
  return next(source?.href ?? specifier, context);
}

let mayLoadDist = true;

/** @type {import('node:module').InitializeHook<{ mayLoadDist: boolean }>} */
export function initialize(data) {
  ({ mayLoadDist } = data);
}

/** @type {import('node:module').LoadHook} */
export function load(url, context, next) {
  if (url === DRACO) return { format: 'module', source: dracoDecoderSource(), shortCircuit: true };
  if (!mayLoadDist && url.startsWith(DIST)) throw new Error(`A unit test may not import ${url}. Import the source.`);
  if (!url.endsWith('.ts')) return next(url, context);

  const file = fileURLToPath(url);
  const options = { sourcemap: true, tsconfig: false, typescript: { onlyRemoveTypeImports: true } };
  const { code, map, errors } = transformSync(file, readFileSync(file, 'utf8'), options);
  if (errors.length > 0) throw new SyntaxError(errors.map(({ message }) => message).join('\n'));
  const encoded = Buffer.from(JSON.stringify({ ...map, sourcesContent: undefined })).toString('base64');
  const source = `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
  return { format: 'module', source, shortCircuit: true };
}
