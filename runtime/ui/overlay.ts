// Styles are set through the CSSOM, which works under a content security policy that forbids <style>.
const CONTAINER_STYLE: Partial<CSSStyleDeclaration> = {
  position: 'fixed',
  top: '0',
  left: '0',
  right: 'var(--spawnwright-inspector-width, 0px)',
  zIndex: '2147483647',
  maxHeight: '100%',
  display: 'flex',
  flexDirection: 'column',
  pointerEvents: 'none',
};
const MESSAGE_STYLE: Partial<CSSStyleDeclaration> = {
  margin: '8px 8px 0',
  padding: '10px 14px',
  minHeight: '1.45em',
  maxHeight: '50vh',
  overflow: 'auto',
  borderLeft: '4px solid #ff6b5e',
  borderRadius: '4px',
  background: 'rgb(16 18 24 / 92%)',
  color: '#f4f4f5',
  font: '13px/1.45 ui-monospace, Menlo, Consolas, monospace',
  whiteSpace: 'pre-wrap',
  overflowWrap: 'anywhere',
  pointerEvents: 'auto',
};
const OPEN_STYLE: Partial<CSSStyleDeclaration> = { maxWidth: '', maxHeight: '', overflow: '' };
const COLLAPSED_STYLE: Partial<CSSStyleDeclaration> = { maxWidth: '36ch', maxHeight: '1.45em', overflow: 'hidden' };
const TOGGLE_STYLE: Partial<CSSStyleDeclaration> = {
  float: 'right',
  position: 'sticky',
  top: '0',
  marginLeft: '1ch',
  padding: '0 1ch',
  border: '0',
  background: '#3f434d',
  color: 'inherit',
  font: 'inherit',
  cursor: 'pointer',
};

/** The resource that shows developer messages over the game. They are always shown as text, never parsed as HTML. */
export class Overlay {
  readonly #container = styled('div', CONTAINER_STYLE);
  /** The element that holds each message's text. */
  readonly #bodies = new Map<string, HTMLElement>();

  /** Shows a message, replacing any with the same id. */
  show(id: string, text: string): void {
    const body = this.#bodyOf(id);
    // Writing the same text again would clear the user's selection.
    if (body.textContent !== text) body.textContent = text;
  }

  /** @internal Like `show`, for a message made of elements. */
  showElement(id: string, element: HTMLElement): void {
    this.#bodyOf(id).replaceChildren(element);
  }

  /** Removes a message, if it is shown. */
  hide(id: string): void {
    this.#bodies.get(id)?.parentElement?.remove();
    this.#bodies.delete(id);
  }

  #bodyOf(id: string): HTMLElement {
    if (!this.#bodies.has(id)) {
      const message = this.#container.appendChild(styled('pre', MESSAGE_STYLE));
      message.setAttribute('role', 'alert');
      const body = document.createElement('div');
      message.append(toggleOf(message, body), body);
      this.#bodies.set(id, body);
    }
    if (!this.#container.isConnected) document.body.append(this.#container);
    return this.#bodies.get(id)!;
  }
}

/**
 * Creates the button that collapses a message to its first line. It is an <input>, so its label is not part of the
 * message's text.
 */
function toggleOf(message: HTMLElement, body: HTMLElement): HTMLElement {
  const toggle = styled('input', TOGGLE_STYLE);
  const setOpen = (isOpen: boolean): void => {
    Object.assign(body.style, isOpen ? OPEN_STYLE : COLLAPSED_STYLE);
    Object.assign(toggle, { type: 'button', value: isOpen ? 'Hide' : 'Show', onclick: () => setOpen(!isOpen) });
    message.style.alignSelf = isOpen ? '' : 'flex-start';
  };
  // If it took the focus, the game's Space or Enter would press it.
  toggle.onmousedown = (event) => event.preventDefault();
  setOpen(true);
  return toggle;
}

function styled(tag: string, style: Partial<CSSStyleDeclaration>): HTMLElement {
  const element = document.createElement(tag);
  Object.assign(element.style, style);
  return element;
}
