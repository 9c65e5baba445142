import { createApp, system } from 'spawnwright';

/** An app whose systems note their names as they run. */
export function recorder() {
  const app = createApp();
  const log = [];
  return {
    app,
    log,
    /** A system for each word. */
    named: (words) => Object.fromEntries(words.split(' ').map((name) => [name, system(() => log.push(name))])),
    /** Runs a frame, and gives the names noted since it last returned. */
    frame(seconds) {
      app.update(seconds);
      return log.splice(0).join(' ');
    },
  };
}

/** A system that always throws. */
export const boom = system(() => {
  throw new Error('boom');
});
