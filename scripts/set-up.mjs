// The first step of `npm test`, so that it works in a fresh clone.
import { setUpCheckout } from './checkout.mjs';
import { linkCheckout } from './templates.mjs';

await setUpCheckout();
// Tests that compile or run a template outside Vitest need it to find the package.
linkCheckout();

// Imported only now, since it needs what has just been installed.
const { findChromium } = await import('./chromium.mjs');
try {
  findChromium();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
