// The drag handles that resize the panel and its halves.

import { loadPreference, savePreference } from '../preferences.ts';
import { drag, el } from './elements.ts';

/** The style sheet reads these as `--width` and `--split`, and clamps them. */
type PanelSize = 'width' | 'split';

function resize(panel: HTMLElement, size: PanelSize, pixels: number): void {
  panel.style.setProperty(`--${size}`, `${pixels}px`);
  savePreference(size, pixels);
}

export function restoreSizes(panel: HTMLElement): void {
  for (const size of ['width', 'split'] as const)
    if (Number(loadPreference(size)) > 0) resize(panel, size, Number(loadPreference(size)));
}

/** Publishes the panel's width as a CSS variable, so that the error overlay can avoid it. */
export function publishWidth(panel: HTMLElement): void {
  const { style } = document.documentElement;
  new ResizeObserver(() => style.setProperty('--spawnwright-inspector-width', `${panel.offsetWidth}px`)).observe(panel);
}

export function resizeHandle(panel: HTMLElement): HTMLElement {
  const onpointerdown = (press: PointerEvent): void => {
    const from = panel.offsetWidth;
    drag(press, (x) => resize(panel, 'width', from - x));
  };
  return el('div', 'edge', { onpointerdown });
}

/** Resizes the element above it. */
export function splitter(): HTMLElement {
  const handle = el('div', 'splitter');
  handle.onpointerdown = (press) => {
    const from = handle.previousElementSibling!.clientHeight;
    drag(press, (_x, y) => resize(handle.closest<HTMLElement>('.panel')!, 'split', from + y));
  };
  return handle;
}
