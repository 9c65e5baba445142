// `npm run pictures [name...]`: renders docs/pictures/<name>.yaml to docs/images/<name>.png, through `spawnwright view`.
// The name `inspector` takes a screenshot of a running template instead.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { root, setUpCheckout } from './checkout.mjs';

const SOURCES = path.join(root, 'docs/pictures');
const SIZE = { width: 800, height: 450 };
/** Software rendering of fog and transmission is slow. */
const PATIENCE = 180_000;

const scenes = readdirSync(SOURCES).flatMap((file) => (file.endsWith('.yaml') ? [file.slice(0, -5)] : []));
const known = [...scenes, 'inspector'];
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no docs/pictures/${unknown}.yaml. There are: ${known.join(', ')}.`);
  process.exit(2);
}

await setUpCheckout();
const { PNG } = createRequire(import.meta.url)('pngjs');
const { launchChromium } = await import('./chromium.mjs');
const { renderInspector } = await import('./inspector-picture.mjs');
const browser = await launchChromium();
try {
  for (const name of names) {
    const file = compact(await (name === 'inspector' ? renderInspector(browser) : render(name)));
    writeFileSync(path.join(root, 'docs/images', `${name}.png`), file);
    console.log(`docs/images/${name}.png: ${Math.round(file.length / 1000)} kB`);
  }
} finally {
  await browser.close();
}

/**
 * Takes a screenshot of the first complete frame. A file holds one prototype, with its own camera.
 * @param {string} name
 */
async function render(name) {
  const command = [path.join(root, 'dist/tools/cli/main.js'), 'view', `${name}.yaml`, '--root', SOURCES];
  const server = spawn(process.execPath, command, { cwd: root, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(server, 'close');
  const page = await browser.newPage({ viewport: SIZE });
  /** @type {string[]} */
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', ({ message }) => errors.push(message));
  try {
    await page.goto(await addressIn(server.stdout, name), { timeout: PATIENCE });
    await page.waitForSelector('html:not([data-state=loading])', { timeout: PATIENCE });
    if (errors.length > 0) throw new Error(`${name}.yaml could not be drawn:\n${errors.join('\n')}`);
    return await page.screenshot({ timeout: PATIENCE });
  } finally {
    await page.close();
    server.kill();
    await closed;
  }
}

/**
 * @param {NodeJS.ReadableStream} output
 * @param {string} name
 */
async function addressIn(output, name) {
  for await (const line of createInterface(output)) {
    const [address] = /http:\/\/\S+/.exec(line) ?? [];
    if (address) return address;
  }
  throw new Error(`${name}.yaml could not be shown, for the reason above.`);
}

/**
 * Encodes a PNG without alpha and with high compression, because the docs ship in the package.
 * @param {Buffer} screenshot
 */
function compact(screenshot) {
  return PNG.sync.write(PNG.sync.read(screenshot), { colorType: 2, deflateLevel: 9, deflateStrategy: 0 });
}
