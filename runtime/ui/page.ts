import { messageOf } from '../core/error.ts';
import type { Overlay } from './overlay.ts';

/** What `<html data-state>` says. */
export type PageState = 'loading' | 'running' | 'failed';

/** How far the page has come, which it shows in `<html data-state>`. */
export class Page {
  readonly #overlay: Overlay;
  readonly #conditions: (() => boolean)[] = [];
  #state: PageState = 'loading';
  #wasReady = false;

  /** @internal */
  constructor(overlay: Overlay) {
    this.#overlay = overlay;
    this.#enter('loading');
  }

  get state(): PageState {
    return this.#state;
  }

  /** Keeps the page `loading` until this holds. It is asked after each frame until then. */
  waitFor(condition: () => boolean): void {
    this.#conditions.push(condition);
  }

  /** Stops the game for good, with the reason on screen. */
  fail(reason: unknown): void {
    if (this.#state === 'failed') return;
    console.error(reason);
    this.#overlay.show('failed', `The game has stopped.\n\n${messageOf(reason)}`);
    this.#enter('failed');
  }

  /** @internal A frame is complete when everything was ready both before it and after it. */
  endFrame(): void {
    if (this.#state !== 'loading') return;
    const isReady = this.#conditions.every((condition) => condition());
    if (isReady && this.#wasReady) this.#enter('running');
    this.#wasReady = isReady;
  }

  #enter(state: PageState): void {
    this.#state = state;
    document.documentElement.dataset.state = state;
  }
}
