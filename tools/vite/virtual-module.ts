import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuiltContent } from './built-content.ts';
import { type ContentUpdate, FILES_PATH } from './protocol.ts';

/** The URL path of the assets root in a served or built game. */
export const ASSETS = 'assets/';

const literal = (value: unknown): string => JSON.stringify(value);

/** Returns a quoted import specifier for a file, given its path relative to this one. */
function beside(name: string): string {
  const url = new URL(name + path.extname(import.meta.url), import.meta.url);
  return literal(fileURLToPath(url).replaceAll(path.sep, '/'));
}

function contentLines(first: Pick<ContentUpdate, 'bundle'>, base: string): string[] {
  return [
    "import { Assets, Prototypes } from 'spawnwright';",
    `import { installContent } from ${beside('client/client')};`,
    `const first = JSON.parse(${literal(literal(first))});`,
    `const content = installContent({ Assets, Prototypes }, first, ${literal(base + ASSETS)});`,
  ];
}

/** The code of `virtual:spawnwright` in a build, which holds the content and nothing for development. */
export function builtModule({ bundle, needsEvaluator }: BuiltContent, base: string): string {
  const plugin = needsEvaluator
    ? [
        "import { formulaPlugin } from 'spawnwright';",
        'export default (app) => void app.addPlugins(formulaPlugin, content);',
      ]
    : ['export default content;'];
  return [...contentLines({ bundle }, base), ...plugin].join('\n');
}

/** The code of `spawnwright/loader` in a build. `loader` is the path of the real one. */
export function builtLoader({ forLoader }: BuiltContent, loader: string): string {
  return [
    "import { formulaPlugin, Prototypes } from 'spawnwright';",
    `import { loadPrototypes as load } from ${literal(loader)};`,
    `export * from ${literal(loader)};`,
    'const moddable = (app) =>',
    `  app.world.getResource(Prototypes).install(JSON.parse(${literal(literal(forLoader))}));`,
    // An app adds each plugin once.
    'export const loadPrototypes = (app, ...rest) => load(app.addPlugins(formulaPlugin, moddable), ...rest);',
  ].join('\n');
}

/**
 * The code of `virtual:spawnwright` under the dev server. Only a page gets the remote protocol, the inspector and the
 * development checks.
 */
export function servedModule(
  first: ContentUpdate,
  base: string,
  isPage: boolean,
  ignoreHints: readonly string[],
): string {
  const live = [
    "import * as runtime from 'spawnwright';",
    `import { hotReloadContent } from ${beside('client/live-client')};`,
    'const edits = hotReloadContent(runtime, first, import.meta.hot);',
  ];
  const page = [
    "import { Remote, RemoteError, remote } from 'spawnwright/remote';",
    `import { remotePlugin } from ${beside('client/remote-client')};`,
    `import { developmentChecks } from ${beside('../development/plugin')};`,
    `const link = remotePlugin({ Remote, RemoteError, remote }, ${literal(base + FILES_PATH)}, import.meta.hot);`,
    `const checks = developmentChecks(runtime, ${literal(ignoreHints)});`,
  ];
  const plugin = `export default (app) => void app.addPlugins(runtime.formulaPlugin, ${isPage ? 'link, checks, ' : ''}content, edits);`;
  return [...contentLines(first, base), ...live, ...(isPage ? page : []), plugin].join('\n');
}
