import { el, searchBox, setChildren, setText } from '../dom/elements.ts';
import { Poll } from '../rpc/poll.ts';

interface NameListOptions {
  /** Such as `prototypes`. */
  readonly what: string;
  load(): Promise<readonly string[]>;
  /** Creates the row for a name. */
  create(name: string): HTMLElement;
}

/** Beyond this many rows, filtering is quicker than scrolling. */
const MOST_ROWS = 500;

/** A filterable list of names that is polled from the game. */
export class NameList {
  readonly element: HTMLElement;
  readonly poll: Poll;
  readonly #filter: HTMLInputElement;
  readonly #count = el('span', 'dim count');
  readonly #list = el('div', 'list');
  readonly #create: NameListOptions['create'];
  #names: readonly string[] = [];
  #rows = new Map<string, HTMLElement>();

  constructor({ what, load, create }: NameListOptions) {
    this.#create = create;
    this.#filter = searchBox(`Filter ${what}`, () => this.#draw());
    this.poll = new Poll(1000, async () => {
      this.#names = await load();
      this.#draw();
    });
    this.element = el(
      'div',
      'browser',
      {},
      el('div', 'bar', {}, this.#filter, this.#count),
      this.poll.problem,
      this.#list,
    );
  }

  #draw(): void {
    const wanted = this.#filter.value.trim().toLowerCase();
    const shown = this.#names.filter((name) => name.toLowerCase().includes(wanted)).slice(0, MOST_ROWS);
    this.#rows = new Map(shown.map((name) => [name, this.#rows.get(name) ?? this.#create(name)]));
    setChildren(this.#list, [...this.#rows.values()]);
    setText(this.#count, `${shown.length < this.#names.length ? `${shown.length} of ` : ''}${this.#names.length}`);
  }
}
