// `npm run build`: compiles to dist/, unless that is up to date. Prints nothing unless it fails, since `npm pack` runs it too.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { addDracoDecoder } from './build/bundle-draco.mjs';
import { addBundledLibraries } from './build/bundle-libraries.mjs';
import { fingerprint } from './build/fingerprint.mjs';
import { mirror } from './build/mirror.mjs';
import { root } from './checkout.mjs';

const SOURCES = ['runtime', 'tools', 'generators', 'scripts/build', 'scripts/build.mjs'];
const SETTINGS = ['tsconfig.build.json', 'package.json', 'package-lock.json', 'node_modules/.package-lock.json'];

const compiler = path.join(root, 'node_modules/typescript/bin/tsc');
if (!existsSync(compiler)) {
  console.error('The dependencies are not installed. Run `npm install` first.');
  process.exit(1);
}

// `npm test`, `npm pack` and an install from git each ask for a build, mostly when nothing has changed.
const cache = path.join(root, '.cache');
const stamp = path.join(cache, 'last-build');
const inputs = fingerprint(root, [...SOURCES, ...SETTINGS]);
if (existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs + fingerprint(root, ['dist'])) process.exit(0);

// The output is built in a staging folder and then moved in, so a program that runs from dist/ never finds it incomplete.
mkdirSync(cache, { recursive: true });
const stage = mkdtempSync(path.join(cache, 'build-'));
try {
  const { status } = spawnSync(process.execPath, [compiler, '--project', 'tsconfig.build.json', '--outDir', stage], {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  process.exitCode = status === 0 ? 0 : 1;

  // Type errors fail the build but still give output; a broken configuration gives none.
  const bin = path.join(stage, 'tools/cli/main.js');
  if (existsSync(bin)) {
    chmodSync(bin, 0o755);
    await addBundledLibraries(stage, cache);
    addDracoDecoder(stage);
    cpSync(path.join(root, 'tools/blender'), path.join(stage, 'tools/blender'), {
      recursive: true,
      filter: (file) => path.basename(file) !== '__pycache__',
    });
    mirror(stage, path.join(root, 'dist'));
    if (status === 0) writeFileSync(stamp, inputs + fingerprint(root, ['dist']));
  }
} finally {
  rmSync(stage, { recursive: true, force: true });
}
