// Runs in the page, under the dev server only. As in `client.ts`, the runtime's classes are passed in.
import type { ViteHotContext } from 'vite/types/hot.d.ts';
import type { Plugin } from '../../../runtime/app/app.ts';
import type * as Protocol from '../../../runtime/remote/index.ts';
import { inspectorLauncher } from '../../inspector/launcher.ts';
import { PAGE_EVENT, REPLY_EVENT, REQUEST_EVENT, type RelayedReply, type RelayedRequest } from '../protocol.ts';

/** How often queued requests are processed while no frames run, in milliseconds. */
const IDLE_POLL_MS = 100;

/** Adds the `Remote` request queue, and connects the dev server and the inspector to it. */
export function remotePlugin(
  { Remote, RemoteError, remote }: Pick<typeof Protocol, 'Remote' | 'RemoteError' | 'remote'>,
  filesUrl: string,
  hot: ViteHotContext,
): Plugin {
  return (app) => {
    const requests = app.addPlugins(remote).world.getResource(Remote);
    requests.useFiles(async (request) => {
      const response = await fetch(filesUrl, { method: 'POST', body: JSON.stringify(request) });
      if (response.ok) return response.json();
      const { error } = await response.json();
      throw new RemoteError(error.code, error.message);
    });

    // Answer even when no frames run: the tab is often hidden behind a terminal, and a failed game is worth inspecting.
    const workIfIdle = (): void => {
      if (document.hidden || document.documentElement.dataset.state === 'failed') requests.work(false);
    };
    setInterval(workIfIdle, IDLE_POLL_MS);

    const cancellers = new Map<number, () => void>();
    hot.on(REQUEST_EVENT, ({ ticket, text }: RelayedRequest) => {
      if (text === undefined) {
        cancellers.get(ticket)?.();
        cancellers.delete(ticket);
        return;
      }
      const cancel = requests.post(JSON.parse(text), (reply, isLast) => {
        if (isLast) cancellers.delete(ticket);
        hot.send(REPLY_EVENT, { ticket, reply, isLast } satisfies RelayedReply);
      });
      cancellers.set(ticket, cancel);
      workIfIdle();
    });
    hot.on(PAGE_EVENT, ({ address }: { address?: string }) => {
      requests.url = address && `http://${address}/`;
    });
    hot.send(PAGE_EVENT);
    window.addEventListener('focus', () => hot.send(PAGE_EVENT));

    inspectorLauncher((message) => requests.call(message));
  };
}
