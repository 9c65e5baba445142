// Runs in the page, under the dev server only.
import type * as Runtime from '../../../runtime/index.ts';
import type { DiagnosticGroup } from '../protocol.ts';

const COLORS = { error: '#ff6b5e', warning: '#f2b84b', hint: '#7cb7ff' };
const NOTICE_STYLE: Partial<CSSStyleDeclaration> = {
  position: 'fixed',
  left: '4px',
  bottom: '4px',
  zIndex: '2147483646',
  boxSizing: 'border-box',
  maxWidth: 'calc(100% - 8px - var(--spawnwright-inspector-width, 0px))',
  maxHeight: '40%',
  overflow: 'auto',
  padding: '1px 8px',
  borderRadius: '4px',
  background: 'rgb(16 18 24 / 92%)',
  color: '#f4f4f5',
  font: '12px/1.45 ui-monospace, Menlo, Consolas, monospace',
  whiteSpace: 'pre-wrap',
  overflowWrap: 'anywhere',
};

/** Shows errors in the overlay. Warnings and hints only get a small count in a corner, which opens on a click. */
export class DiagnosticPanel {
  readonly #overlay: Runtime.Overlay;
  readonly #notice = document.createElement('details');
  /** Which groups the user has expanded or collapsed, by title. It persists across edits. */
  readonly #isOpen = new Map<string, boolean>();
  #shown = '';

  constructor(overlay: Runtime.Overlay) {
    this.#overlay = overlay;
    this.#notice.role = 'status';
    Object.assign(this.#notice.style, NOTICE_STYLE);
  }

  /** `failure` is shown when no group holds an error, as when the game's code does not compile. */
  show(groups: readonly DiagnosticGroup[], failure: string): void {
    const state = JSON.stringify([groups, failure]);
    // Rendering the same content again would clear the user's text selection.
    if (state === this.#shown) return;
    this.#shown = state;
    const errors = groups.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) {
      const list = document.createElement('div');
      list.append(
        `${countBySeverity(errors)} in the game's files`,
        ...errors.map((each, i) => this.#renderGroup(each, i === 0 || errors.length <= 2)),
      );
      this.#overlay.showElement('content', list);
    } else if (failure !== '') this.#overlay.show('content', failure);
    else this.#overlay.hide('content');

    const others = groups.filter(({ severity }) => severity !== 'error');
    this.#notice.replaceChildren(
      summary(countBySeverity(others)),
      ...others.map((each) => this.#renderGroup(each, false)),
    );
    if (others.length === 0) this.#notice.remove();
    else if (!this.#notice.isConnected) document.body.append(this.#notice);
  }

  #renderGroup({ severity, title, count, text }: DiagnosticGroup, startsOpen: boolean): HTMLElement {
    const details = document.createElement('details');
    const heading = summary(count > 1 ? `${count} × ${title}` : title);
    heading.style.color = COLORS[severity];
    heading.onclick = () => void this.#isOpen.set(title, !details.open);
    const body = document.createElement('div');
    body.textContent = text;
    Object.assign(body.style, { maxHeight: '9em', overflow: 'auto', margin: '2px 0 6px 2ch' });
    details.open = this.#isOpen.get(title) ?? startsOpen;
    details.append(heading, body);
    return details;
  }
}

function summary(text: string): HTMLElement {
  const element = document.createElement('summary');
  element.textContent = text;
  element.style.cursor = 'pointer';
  // If it took the focus, it would toggle whenever the player pressed Space or Enter.
  element.onmousedown = (event) => event.preventDefault();
  return element;
}

/** Such as `1 warning, 3 hints`. */
function countBySeverity(groups: readonly DiagnosticGroup[]): string {
  const counts = new Map<string, number>();
  for (const { severity, count } of groups) counts.set(severity, (counts.get(severity) ?? 0) + count);
  return [...counts].map(([severity, count]) => `${count} ${severity}${count === 1 ? '' : 's'}`).join(', ');
}
