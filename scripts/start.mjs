// `npm start`: scaffolds the default game into playground/ and serves it. Arguments go to Vite.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { installMissing, node, root, setUpCheckout } from './checkout.mjs';

const game = path.join(root, 'playground');

await setUpCheckout();

/** @type {typeof import('../generators/run.ts')} */
const { runGenerator } = await import(pathToFileURL(path.join(root, 'dist/generators/run.js')).href);
try {
  // Once the game exists it is the user's: only its copy of the runtime follows this checkout.
  if (existsSync(path.join(game, 'package.json'))) await runGenerator('update', { from: game });
  else await runGenerator('app', { directory: game, yes: true, install: false, git: false, skipNextSteps: true });
} catch (error) {
  if (!(error instanceof Error && error.name === 'SpawnwrightError')) throw error;
  console.error(error.message);
  // A playground may get its runtime from another source, such as a git URL.
  if (!('code' in error && error.code === 'not-vendored')) process.exit(1);
}

await installMissing(game);
console.log(`\nThe game is in ${game}. Edit assets/ and src/ there; delete the folder to start again.`);
await node(
  [path.join(game, 'node_modules/vite/bin/vite.js'), '--clearScreen', 'false', ...process.argv.slice(2)],
  game,
);
