import { el } from './dom.ts';

/** The panel. */
export class Inspector {
  readonly #panel = el('aside', 'panel', { ariaLabel: 'Inspector' });

  constructor(root: ShadowRoot, _send: (message: unknown) => Promise<unknown>, _close: () => void) {
    root.append(this.#panel);
  }

  show(open: boolean): void {
    this.#panel.hidden = !open;
  }
}
