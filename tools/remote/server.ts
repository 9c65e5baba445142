import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, SpawnwrightError } from '../../runtime/core/error.ts';
import type { ReplyListener } from '../../runtime/remote/remote.ts';
import { isWatch } from '../../runtime/remote/rpc/json-rpc.ts';
import { readLocalJson, sendJson } from './localhost-guard.ts';

/** The default port of the Bevy Remote Protocol. */
export const REMOTE_PORT = 15702;

/** A client is disconnected once this many bytes of its stream are buffered unread. */
const UNREAD_BYTES = 16 * 2 ** 20;

/** Sends a request to a game. Returns a function that cancels it. */
export type RequestHandler = (body: { text: string; message: unknown }, listener: ReplyListener) => () => void;

export interface RemoteServer {
  /** Such as `127.0.0.1:15702`. */
  readonly address: string;
  close(): void;
}

/** Serves the remote protocol over HTTP, on localhost only. Port 0 picks a free port. */
export async function serveRemote(port: number, handle: RequestHandler): Promise<RemoteServer> {
  const server = createServer(async (request, response) => {
    const body = await readLocalJson(request, response);
    if (!body || response.destroyed) return;
    const listener: ReplyListener = isWatch(body.message) ? streamTo(response) : (reply) => sendJson(response, reply);
    response.once('close', handle(body, listener));
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const reason = isTaken ? 'another program has that port' : messageOf(cause);
    throw new SpawnwrightError('port-taken', `The remote protocol cannot listen on 127.0.0.1:${port}: ${reason}.`, {
      cause,
    });
  }
  return {
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Server-sent events, as Bevy frames them. */
function streamTo(response: ServerResponse): ReplyListener {
  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' }).flushHeaders();
  return (reply, isLast) => {
    response.write(`data: ${JSON.stringify(reply)}\n\n`);
    if (isLast) response.end();
    else if (response.writableLength > UNREAD_BYTES) response.destroy();
  };
}
