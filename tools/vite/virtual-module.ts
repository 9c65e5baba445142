import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { type ContentUpdate, FILES_PATH } from './protocol.ts';

/** Where the assets root lies in a served or built game. */
export const ASSETS = 'assets/';

const literal = (value: unknown): string => JSON.stringify(value);

/** A file by its path from this one, as Vite wants it imported. */
function beside(name: string): string {
  const url = new URL(name + path.extname(import.meta.url), import.meta.url);
  return literal(fileURLToPath(url).replaceAll(path.sep, '/'));
}

/** The code of `virtual:spawnwright`. Only `withRemote` brings the remote protocol, the inspector and the development checks. */
export function virtualModule(first: ContentUpdate, base: string, withRemote: boolean): string {
  const content = [
    "import { Assets, Overlay, Prototypes } from 'spawnwright';",
    `import { installContent } from ${beside('client')};`,
    `const first = JSON.parse(${literal(literal(first))});`,
    `const content = installContent({ Assets, Overlay, Prototypes }, first, ${literal(base + ASSETS)}, import.meta.hot);`,
  ];
  const remote = [
    "import { Remote, RemoteError, remote } from 'spawnwright/remote';",
    `import { remotePlugin } from ${beside('remote-client')};`,
    "import * as runtime from 'spawnwright';",
    `import { developmentChecks } from ${beside('../development/plugin')};`,
    `const link = remotePlugin({ Remote, RemoteError, remote }, ${literal(base + FILES_PATH)}, import.meta.hot);`,
    'export default (app) => void app.addPlugins(link, developmentChecks(runtime), content);',
  ];
  return [...content, ...(withRemote ? remote : ['export default content;'])].join('\n');
}
