// What the settings of the pages have in common.
import type { App, Plugin } from 'spawnwright';
import { type TestGame, testGame } from 'spawnwright/testing';
import { expect, onTestFinished, vi } from 'vitest';
import { isMap, isScalar, parseDocument, stringify } from 'yaml';
import { type Files, folder } from '../support/folder.ts';
import { type Block, blocksOf, slugOf } from './manual.ts';

/** The game that a page's examples assume. */
export interface Setting {
  page: string;
  types?: Parameters<App['register']>;
  plugin?: Plugin;
  /** Its assets, beside the prototypes on the page. */
  files?: Files;
}

export const gameOf =
  ({ types = [], plugin }: Setting): Plugin =>
  (app) =>
    plugin ? app.register(...types).addPlugins(plugin) : app.register(...types);

/** A block that starts with a component's name is what stands under `components`. A material gets a mesh to be on. */
function prototypeFile({ text }: Block): string {
  const { contents } = parseDocument(text);
  const key = isMap(contents) && contents.items[0]?.key;
  if (!isScalar(key) || !/^[A-Z]/.test(String(key.value))) return text;
  return stringify({ ...(key.value === 'StandardMaterial' && { templates: ['stock/Cube'] }), components: contents });
}

/** A folder with the setting's assets and the page's prototypes. */
export function assetsOf({ page, files }: Setting): string {
  const examples = blocksOf(page).filter(({ role }) => role === 'prototypes');
  const named = examples.map((block) => [`${slugOf(block)}.${block.language}`, prototypeFile(block)]);
  return folder({ ...files, ...Object.fromEntries(named) });
}

/** Starts the game. A warning from it fails the test. */
export function start(setting: Setting): TestGame {
  const play = testGame(gameOf(setting), { root: assetsOf(setting) });
  const warnings: string[] = [];
  play.world.onWarning = (message) => warnings.push(message);
  onTestFinished(() => expect(warnings).toEqual([]));
  return play;
}

/** The arguments of each `console.log` from now to the end of the test. */
export function logged(): unknown[][] {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  return log.mock.calls;
}
