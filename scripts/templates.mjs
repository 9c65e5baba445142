// Helpers that let a template run in place, without an install of its own.
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { root } from './checkout.mjs';

export const templatesFolder = path.join(root, 'templates');

/** The folders of templates/ that are games. */
export const templateNames = readdirSync(templatesFolder).filter(
  (name) => name !== 'shared' && existsSync(path.join(templatesFolder, name, 'package.json')),
);

/** Lets the templates import this checkout as `spawnwright`. They find every other package further up. */
export function linkCheckout() {
  const link = path.join(templatesFolder, 'node_modules/spawnwright');
  if (existsSync(link)) return;
  mkdirSync(path.dirname(link), { recursive: true });
  // If the checkout has moved, a broken symlink is still there.
  rmSync(link, { force: true });
  symlinkSync(root, link, 'junction');
}
