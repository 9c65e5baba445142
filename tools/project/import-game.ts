import { existsSync } from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { InlineConfig, Plugin as VitePlugin } from 'vite';
import type { App, Plugin } from '../../runtime/app/app.ts';
import { messageOf, SpawnwrightError } from '../../runtime/core/error.ts';
import { createApp } from '../../runtime/create-app.ts';
import type { ProjectLayout } from './layout.ts';
import { folderWithPackages, importVite, isInstalledIn } from './peer-dependencies.ts';

/** The parts of a game's Vite configuration that affect how its imports resolve. */
export type ImportSettings = Pick<InlineConfig, 'resolve' | 'define'>;

const RUNNING = '\0running:';

/** Resolves `spawnwright` to the running copy, so that the game and the tools share the same classes. */
const runningCopy: VitePlugin = {
  name: 'spawnwright:running-copy',
  enforce: 'pre',
  configEnvironment: () => ({ resolve: { noExternal: ['spawnwright'] } }),
  resolveId: (id) => (/^spawnwright($|\/)/.test(id) ? RUNNING + id : null),
  load(id) {
    if (!id.startsWith(RUNNING)) return null;
    // Vite would evaluate a `file:` URL a second time, but leaves a `data:` URL to Node.
    const source = `export * from ${JSON.stringify(import.meta.resolve(id.slice(RUNNING.length)))};`;
    return `export * from 'data:text/javascript;base64,${Buffer.from(source).toString('base64')}';`;
  },
};

/** Reads the import settings from the Vite configuration of the game at `root`. */
export async function importSettingsOf(root: string): Promise<ImportSettings> {
  // A configuration imports our plugin, so it cannot load before the game is installed.
  if (!isInstalledIn(root, 'spawnwright')) return {};
  const { loadConfigFromFile } = await importVite(folderWithPackages(['vite'], root));
  // Vite's own commands report a configuration that fails to load. Most games can be imported without one.
  const loaded = await loadConfigFromFile({ command: 'serve', mode: 'development' }, undefined, root, 'silent').catch(
    () => null,
  );
  const { resolve: { alias, tsconfigPaths } = {}, define } = loaded?.config ?? {};
  return { resolve: { alias, tsconfigPaths }, define };
}

/** Imports the game's plugin through Vite and adds it to a new app, without running a frame. */
export async function importGame(
  { root, entry }: NonNullable<ProjectLayout['game']>,
  settings: ImportSettings,
): Promise<App> {
  const shown = path.relative(root, entry).replaceAll(path.sep, '/');
  if (!existsSync(entry))
    throw new SpawnwrightError('no-game', `There is no ${shown}, whose default export is the game's plugin.`);
  // Vite would take the rest of the path for a part of a URL, and say that the file does not exist.
  const [mark] = /[#?]/.exec(entry) ?? [];
  if (mark)
    throw new SpawnwrightError(
      'broken-game',
      `Vite cannot load ${entry}, which has "${mark}" in its path. Rename or move the folder.`,
    );
  const { runnerImport } = await importVite(folderWithPackages(['vite'], root));
  // Vite turns source maps off after each import. Without them, errors name lines of the compiled code.
  process.setSourceMapsEnabled(true);
  try {
    const { module } = await runnerImport<{ default?: Plugin }>(entry, {
      ...settings,
      root,
      logLevel: 'silent',
      plugins: [runningCopy],
    });
    if (typeof module.default !== 'function')
      throw new Error("Its default export must be the game's plugin: a function of the app.");
    return createApp(module.default);
  } catch (cause) {
    const message = stripVTControlCharacters(messageOf(cause)).trim();
    const hint = /^(document|window) is not defined/.test(message)
      ? '. The tools run it without a browser; what needs one goes in main.ts.'
      : '';
    const text = `Cannot load ${shown}${errorLocationIn(root, cause)}: ${message}${hint}`;
    throw new SpawnwrightError('broken-game', text, { cause });
  }
}

/** Vite escapes the spaces in the paths that it puts in a stack, and on Windows may have the drive in the other case. */
function plainPaths(text: string): string {
  return text
    .replaceAll('\\', '/')
    .replaceAll('%20', ' ')
    .replace(/\b[a-z](?=:\/)/g, (drive) => drive.toUpperCase());
}

/** Returns the innermost stack frame in the game's own code, formatted like ` (src/systems/move.ts:12)`. */
export function errorLocationIn(root: string, error: unknown): string {
  const prefix = plainPaths(`${root}/`);
  const inner = error instanceof Error && error.cause instanceof Error ? errorLocationIn(root, error.cause) : '';
  const lines = plainPaths(error instanceof Error ? (error.stack ?? '') : '').split('\n');
  const line = lines.find((each) => /^\s+at /.test(each) && each.includes(prefix) && !each.includes('/node_modules/'));
  return inner || (line ? ` (${line.slice(line.indexOf(prefix) + prefix.length).replace(/:\d+\)?$/, '')})` : '');
}
