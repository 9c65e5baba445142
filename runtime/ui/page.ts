import { messageOf } from '../core/error.ts';
import type { Overlay } from './overlay.ts';

/** The value of `<html data-state>`. */
export type PageState = 'loading' | 'running' | 'failed';

/** The resource with the page's loading state, which it also shows in `<html data-state>`. */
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

  /** `loading` until every `waitFor` condition holds, then `running`. It is `failed` after `fail`. */
  get state(): PageState {
    return this.#state;
  }

  /**
   * Keeps the page `loading` until `condition` returns true. It is called after each frame while the page is loading.
   */
  waitFor(condition: () => boolean): void {
    this.#conditions.push(condition);
  }

  /** Stops the game permanently, and shows the reason on screen. */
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
