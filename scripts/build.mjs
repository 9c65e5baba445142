// `npm run build`: compiles to dist/. Prints nothing unless it fails, since `npm pack` runs it too.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { addDracoDecoder } from './build/bundle-draco.mjs';
import { addBundledLibraries } from './build/bundle-libraries.mjs';
import { mirror } from './build/mirror.mjs';
import { root } from './checkout.mjs';

const compiler = path.join(root, 'node_modules/typescript/bin/tsc');
if (!existsSync(compiler)) {
  console.error('The dependencies are not installed. Run `npm install` first.');
  process.exit(1);
}

// The output is made beside dist/ and then moved in, so a program that runs from dist/ never finds it incomplete.
const cache = path.join(root, '.cache');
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
  }
} finally {
  rmSync(stage, { recursive: true, force: true });
}
