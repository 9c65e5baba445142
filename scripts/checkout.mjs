// Runs straight after `git clone`, so it imports nothing that has to be installed or compiled.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of this repository. */
export const root = path.resolve(fileURLToPath(import.meta.url), '../..');

/**
 * Runs Node with inherited stdio. If it fails, this process exits with the same code; the child has printed the error.
 * @param {string[]} args
 * @param {string} [cwd]
 * @returns {Promise<void>}
 */
export async function node(args, cwd = root) {
  const child = spawn(process.execPath, args, { cwd, stdio: 'inherit' });
  const stop = () => child.kill();
  process.once('SIGTERM', stop);
  const [code] = await once(child, 'exit');
  process.off('SIGTERM', stop);
  if (code !== 0) process.exit(code ?? 1);
}

/**
 * Runs the npm that started this script. Running its JavaScript file needs no shell, even on Windows.
 * @param {string[]} args
 * @param {string} cwd
 * @returns {Promise<void>}
 */
function npm(args, cwd) {
  const script = process.env.npm_execpath ?? '';
  if (path.basename(script) !== 'npm-cli.js') {
    console.error('Start this script through npm, as in `npm start` or `npm test`.');
    process.exit(2);
  }
  return node([script, ...args], cwd);
}

/**
 * Whether the last complete install in `folder` has every dependency that package.json and the lock file now list.
 * @param {string} folder
 * @returns {boolean}
 */
function isInstalled(folder) {
  // npm writes the last of these only when an install has succeeded.
  const files = ['package.json', 'package-lock.json', 'node_modules/.package-lock.json'].map((name) =>
    path.join(folder, name),
  );
  if (!files.every((file) => existsSync(file))) return false;
  try {
    const [manifest, locked, installed] = files.map((file) => JSON.parse(readFileSync(file, 'utf8')));
    return ['dependencies', 'devDependencies'].every((group) =>
      Object.entries(manifest[group] ?? {}).every(([name, range]) => {
        const key = `node_modules/${name}`;
        return (
          locked.packages[''][group]?.[name] === range &&
          locked.packages[key]?.version === installed.packages[key]?.version &&
          existsSync(path.join(folder, key))
        );
      }),
    );
  } catch {
    // npm repairs a broken lock file, and explains a broken package.json.
    return false;
  }
}

/**
 * Installs the dependencies of `folder`, unless they are all there.
 * @param {string} folder
 * @param {string[]} [flags]
 * @returns {Promise<void>}
 */
export async function installMissing(folder, flags = []) {
  if (isInstalled(folder)) return;
  console.log(`Installing the dependencies of ${path.basename(folder)}...`);
  await npm(['install', '--include=dev', '--no-audit', '--no-fund', ...flags], folder);
}

/**
 * Installs what is missing and brings dist/ up to date, leaving every tracked file as it is.
 * @returns {Promise<void>}
 */
export async function setUpCheckout() {
  await installMissing(root, ['--no-save', '--ignore-scripts']);
  await node([path.join(root, 'scripts/build.mjs')]);
}
