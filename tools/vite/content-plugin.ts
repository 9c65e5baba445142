import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Plugin, ResolvedConfig, ViteDevServer } from 'vite';
import { isImageOrSound } from '../../runtime/assets/extensions.ts';
import { spellingIn } from '../../runtime/assets/paths.ts';
import { editService } from '../documents/edit-service.ts';
import { assetPathOf, diskPathOf, foldersOf } from '../project/mods.ts';
import { REMOTE_PORT } from '../remote/server.ts';
import { builtContent, compiledTables } from './built-content.ts';
import { type ContentSource, LiveContent } from './live-reload/live-content.ts';
import { PartialWrites } from './live-reload/partial-writes.ts';
import { watch } from './live-reload/watch.ts';
import { loaderPlugin } from './loader-plugin.ts';
import { type ContentUpdate, HELLO_EVENT, UPDATE_EVENT } from './protocol.ts';
import { relayRemote, serveEditService } from './remote-relay.ts';
import { serveAssets } from './serve-assets.ts';
import { ASSETS, builtLoader, builtModule, servedModule } from './virtual-module.ts';

const MODULE = 'virtual:spawnwright';
const RESOLVED = `\0${MODULE}`;

/** Authoring files, which a built game does not need. */
const WORKING_FILE = /\.(blend\d*|psd|kra|xcf|ron)$|^registry\.json$/i;

/** Whether a file can be hot reloaded: models, their buffers, images and sounds. */
const isHotReloadable = (file: string): boolean => isImageOrSound(file, ['glb', 'gltf', 'bin']);

/** Provides `virtual:spawnwright` and the assets: live under the dev server, and checked once in a build. */
export function contentPlugin(
  sourceFor: (config: ResolvedConfig) => ContentSource,
  remotePort = REMOTE_PORT,
): Plugin[] {
  let config: ResolvedConfig;
  let source: ContentSource;
  let live: LiveContent;
  /** Nothing is read until a page or a build needs it, so that running a game's tests costs nothing here. */
  let opening: Promise<void> | undefined;
  let lastReport = '';
  let wasFine = true;
  /** False in a build, and under Vitest. */
  let servesPages = false;
  /** Fetched assets that cannot be hot reloaded, because only the game's code knows how it used them. */
  const readByGame = new Set<string>();
  const partialWrites = new PartialWrites();

  const logDiagnostics = (): void => {
    const { problems, groups } = live.whole;
    const isFine = problems === '' && groups.every(({ severity }) => severity === 'hint');
    if (live.report !== '' && live.report !== lastReport) config.logger[isFine ? 'info' : 'warn'](`\n${live.report}\n`);
    if (isFine && (!wasFine || (live.report === '' && lastReport !== '')))
      config.logger.info('The content is fine again.');
    [lastReport, wasFine] = [live.report, isFine];
    if (!live.library || config.command !== 'serve') return;
    if (problems === '') partialWrites.accept(live.library);
    source.onChecked?.(live.library);
  };
  const opened = (): Promise<void> => {
    opening ??= live.open().then(() => (config.command === 'serve' ? logDiagnostics() : undefined));
    return opening;
  };
  const throwOnErrors = async (): Promise<void> => {
    await opened();
    if (live.whole.problems) throw Object.assign(new Error(`\n${live.report}\n`), { stack: '' });
  };

  const startHotReload = (server: ViteDevServer): void => {
    const { moduleGraph, hot } = server.environments.client;
    const invalidate = (): void => {
      const module = moduleGraph.getModuleById(RESOLVED);
      if (module) moduleGraph.invalidateModule(module);
    };
    /** Changed files are held back while there are errors, like the definitions in them. */
    const unsent = new Set<string>();
    const send = (update: ContentUpdate): void => {
      const changed = update.problems === '' ? [...unsent] : [];
      for (const file of changed) unsent.delete(file);
      if (changed.some((file) => readByGame.has(file))) {
        readByGame.clear();
        hot.send({ type: 'full-reload' });
      } else {
        hot.send(UPDATE_EVENT, { ...update, changed });
      }
    };
    let delayed: NodeJS.Timeout | undefined;
    const publish = (update: ContentUpdate): void => {
      clearTimeout(delayed);
      invalidate();
      logDiagnostics();
      send(update);
    };
    const publishWhenWritten = (): void => {
      clearTimeout(delayed);
      const delay = live.library ? partialWrites.delayFor(live.library) : 0;
      if (delay > 0) delayed = setTimeout(publishWhenWritten, delay).unref();
      else publish(live.publish());
    };
    const onSaved = (file: string): void => {
      unsent.add(file);
      publish(live.update([file], false));
    };
    servesPages = server.httpServer !== null && config.mode !== 'test';
    if (servesPages) {
      const { assetsRoot, mods } = source.layout;
      relayRemote(server, remotePort);
      // `onSaved` does not wait for the watcher, so that the next request sees the saved file.
      serveEditService(server, editService({ assetsRoot, mods, library: () => live.library, onSaved }));
    }
    watch(server, source.layout, {
      async assets(changed, moved) {
        if (!opening) return;
        await opening;
        for (const file of live.read(changed, moved)) unsent.add(file);
        publishWhenWritten();
      },
      outdated: () => (servesPages ? live.outdated() : []),
      code(file) {
        const isImported = moduleGraph.getModulesByFile(file.replaceAll(path.sep, '/')) !== undefined;
        if (!opening || !(isImported || /\.[cm]?[jt]sx?$/.test(file))) return;
        const wasBroken = !live.library;
        opening = opening.then(async () => {
          const update = await live.open();
          logDiagnostics();
          // Vite does not reload the page for this file, but `open` may have read an asset that was saved with it.
          if (wasBroken || isImported) return;
          for (const asset of update.changed ?? []) unsent.add(asset);
          send(update);
        });
        invalidate();
        if (wasBroken) hot.send({ type: 'full-reload' });
      },
    });
    hot.on(HELLO_EVENT, async (has: Omit<ContentUpdate, 'bundle'>, client) => {
      await opened();
      const { whole } = live;
      const stateOf = ({ revision, problems, groups }: typeof has): string =>
        JSON.stringify([revision, problems, groups]);
      if (stateOf(has) !== stateOf(whole)) client.send(UPDATE_EVENT, whole);
    });
  };

  const content: Plugin = {
    name: 'spawnwright:content',
    configResolved(resolved) {
      config = resolved;
      source = sourceFor(resolved);
      live = new LiveContent(source);
    },
    configureServer(server) {
      startHotReload(server);
      server.httpServer?.once('listening', opened);
      server.middlewares.use((_request, _response, next) => void (opening ?? Promise.resolve()).then(() => next()));
      server.middlewares.use(
        serveAssets({
          prefix: config.base + ASSETS,
          folders: source.layout,
          find: (file) => live.library && spellingIn(live.library.files, file),
          onServed(file) {
            if (!isHotReloadable(file)) readByGame.add(file);
          },
        }),
      );
    },
    hotUpdate: ({ file, modules }) =>
      modules.length === 0 && assetPathOf(source.layout, file) !== undefined ? [] : undefined,
    // `vite build` calls this before bundling. An error thrown during bundling is printed with the bundler's stack.
    buildApp: () => (config.build.watch ? Promise.resolve() : throwOnErrors()),
    async buildStart() {
      if (config.command !== 'build') return;
      if (config.build.watch) opening = undefined;
      for (const folder of foldersOf(source.layout)) this.addWatchFile(folder);
      await throwOnErrors();
      logDiagnostics();
    },
    resolveId: (id) => (id === MODULE ? RESOLVED : undefined),
    async load(id) {
      if (id !== RESOLVED) return undefined;
      await opened();
      if (config.command === 'build') return builtModule(builtContent(live.whole.bundle!), config.base);
      const isPage = servesPages && this.environment.name === 'client';
      return servedModule(live.whole, config.base, isPage, source.layout.game?.ignoreHints ?? []);
    },
    generateBundle() {
      const tables = compiledTables(live.whole.bundle!, () =>
        [...this.getModuleIds()].flatMap((id) =>
          id.startsWith('\0') || id.includes('node_modules') ? [] : (this.getModuleInfo(id)?.code ?? []),
        ),
      );
      for (const file of live.library!.files) {
        if (live.library!.isPrototypeFile(file) || tables.has(file) || WORKING_FILE.test(file)) continue;
        this.emitFile({
          type: 'asset',
          // NFC, which is the form that the game requests.
          fileName: ASSETS + file.normalize(),
          source: readFileSync(diskPathOf(source.layout, file)),
        });
      }
    },
  };
  return [content, loaderPlugin((loader) => builtLoader(builtContent(live.whole.bundle!), loader))];
}
