// A request that passes these checks can change the game and its files, so only localhost is allowed.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { CODES, RemoteError } from '../../runtime/remote/rpc/errors.ts';
import { failure, invalid, LIMITS } from '../../runtime/remote/rpc/json-rpc.ts';

const LOOPBACK = String.raw`(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d{1,5})?`;
const HOST = new RegExp(`^${LOOPBACK}$`, 'i');
const ORIGIN = new RegExp(`^https?://${LOOPBACK}$`, 'i');
const PEER = /^((::ffff:)?127\.|::1$)/;

/**
 * Returns why a request is not local, or undefined if it is. The `Origin` check stops cross-site requests, and the
 * `Host` check stops DNS rebinding.
 */
export function whyNotLocal({ headers: { host, origin }, socket }: IncomingMessage): string | undefined {
  if (!PEER.test(socket.remoteAddress ?? '')) return 'it comes from another machine';
  if (!HOST.test(host ?? '')) return 'its Host is not localhost or 127.0.0.1';
  if (origin !== undefined && !ORIGIN.test(origin)) return 'its Origin is not a page of this machine';
  return undefined;
}

export function sendJson(response: ServerResponse, value: unknown, status = 200): void {
  const text = JSON.stringify(value);
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(text);
}

/** Reads the JSON body of a local POST request. Responds to any other request itself, and returns undefined. */
export async function readLocalJson(
  request: IncomingMessage,
  response: ServerResponse,
): Promise<{ text: string; message: unknown } | undefined> {
  const refuse = (status: number, error: RemoteError): undefined =>
    void sendJson(response, failure(null, error), status);
  const reason = whyNotLocal(request);
  if (reason) return refuse(403, invalid(`The request is refused, since ${reason}.`));
  const { origin } = request.headers;
  if (origin !== undefined) response.setHeader('Access-Control-Allow-Origin', origin).setHeader('Vary', 'Origin');
  if (request.method === 'OPTIONS') {
    response.writeHead(204, { 'Access-Control-Allow-Methods': 'POST', 'Access-Control-Allow-Headers': '*' }).end();
    return undefined;
  }
  if (request.method !== 'POST') {
    response.setHeader('Allow', 'POST, OPTIONS');
    return refuse(
      405,
      invalid('This is the Bevy Remote Protocol. POST a request such as {"id":1,"method":"rpc.discover"}.'),
    );
  }
  const text = await bodyOf(request);
  if (text === undefined) return refuse(413, invalid(`A body holds ${LIMITS.bodyBytes / 2 ** 20} MiB at most.`));
  try {
    return { text, message: JSON.parse(text) };
  } catch (error) {
    return refuse(200, new RemoteError(CODES.parse, `The body is not JSON: ${(error as Error).message}`));
  }
}

/**
 * Resolves to undefined as soon as the body is too long or is aborted. The rest is still drained, so that the client
 * receives the error response.
 */
function bodyOf(request: IncomingMessage): Promise<string | undefined> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= LIMITS.bodyBytes) return void chunks.push(chunk);
      chunks.length = 0;
      resolve(undefined);
    });
    // The decoder drops the byte order mark that PowerShell sends.
    request.on('end', () => resolve(new TextDecoder().decode(Buffer.concat(chunks))));
    request.on('error', () => resolve(undefined));
  });
}
