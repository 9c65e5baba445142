// `npm run art`: generates the models, images and sounds of every template, each from its script in scripts/art/.
import { readdirSync } from 'node:fs';

const folder = new URL('art/', import.meta.url);
for (const file of readdirSync(folder)) if (file.endsWith('.mjs')) await import(new URL(file, folder).href);
