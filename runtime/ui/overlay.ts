// Styles are set through the object model, which a content security policy allows where it forbids a <style>.
const STACK_STYLE: Partial<CSSStyleDeclaration> = {
  position: 'fixed',
  top: '0',
  left: '0',
  right: '0',
  zIndex: '2147483647',
  maxHeight: '100%',
  overflow: 'auto',
};
const MESSAGE_STYLE: Partial<CSSStyleDeclaration> = {
  margin: '8px',
  padding: '10px 14px',
  borderLeft: '4px solid #ff6b5e',
  borderRadius: '4px',
  background: 'rgb(16 18 24 / 92%)',
  color: '#f4f4f5',
  font: '13px/1.45 ui-monospace, Menlo, Consolas, monospace',
  whiteSpace: 'pre-wrap',
  overflowWrap: 'anywhere',
};

/** Messages over the scene, for whoever is making the game. They are always shown as text, never read as markup. */
export class Overlay {
  readonly #stack = styled('div', STACK_STYLE);
  readonly #messages = new Map<string, HTMLElement>();

  /** Shows a message, in place of the one with the same id. */
  show(id: string, text: string): void {
    let message = this.#messages.get(id);
    if (!message) {
      message = this.#stack.appendChild(styled('pre', MESSAGE_STYLE));
      message.setAttribute('role', 'alert');
      this.#messages.set(id, message);
    }
    // Writing the same text again would drop what the reader has selected.
    if (message.textContent !== text) message.textContent = text;
    if (!this.#stack.isConnected) document.body.append(this.#stack);
  }

  /** Takes a message away, if it is shown. */
  hide(id: string): void {
    this.#messages.get(id)?.remove();
    this.#messages.delete(id);
  }
}

function styled(tag: string, style: Partial<CSSStyleDeclaration>): HTMLElement {
  const element = document.createElement(tag);
  Object.assign(element.style, style);
  return element;
}
