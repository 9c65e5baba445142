// The tools run a game's code in their own process, which Node would terminate on an unhandled promise rejection.
import type { Plugin, ResolvedConfig } from 'vite';
import { messageOf } from '../../runtime/core/error.ts';
import { findGameRoot } from '../project/game-root.ts';
import { errorLocationIn } from '../project/import-game.ts';

/** Formats an unhandled rejection, with its source location in the game that contains `folder`, if it has one. */
export function describeRejection(reason: unknown, folder: string): string {
  const root = findGameRoot(folder);
  const location = root === undefined ? '' : errorLocationIn(root, reason);
  return (
    `error: A promise was rejected and nothing handled it${location}: ${messageOf(reason)}\n` +
    "The tools run the game's plugin without a browser. Await or catch the promise, or start it in main.ts."
  );
}

/** Reports unhandled rejections. The dev server keeps running, and a build fails. */
export function rejectionsPlugin(): Plugin {
  let config: ResolvedConfig;
  const report = (reason: unknown): void => {
    config.logger.error(describeRejection(reason, config.root));
    if (config.command === 'build') process.exitCode = 1;
  };
  const stop = (): void => void process.off('unhandledRejection', report);
  const listen = (): void => {
    stop();
    process.on('unhandledRejection', report);
  };
  return {
    name: 'spawnwright:rejections',
    configResolved(resolved) {
      config = resolved;
      if (config.command === 'build') listen();
    },
    // Without an HTTP server, Vite is embedded in another program, such as a test runner, which owns the process.
    configureServer: ({ httpServer }) => void (httpServer && listen()),
    closeBundle() {
      if (!config.build.watch) stop();
    },
  };
}
