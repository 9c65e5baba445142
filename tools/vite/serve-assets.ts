import { readFile } from 'node:fs/promises';
import type { Connect } from 'vite';
import { type AssetFolders, diskPathOf } from '../project/mods.ts';

interface ServeOptions {
  readonly prefix: string;
  readonly folders: AssetFolders;
  /** The file's path as it is on disk, if it is an asset. */
  find(file: string): string | undefined;
  onServed(file: string): void;
}

/** Style sheets, modules and imported files are part of the game's code, so Vite serves them. */
const FOR_VITE = /\?|\.(css|[cm]?[jt]s)$/i;

/** Answers requests under `prefix` with the files of the assets root and the mods, and with no others. */
export function serveAssets({ prefix, folders, find, onServed }: ServeOptions): Connect.NextHandleFunction {
  return (request, response, next) => {
    const { url = '' } = request;
    if (!url.startsWith(prefix) || FOR_VITE.test(url)) return next();
    const notFound = (): void => void response.writeHead(404, { 'Content-Type': 'text/plain' }).end('No such asset.');
    const asked = decoded(url.slice(prefix.length));
    const file = asked && find(asked);
    if (!file) return notFound();
    onServed(file);
    const type = file.toLowerCase().endsWith('.svg') ? 'image/svg+xml' : 'application/octet-stream';
    readFile(diskPathOf(folders, file)).then(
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
