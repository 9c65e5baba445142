import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Connect } from 'vite';

/** Answers requests under `prefix` with the files of the assets root, and with no others. */
export function serveAssets(
  prefix: string,
  assetsRoot: string,
  has: (file: string) => boolean,
): Connect.NextHandleFunction {
  return (request, response, next) => {
    const { url = '' } = request;
    // With a query it is the game's code importing a file, which is Vite's to answer.
    if (!url.startsWith(prefix) || url.includes('?')) return next();
    const notFound = (): void => void response.writeHead(404, { 'Content-Type': 'text/plain' }).end('No such asset.');
    const file = decoded(url.slice(prefix.length));
    if (file === undefined || !has(file)) return notFound();
    const type = file.toLowerCase().endsWith('.svg') ? 'image/svg+xml' : 'application/octet-stream';
    readFile(path.join(assetsRoot, file)).then(
      (bytes) => response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-cache' }).end(bytes),
      notFound,
    );
  };
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
