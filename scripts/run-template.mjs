// `npm run template -- <name>`: serves a template in place. Further arguments go to Vite, such as `build` or `--port`.
import path from 'node:path';
import { node, root, setUpCheckout } from './checkout.mjs';
import { linkCheckout, templateNames, templatesFolder } from './templates.mjs';

const [name = '', ...args] = process.argv.slice(2);
if (!templateNames.includes(name)) {
  console.error(`Name a template: npm run template -- <${templateNames.join('|')}>`);
  process.exit(2);
}

await setUpCheckout();
linkCheckout();
// Vite does not notice that a linked package was rebuilt.
const fresh = args.includes('build') || args.includes('preview') ? [] : ['--force'];
await node(
  [path.join(root, 'node_modules/vite/bin/vite.js'), ...args, ...fresh, '--config', '../shared/vite.config.ts'],
  path.join(templatesFolder, name),
);
