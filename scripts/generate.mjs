// `npm run generate`: rewrites the committed files that come from the registry: the component reference, and the schema
// that each template carries. It prints each file that was out of date.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { node, root, setUpCheckout } from './checkout.mjs';
import { componentReference } from './generate/component-reference.mjs';
import { templateNames, templatesFolder } from './templates.mjs';

await setUpCheckout();

/** @param {string} file */
const built = (file) => import(pathToFileURL(path.join(root, 'dist', file)).href);
/** @type {typeof import('../runtime/index.ts')} */
const runtime = await built('runtime/index.js');
/** @type {typeof import('../tools/project/write-file.ts')} */
const { writeIfChanged } = await built('tools/project/write-file.js');

if (writeIfChanged(path.join(root, 'docs/components.md'), componentReference(runtime)))
  console.log('Wrote docs/components.md');
for (const template of templateNames) {
  await node([path.join(root, 'dist/tools/cli/main.js'), 'schema'], path.join(templatesFolder, template));
}
