// Small DOM helpers. Strings are only ever inserted as text, never as HTML.
type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<
  Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML' | 'style'>
>;

/** Creates an element with classes, properties and children: `el('p', 'note', { title }, 'Some text')`. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  properties: Properties<Tag> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** Sets a node's text only if it differs, so that polling does not clear the user's selection. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Sets an element's children. Children that are already in order are not moved, since a moved node loses focus. */
export function setChildren(parent: Element, children: readonly Element[]): void {
  const kept = new Set(children);
  for (const child of [...parent.children]) if (!kept.has(child)) child.remove();
  for (const [i, child] of children.entries())
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
}

/** SVG path data on a 16 × 16 grid. */
const ICONS = {
  sliders: 'M2 4h12M2 8h12M2 12h12M5 2.5v3M11 6.5v3M7 10.5v3',
  close: 'M4 4l8 8M12 4l-8 8',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  play: 'M5 3l8 5-8 5z',
  step: 'M3.5 3.5l6 4.5-6 4.5zM12.5 3.5v9',
  pick: 'M8 1.5v4M8 10.5v4M1.5 8h4M10.5 8h4M8 3.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9',
  revert: 'M5.5 3L3 5.5 5.5 8M3 5.5h6a3.75 3.75 0 010 7.5H6',
  add: 'M8 3v10M3 8h10',
  stepSystem: 'M3.5 4l4 4-4 4M11.5 7.25a.75.75 0 100 1.5.75.75 0 000-1.5',
  follow: 'M3 8h10M9 4l4 4-4 4',
  fold: 'M6 4l4 4-4 4',
  bin: 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9',
};

export type Icon = keyof typeof ICONS;

export function icon(name: Icon): SVGElement {
  const create = (tag: string): SVGElement => document.createElementNS('http://www.w3.org/2000/svg', tag);
  const [svg, path] = [create('svg'), create('path')];
  svg.setAttribute('viewBox', '0 0 16 16');
  path.setAttribute('d', ICONS[name]);
  svg.append(path);
  return svg;
}

export function iconButton(name: Icon, label: string, onclick: (event: MouseEvent) => void): HTMLButtonElement {
  return el('button', 'icon', { ariaLabel: label, title: label, onclick }, icon(name));
}

/** Adds a constructed style sheet to a shadow root, which needs no `unsafe-inline` in a content security policy. */
export function adoptStyles(root: ShadowRoot, css: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

export function searchBox(label: string, oninput: () => void): HTMLInputElement {
  return el('input', 'search', { type: 'search', placeholder: label, ariaLabel: label, spellcheck: false, oninput });
}

/** Tracks a drag with pointer capture until release. `move` gets the offset from the press, in pixels. */
export function drag(press: PointerEvent, move: (x: number, y: number) => void, end?: () => void): void {
  const target = press.currentTarget as HTMLElement;
  press.preventDefault();
  target.setPointerCapture(press.pointerId);
  target.onpointermove = ({ clientX, clientY }) => move(clientX - press.clientX, clientY - press.clientY);
  target.onpointerup = target.onpointercancel = () => {
    target.onpointermove = target.onpointerup = target.onpointercancel = null;
    end?.();
  };
}
