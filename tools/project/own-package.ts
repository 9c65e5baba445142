import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** The parts of a package.json that the tools read. */
export interface Manifest {
  name: string;
  version: string;
  description?: string;
  files?: string[];
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

/** The folder of the running copy of spawnwright: a checkout or an installed package. */
export const packageRoot: string = path.dirname(createRequire(import.meta.url).resolve('spawnwright/package.json'));

/** Reads the package.json in `folder`, with or without a byte-order mark. */
export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8').trimStart());
}
