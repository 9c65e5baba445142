import type { IncomingMessage } from 'node:http';
import type { ViteDevServer, WebSocketClient } from 'vite';
import { messageOf } from '../../runtime/core/error.ts';
import type { Plain } from '../../runtime/core/plain.ts';
import type { ReplyListener } from '../../runtime/remote/remote.ts';
import { CODES, RemoteError } from '../../runtime/remote/rpc/errors.ts';
import { failAll } from '../../runtime/remote/rpc/json-rpc.ts';
import { readLocalJson, sendJson, whyNotLocal } from '../remote/localhost-guard.ts';
import { type RemoteServer, type RequestHandler, serveRemote } from '../remote/server.ts';
import {
  FILES_PATH,
  PAGE_EVENT,
  REPLY_EVENT,
  REQUEST_EVENT,
  type RelayedReply,
  type RelayedRequest,
} from './protocol.ts';

interface PendingRequest {
  readonly page: WebSocketClient;
  readonly message: unknown;
  readonly listener: ReplyListener;
}

/** Serves the remote protocol for as long as the dev server runs, and passes each request on to the game in a page. */
export function relayRemote(server: ViteDevServer, port: number): void {
  const { logger } = server.config;
  let serving: Promise<RemoteServer | undefined> | undefined;
  const handle = forwardToPage(server, async () => (await serving)?.address);
  server.httpServer?.once('listening', () => {
    serving = serveRemote(port, handle).then(
      (remote) => {
        logger.info(`The remote protocol is on ${remote.address}. F2 in the page opens the inspector.`);
        return remote;
      },
      (error) => void logger.warn(`${messageOf(error)} The game and its inspector work without it.`),
    );
  });
  server.httpServer?.once('close', async () => (await serving)?.close());
}

/** Serves the edit service to local pages, which use it to find where values were set and to save them. */
export function serveEditService(server: ViteDevServer, service: (question: unknown) => Plain): void {
  server.middlewares.use(server.config.base + FILES_PATH, (request, response, next) => {
    readLocalJson(request, response)
      .then((body) => body && sendJson(response, service(body.message)))
      .catch(next);
  });
}

function forwardToPage(server: ViteDevServer, address: () => Promise<string | undefined>): RequestHandler {
  /** Ordered by when each was last opened or focused, most recent last. */
  const pages = new Set<WebSocketClient>();
  const pending = new Map<number, PendingRequest>();
  const local = new WeakSet<object>();
  let tickets = 0;
  const refuse = ({ message, listener }: Omit<PendingRequest, 'page'>, why: string): void =>
    listener(failAll(message, new RemoteError(CODES.noGame, why)), true);
  const forget = (page: WebSocketClient): void => {
    pages.delete(page);
    for (const [ticket, request] of pending) {
      if (request.page === page && pending.delete(ticket)) refuse(request, 'The page was closed or reloaded.');
    }
  };

  // Under `--host` other machines open pages too. They get no requests.
  server.ws.on('connection', (socket: object, request: IncomingMessage) => {
    if (!whyNotLocal(request)) local.add(socket);
  });
  server.ws.on(PAGE_EVENT, async (_nothing, page) => {
    if (!local.has(page.socket)) return;
    if (!pages.delete(page)) page.socket.once('close', () => forget(page));
    pages.add(page);
    page.send(PAGE_EVENT, { address: await address() });
  });
  server.ws.on(REPLY_EVENT, ({ ticket, reply, isLast }: RelayedReply, page) => {
    const request = pending.get(ticket);
    if (!request || request.page !== page) return;
    if (isLast) pending.delete(ticket);
    request.listener(reply, isLast);
  });

  return ({ text, message }, listener) => {
    const page = [...pages].at(-1);
    const ticket = ++tickets;
    const send = (request: RelayedRequest): void => page?.send(REQUEST_EVENT, request);
    if (page) pending.set(ticket, { page, message, listener });
    else
      refuse(
        { message, listener },
        `No page is open. Open ${server.resolvedUrls?.local[0] ?? 'the game'} in a browser.`,
      );
    send({ ticket, text });
    return () => {
      if (pending.delete(ticket)) send({ ticket });
    };
  };
}
