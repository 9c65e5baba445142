import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../checkout.mjs';
import { licenceNotices } from './licence-notices.mjs';

const ENTRY = 'generators/libraries.ts';
/** The files that decide what the bundle holds. */
const INPUTS = [ENTRY, 'package-lock.json', 'scripts/build/bundle-libraries.mjs', 'scripts/build/licence-notices.mjs'];
const CACHE_PREFIX = 'libraries-';

const NO_INSTALLER = `
  export class FlyRepository {}
  export function flyImport(name) { throw new Error('This copy of Yeoman cannot install ' + name); }
`;

/**
 * Yeoman can download missing generators, and depends on all of npm's installer to do so. Ours are never missing.
 * @type {import('rolldown').Plugin}
 */
const withoutInstaller = {
  name: 'without-installer',
  resolveId: { filter: { id: /^fly-import$/ }, handler: () => '\0no-installer' },
  load: { filter: { id: /no-installer$/ }, handler: () => NO_INSTALLER },
};

/**
 * @param {string} folder
 * @returns {Promise<void>}
 */
async function bundle(folder) {
  const { build } = await import('rolldown');
  const { output } = await build({
    input: { index: ENTRY },
    cwd: root,
    platform: 'node',
    plugins: [withoutInstaller],
    logLevel: 'silent',
    output: { dir: path.join(folder, 'lib'), format: 'esm', minify: true },
  });
  const moduleFiles = output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
  writeFileSync(path.join(folder, 'LICENSES.txt'), licenceNotices(moduleFiles));

  // Yeoman reads its own version from ../package.json as it loads.
  const { version } = JSON.parse(readFileSync(path.join(root, 'node_modules/yeoman-environment/package.json'), 'utf8'));
  writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify({ type: 'module', version })}\n`);
}

/**
 * Puts the libraries that only the generators need into `output`/bundled, and points the compiled generators at them,
 * so that a game installs none of them. The bundle is rebuilt only when its inputs change.
 * @param {string} output
 * @param {string} cache
 * @returns {Promise<void>}
 */
export async function addBundledLibraries(output, cache) {
  const hash = createHash('sha256');
  for (const file of INPUTS) hash.update(readFileSync(path.join(root, file)));
  const cached = path.join(cache, CACHE_PREFIX + hash.digest('hex').slice(0, 16));

  // package.json is written last, so a bundle that was interrupted does not count.
  if (!existsSync(path.join(cached, 'package.json'))) {
    for (const name of readdirSync(cache)) {
      const stale = name.startsWith(CACHE_PREFIX) && name !== path.basename(cached);
      if (stale) rmSync(path.join(cache, name), { recursive: true, force: true });
    }
    await bundle(cached);
  }
  cpSync(cached, path.join(output, 'bundled'), { recursive: true });
  writeFileSync(path.join(output, ENTRY.replace(/\.ts$/, '.js')), "export * from '../bundled/lib/index.js';\n");
}
