import { el, setChildren } from './elements.ts';

export const ROW_HEIGHT = 22;
/** About the tallest element that browsers can lay out, in pixels. Longer lists scale their scroll position. */
const MAX_HEIGHT = 8_000_000;
/** Overscan: the rows rendered beyond each edge. */
const OVERSCAN = 10;

/** A scrolling list that keeps only its visible rows in the DOM. */
export class VirtualList {
  readonly element: HTMLElement;
  readonly #content = el('div', 'rows');
  #total = 0;

  /** `onMove` is called when the visible range may have changed. */
  constructor(onMove: () => void) {
    this.element = el('div', 'list', { onscroll: onMove }, this.#content);
    new ResizeObserver(onMove).observe(this.element);
  }

  set total(total: number) {
    this.#total = total;
    this.#content.style.height = `${Math.min(MAX_HEIGHT, total * ROW_HEIGHT)}px`;
  }

  get pageRows(): number {
    return Math.max(1, Math.floor(this.element.clientHeight / ROW_HEIGHT));
  }

  /** The rows to render, from `start` up to but excluding `end`. */
  get range(): { start: number; end: number } {
    const first = Math.floor(this.#top / ROW_HEIGHT);
    return { start: Math.max(0, first - OVERSCAN), end: Math.min(this.#total, first + this.pageRows + OVERSCAN) };
  }

  draw(rows: readonly (readonly [index: number, element: HTMLElement])[]): void {
    const shift = this.element.scrollTop - this.#top;
    for (const [index, element] of rows) element.style.top = `${index * ROW_HEIGHT + shift}px`;
    const elements = rows.map(([, element]) => element);
    setChildren(this.#content, elements);
  }

  /** Scrolls a row into view, unless it is already visible. */
  scrollTo(index: number, align: 'nearest' | 'centre'): void {
    const [highest, lowest] = [index * ROW_HEIGHT, (index + 1) * ROW_HEIGHT - this.element.clientHeight];
    const nearest = Math.min(highest, Math.max(lowest, this.#top));
    if (nearest !== this.#top)
      this.element.scrollTop = (align === 'centre' ? (highest + lowest) / 2 : nearest) / this.#scale;
  }

  get #scale(): number {
    const { clientHeight } = this.element;
    return Math.max(1, (this.#total * ROW_HEIGHT - clientHeight) / (MAX_HEIGHT - clientHeight));
  }

  get #top(): number {
    return this.element.scrollTop * this.#scale;
  }
}
