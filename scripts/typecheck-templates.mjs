// Type-checks each template as a game would: against the built declarations, with the names of its own prototypes.
// Arguments choose templates.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { node, root, setUpCheckout } from './checkout.mjs';
import { linkCheckout, templateNames, templatesFolder } from './templates.mjs';

await setUpCheckout();
linkCheckout();

const projects = path.join(templatesFolder, 'node_modules/.cache');
mkdirSync(projects, { recursive: true });
for (const name of process.argv.length > 2 ? process.argv.slice(2) : templateNames) {
  const include = [`${name}/src`, `${name}/tests`, `${name}/.spawnwright/*.d.ts`, 'shared/vite.config.ts'];
  const project = path.join(projects, `tsconfig.${name}.json`);
  const settings = { extends: '../../shared/tsconfig.json', include: include.map((each) => `../../${each}`) };
  writeFileSync(project, JSON.stringify(settings));
  await node([path.join(root, 'node_modules/typescript/bin/tsc'), '--project', project]);
}
