import type { App, Plugin } from './app/app.ts';
import { Assets } from './assets/assets.ts';
import { webAudio } from './audio/web-audio.ts';
import { createApp } from './create-app.ts';
import { domInput } from './input/dom-input.ts';
import { domWidgets } from './ui/dom/renderer.ts';
import { Overlay } from './ui/overlay.ts';
import { Page } from './ui/page.ts';

/**
 * Runs a game in the page, with input, audio, UI and the frame loop. Game time starts once a complete frame is on the
 * canvas. If a plugin or a system throws, the game stops with the reason on screen.
 *
 * @example
 * ```ts
 * play(content, game, babylon());
 * ```
 */
export function play(...plugins: Plugin[]): App {
  const overlay = new Overlay();
  const page = new Page(overlay);
  const app = createApp(domInput, domWidgets, webAudio).insertResource(overlay).insertResource(page);
  const assets = app.world.getResource(Assets);
  page.waitFor(() => assets.pending === 0);

  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      page.fail(error);
    }
  };
  /**
   * A missing file stops the game from starting, unless it is an image or a sound. A running game only shows the error.
   */
  const reportFailedAssets = (): void => {
    const text = assets.failures.map(({ message }) => message).join('\n');
    if (text === '') overlay.hide('assets');
    else if (page.state === 'loading' && assets.loadTracker.lacksEssentials) page.fail(text);
    else overlay.show('assets', text);
  };

  let previous = 0;
  const frame = (now: number): void => {
    if (page.state === 'failed') return;
    attempt(() => {
      app.update(page.state === 'loading' ? 0 : (now - previous) / 1000);
      reportFailedAssets();
      page.endFrame();
    });
    previous = now;
    requestAnimationFrame(frame);
  };
  attempt(() => app.addPlugins(...plugins));
  requestAnimationFrame(frame);
  return app;
}
