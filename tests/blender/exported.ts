// What the export tests share: a game to export into, and ways to read what arrives there.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { validateBytes } from 'gltf-validator';
import { expect } from 'vitest';
import { cli, folder, listFiles } from '../support/index.ts';
import { inBlender } from './blender.ts';

/** Runs a script that has the functions of modelling.py, and saves to `home`, beside a folder of assets. */
export async function model<Result>(script: string): Promise<{ home: string; root: string; result: Result }> {
  const home = folder({ 'assets/.keep': '' });
  const preamble = `
import os
from modelling import *
from spawnwright.settings import write_settings
home = given
os.environ["XDG_CACHE_HOME"] = home + "/cache"
blend = home + "/world.blend"
`;
  return { home, root: path.join(home, 'assets'), result: await inBlender<Result>(preamble + script, { given: home }) };
}

export const exportedFiles = (root: string): string[] => listFiles(root).filter((file) => file !== '.keep');

export function gltfOf(root: string, file: string) {
  const bytes = readFileSync(path.join(root, file));
  return JSON.parse(bytes.toString('utf8', 20, 20 + bytes.readUInt32LE(12)));
}

/** Both Khronos's validator and `check --strict` must accept every file. */
export async function expectValid(root: string): Promise<void> {
  for (const file of listFiles(root).filter((name) => name.endsWith('.glb'))) {
    const read = (name: string) => new Uint8Array(readFileSync(path.join(root, name)));
    const { issues } = await validateBytes(read(file), {
      externalResourceFunction: async (uri: string) => read(path.join(path.dirname(file), decodeURIComponent(uri))),
    });
    const errors = issues.messages.filter(({ severity }) => severity === 0);
    expect(errors, file).toEqual([]);
  }
  const { status, output } = await cli(['check', '--strict', '--root', root]);
  expect(status, output).toBe(0);
}

export const near = (numbers: readonly number[]) => numbers.map((each) => expect.closeTo(each, 3));
