import type { EditSubject } from '../../../runtime/remote/messages.ts';
import { el, setChildren } from '../dom/elements.ts';
import type { Call } from '../rpc/client.ts';
import { Poll } from '../rpc/poll.ts';
import { Schemas } from '../rpc/schemas.ts';
import { type InspectorContext, PropertyPanel } from './property-panel.ts';

/** The lower half of a tab: the property panel of whatever is selected in the upper half. */
export class Details {
  readonly element = el('div', 'details');
  readonly poll = new Poll(250, () => this.#refresh());
  readonly #hint: HTMLElement;
  readonly #call: Call;
  readonly #select: InspectorContext['select'];
  #context: InspectorContext | undefined;
  #subject: EditSubject | undefined;
  #panel: PropertyPanel | undefined;

  constructor(call: Call, select: InspectorContext['select'], hint: string) {
    this.#call = call;
    this.#select = select;
    this.#hint = el('p', 'hint', {}, hint);
    this.show(undefined);
  }

  show(subject: EditSubject | undefined): void {
    if (subject && JSON.stringify(subject) === JSON.stringify(this.#subject)) return;
    this.#subject = subject;
    // Keep the old panel until the new one has loaded, to avoid flicker. It must not accept edits meanwhile.
    if (this.#panel) this.#panel.element.inert = true;
    if (!subject) setChildren(this.element, [this.#hint]);
    this.poll.soon();
  }

  async #refresh(): Promise<void> {
    const subject = this.#subject;
    if (!subject) return;
    // Types change only with the game's code, which reloads the page.
    this.#context ??= {
      call: this.#call,
      schemas: new Schemas(await this.#call('registry.schema')),
      unfolded: new Map(),
      edits: new Map(),
      select: this.#select,
      refreshSoon: () => this.poll.soon(),
    };
    const panel = this.#panel?.subject === subject ? this.#panel : new PropertyPanel(subject, this.#context);
    try {
      await panel.refresh();
    } finally {
      if (subject === this.#subject) {
        this.#panel = panel;
        setChildren(this.element, [this.poll.problem, panel.element]);
      }
    }
  }
}
