// `npm run bench`: builds the package, strips the types from bench/, and runs it. Arguments go to bench/main.ts.
import path from 'node:path';
import { node, root, setUpCheckout } from './checkout.mjs';

await setUpCheckout();

const { build } = await import('rolldown');
const bench = path.join(root, 'bench');
await build({
  input: ['main.ts', 'ecs/worker.ts', 'load/worker.ts'].map((entry) => path.join(bench, entry)),
  platform: 'node',
  // Packages stay as they are published, ours too, so that what is measured is what a game gets.
  external: (id) => !id.startsWith('.') && !path.isAbsolute(id),
  tsconfig: false,
  output: { dir: path.join(bench, 'dist'), preserveModules: true, preserveModulesRoot: root, cleanDir: true },
});
await node([path.join(bench, 'dist/bench/main.js'), ...process.argv.slice(2)], process.env.INIT_CWD ?? root);
