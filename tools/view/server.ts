import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { messageOf, SpawnwrightError } from '../../runtime/core/error.ts';
import type { PlainMap } from '../../runtime/core/plain.ts';
import { createApp } from '../../runtime/create-app.ts';
import { readBevyRegistry } from '../../runtime/importers/bevy/registry.ts';
import { userCacheFolder } from '../project/cache-folder.ts';
import { importGame, importSettingsOf } from '../project/import-game.ts';
import type { ProjectLayout } from '../project/layout.ts';
import { isWithin, listFiles } from '../project/list-files.ts';
import { foldersOf } from '../project/mods.ts';
import { folderWithPackages, importVite } from '../project/peer-dependencies.ts';
import type { Renderer } from '../project/renderers.ts';
import { contentPlugin } from '../vite/content-plugin.ts';

export interface ViewOptions {
  readonly layout: ProjectLayout;
  readonly name: string;
  /** The values of `--with`. */
  readonly args: PlainMap | undefined;
  readonly renderer: Renderer;
  readonly keepUnknown: boolean | undefined;
  readonly bevyRegistry: unknown;
  readonly port: number | undefined;
}

const CAMERAS = { babylon: 'orbit.js', pixi: 'pan-zoom.js' };
const MAIN = '/spawnwright-view.js';
const own = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url)).replaceAll(path.sep, '/');

/** Bundled together, so that the page, the renderer and the game share one copy of the runtime. */
const entriesFor = ({ name }: Renderer) => ({
  spawnwright: own('../../runtime/index.js'),
  [`spawnwright/${name}`]: own(`../../runtime/${name}/index.js`),
  'spawnwright/remote': own('../../runtime/remote/index.js'),
  'spawnwright/viewer': own('viewer.js'),
  'spawnwright/viewing-camera': own(CAMERAS[name]),
});

const HTML = `<!doctype html>
<html lang="en" data-state="loading">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Spawnwright</title>
<link rel="icon" href="data:,">
<style>html, body, canvas { display: block; width: 100%; height: 100%; margin: 0; overflow: hidden; background: #14171f; outline: none; touch-action: none }</style>
<canvas></canvas>
<script type="module" src="/@vite/client"></script>
<script type="module" src="${MAIN}"></script>
</html>`;

/** Serves a page that shows one prototype. Returns its URL, and a promise that resolves when the server closes. */
export async function serveView(options: ViewOptions): Promise<{ url: string; closed: Promise<unknown> }> {
  const { layout, name, args, keepUnknown, bevyRegistry, port, renderer } = options;
  const entries = entriesFor(renderer);
  const { game } = layout;
  const root = folderWithPackages(['vite', renderer.library], game?.root);
  const { createServer, mergeConfig } = await importVite(root);
  const settings = game ? await importSettingsOf(game.root) : {};
  const content = contentPlugin(() => ({
    layout,
    keepUnknown,
    async loadTypes() {
      const app = game ? await importGame(game, settings) : createApp();
      if (bevyRegistry !== undefined) readBevyRegistry(bevyRegistry, app.registry);
      return app;
    },
    select: (library) => library.select([name], args),
  }));
  const watched = [...foldersOf(layout), ...(game ? [game.root] : [])];
  const server = await createServer(
    mergeConfig(settings, {
      root,
      configFile: false,
      envDir: false,
      publicDir: false,
      appType: 'custom',
      logLevel: 'warn',
      clearScreen: false,
      cacheDir: path.join(
        game ? path.join(game.root, 'node_modules', '.cache', 'spawnwright') : userCacheFolder(),
        `view-${digest(root + entries.spawnwright + renderer.name)}`,
      ),
      plugins: [content, pagePlugin(options)],
      resolve: {
        dedupe: [renderer.library],
        alias: Object.entries(entries).map(([id, replacement]) => ({ find: new RegExp(`^${id}$`), replacement })),
      },
      optimizeDeps: { include: Object.keys(entries), entries: game ? [game.entry] : [] },
      server: {
        host: '127.0.0.1',
        port,
        strictPort: port !== undefined,
        fs: { allow: [own('../..'), ...watched] },
        watch: {
          ignored: (file: string) => !watched.some((folder) => isWithin(folder, file) || isWithin(file, folder)),
        },
      },
    }),
  );
  try {
    await server.listen();
  } catch (cause) {
    await server.close();
    throw new SpawnwrightError('port-taken', `${messageOf(cause)}. Choose another with --port.`, { cause });
  }
  return { url: server.resolvedUrls!.local[0]!, closed: once(server.httpServer!, 'close') };
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

function pagePlugin({ layout: { game }, name, args, bevyRegistry, renderer }: ViewOptions): Plugin {
  const built = own('../..');
  const stamps = listFiles(built).map((file) => statSync(path.join(built, file)).mtimeMs);
  const literal = (value: unknown): string => JSON.stringify(value) ?? 'undefined';
  const main = [
    "import content from 'virtual:spawnwright';",
    "import { play } from 'spawnwright';",
    `import { ${renderer.name} } from 'spawnwright/${renderer.name}';`,
    "import { viewingCamera } from 'spawnwright/viewing-camera';",
    "import { viewer } from 'spawnwright/viewer';",
    game ? `import game from ${literal(game.entry.replaceAll(path.sep, '/'))};` : 'const game = undefined;',
    `play(content, viewer({ name: ${literal(name)}, args: ${literal(args)}, game, bevyRegistry: ${literal(bevyRegistry)} }), viewingCamera, ${renderer.name}());`,
  ].join('\n');
  return {
    // Vite rebundles dependencies when a plugin's name changes, so this invalidates its cache when our files change.
    name: `spawnwright:view-${digest(stamps.join())}`,
    resolveId: (id) => (id === MAIN ? MAIN : undefined),
    load: (id) => (id === MAIN ? main : undefined),
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        if (request.url?.split('?')[0] === '/')
          response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(HTML);
        else next();
      });
    },
  };
}
