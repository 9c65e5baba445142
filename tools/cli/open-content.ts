// What the content commands share: finding the content, and failing on the errors in what they use.
import { Console } from 'node:console';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { App } from '../../runtime/app/app.ts';
import { messageOf, SpawnwrightError } from '../../runtime/core/error.ts';
import type { Plain, PlainMap } from '../../runtime/core/plain.ts';
import { createApp } from '../../runtime/create-app.ts';
import { readBevyRegistry } from '../../runtime/importers/bevy/registry.ts';
import { type Diagnostic, hasErrors } from '../../runtime/prototypes/check/diagnostic.ts';
import { formulaPlugin } from '../../runtime/prototypes/expand/in-game.ts';
import type { Library, Selection } from '../../runtime/prototypes/library/library.ts';
import { decodeText } from '../../runtime/prototypes/read/decode.ts';
import { importGame, importSettingsOf } from '../project/import-game.ts';
import { folderLayout, gameLayout, type ProjectLayout } from '../project/layout.ts';
import { assetPathOf, withMods } from '../project/mods.ts';
import { formatDiagnostics, type OpenOptions, openLibrary } from '../project/open-library.ts';
import { progressLine } from './progress.ts';
import { argumentsFrom } from './with-flag.ts';

/** The flags that all content commands take. */
export interface ContentOptions {
  readonly root?: string;
  readonly registry?: string;
  readonly keepUnknown?: boolean;
  readonly json?: boolean;
  readonly mod?: readonly string[];
  readonly with?: readonly string[];
}

/** The files that a command works on, and an app with the types that they may use. */
export interface OpenedContent {
  readonly layout: ProjectLayout;
  readonly app: App;
  readonly library: Library;
  /** The diagnostics that the command has printed, as JSON. */
  readonly printed: Set<string>;
  /** The parsed file of `--registry`. */
  readonly bevyRegistry: unknown;
}

/** Opens the game that contains the working directory, or the folder of `--root`. */
export async function openContent(options: ContentOptions): Promise<OpenedContent> {
  const project = await openProject(options);
  return { ...project, library: openLibrary(project.layout, project.app, readingOptions(options)) };
}

/** Converts the flags to options for `openLibrary`. */
export function readingOptions({ keepUnknown }: ContentOptions): OpenOptions {
  return { keepUnknown, onProgress: progressLine('Reading files') };
}

/** The same as `openContent`, without reading any asset yet. */
export async function openProject({
  root,
  registry,
  json,
  mod,
}: ContentOptions): Promise<Omit<OpenedContent, 'library'>> {
  // The game's own code is about to run, and what it logs must stay out of the JSON.
  if (json) globalThis.console = new Console(process.stderr);
  const layout = withMods<ProjectLayout>(root === undefined ? gameLayout(process.cwd()) : folderLayout(root), mod);
  const app = layout.game ? await importGame(layout.game, await importSettingsOf(layout.game.root)) : createApp();
  app.addPlugins(formulaPlugin);
  const bevyRegistry = registry === undefined ? undefined : addRegistry(registry, app);
  return { layout, app, bevyRegistry, printed: new Set() };
}

function addRegistry(file: string, app: App): unknown {
  try {
    const json: unknown = JSON.parse(decodeText(readFileSync(file)));
    readBevyRegistry(json, app.registry);
    return json;
  } catch (cause) {
    throw new SpawnwrightError('bad-registry', `Cannot use ${file} as a registry: ${messageOf(cause)}`, { cause });
  }
}

/**
 * Also accepts a path relative to the working directory, as a shell completes it. A prototype name or a path relative
 * to the assets root takes precedence.
 */
function nameFor({ library, layout }: OpenedContent, asked: string): string {
  if (library.files.has(asked) || library.names.includes(asked)) return asked;
  const file = assetPathOf(layout, path.resolve(asked));
  return file !== undefined && library.files.has(file) ? file : asked;
}

/** Checks the prototype that a command names, with the parameters of `--with`. Stops the command on an error. */
export function selectOne(
  content: OpenedContent,
  asked: string,
  flags: ContentOptions['with'],
): Selection & { readonly args?: PlainMap } {
  const { library } = content;
  const selection = reportDiagnostics(content, library.select([nameFor(content, asked)]));
  if (!flags) return selection;
  const args = argumentsFrom(flags, library.parametersOf(selection.names[0]!));
  return { ...reportDiagnostics(content, library.select(selection.names, args)), args };
}

/** Summarizes diagnostics, as in `2 errors, 1 warning and 3 hints`. */
export function summarizeDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const counts = (['error', 'warning', 'hint'] as const)
    .map((noun) => count(diagnostics.filter(({ severity }) => severity === noun).length, noun))
    .filter((text) => !text.startsWith('0'));
  return counts.join(', ').replace(/, (?!.*,)/, ' and ') || 'no problems';
}

/** Such as `1 frame` or `2 frames`. */
export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Prints the diagnostics of what a command uses, and stops the command if any is an error. */
export function reportDiagnostics({ library, layout, printed }: OpenedContent, selection: Selection): Selection {
  const { diagnostics } = selection;
  // Print each warning once. A running game selects each prototype when it first spawns, and they share bases.
  const fresh = diagnostics.filter((each) => each.severity === 'error' || !printed.has(JSON.stringify(each)));
  for (const each of fresh) printed.add(JSON.stringify(each));
  if (fresh.length > 0) console.error(`${formatDiagnostics(library, fresh, layout, process.cwd())}\n`);
  if (hasErrors(diagnostics))
    throw new SpawnwrightError('bad-content', `Stopped by ${summarizeDiagnostics(diagnostics)}.`);
  return selection;
}

/** Prints the one value of `--json`: indented in a terminal, on one line for a program. */
export function printJson(value: Plain | object): void {
  process.stdout.write(`${JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined)}\n`);
}
