import type { EntityRow, EntityWindow } from '../../../runtime/remote/messages.ts';
import { el, icon, searchBox, setText } from '../dom/elements.ts';
import { VirtualList } from '../dom/virtual-list.ts';
import type { Call } from '../rpc/client.ts';
import { Poll } from '../rpc/poll.ts';

/** Rows prefetched beyond each edge, so that ordinary scrolling never waits for a frame of the game. */
const AHEAD = 150;

/** The entity hierarchy. The game flattens and searches it, and this class holds one window of the result. */
export class EntityTree {
  readonly element: HTMLElement;
  readonly poll = new Poll(500, () => this.#refresh());
  readonly #call: Call;
  readonly #onSelect: (entity: number | undefined) => void;
  readonly #search = searchBox('Search by name, prototype, component or id', () => this.#searchChanged());
  readonly #count = el('span', 'dim count');
  readonly #list = new VirtualList(() => this.#moved());
  readonly #expanded = new Set<number>();
  #window: EntityWindow = { total: 0, entities: 0, offset: 0, rows: [] };
  #elements = new Map<number, HTMLElement>();
  #selected: number | undefined;
  /** The index of the selected row when it was last seen. */
  #cursor = -1;
  /** An action that waits for the next reply: an entity to scroll to, or a row to select that is not fetched yet. */
  #wanted: { reveal: number } | { index: number } | undefined;
  /** Incremented when the user changes the query, so that a stale reply is dropped. */
  #queryVersion = 0;

  constructor(call: Call, onSelect: (entity: number | undefined) => void) {
    this.#call = call;
    this.#onSelect = onSelect;
    const list = Object.assign(this.#list.element, { role: 'tree', ariaLabel: 'Entities', tabIndex: 0 });
    list.onkeydown = (event) => this.#onKey(event);
    this.#search.onkeydown = (event) => {
      if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
      event.preventDefault();
      list.focus();
      this.#moveTo(0);
    };
    this.element = el('div', 'browser', {}, el('div', 'bar', {}, this.#search, this.#count), this.poll.problem, list);
  }

  get selected(): number | undefined {
    return this.#selected;
  }

  /** Selects an entity, expands its ancestors and scrolls to it. */
  reveal(entity: number | undefined): void {
    this.#select(entity);
    if (entity !== undefined) {
      this.#search.value = '';
      this.#wanted = { reveal: entity };
    }
    this.#askAgain();
  }

  #select(entity: number | undefined): void {
    this.#selected = entity;
    this.#wanted = undefined;
    this.#onSelect(entity);
    this.#draw();
  }

  #askAgain(): void {
    this.#queryVersion++;
    this.poll.soon();
  }

  #searchChanged(): void {
    this.#list.element.scrollTop = 0;
    this.#cursor = -1;
    this.#wanted = this.#search.value === '' && this.#selected !== undefined ? { reveal: this.#selected } : undefined;
    this.#askAgain();
  }

  async #refresh(): Promise<void> {
    const [version, wanted] = [this.#queryVersion, this.#wanted];
    const reveal = wanted && 'reveal' in wanted ? wanted.reveal : undefined;
    const search = this.#search.value.trim();
    const reply = await this.#call('spawnwright.list_entities', {
      search,
      reveal,
      expanded: [...this.#expanded],
      offset: Math.max(0, this.#list.range.start - AHEAD),
      limit: Math.min(1000, this.#list.pageRows + 2 * AHEAD),
    }).finally(() => {
      if (this.#wanted === wanted) this.#wanted = undefined;
    });
    if (version !== this.#queryVersion) return;
    this.#window = reply;
    this.#list.total = reply.total;
    for (const ancestor of reply.ancestors ?? []) this.#expanded.add(ancestor);
    const all = reply.entities.toLocaleString('en');
    setText(this.#count, search === '' ? all : `${reply.total.toLocaleString('en')} of ${all}`);
    const found = reply.rows.findIndex(({ entity }) => entity === this.#selected);
    if (found >= 0) this.#cursor = reply.offset + found;
    if (reveal !== undefined) this.#list.scrollTo(this.#cursor, 'centre');
    if (wanted && 'index' in wanted) this.#moveTo(wanted.index);
    this.#moved();
  }

  #rowAt(index: number): EntityRow | undefined {
    return this.#window.rows[index - this.#window.offset];
  }

  #moved(): void {
    this.#draw();
    const { start, end } = this.#list.range;
    const edges = [Math.max(0, start - AHEAD / 3), Math.min(this.#window.total, end + AHEAD / 3) - 1];
    if (start < end && !edges.every((index) => this.#rowAt(index))) this.poll.soon();
  }

  #draw(): void {
    const { start, end } = this.#list.range;
    const rows: [number, HTMLElement][] = [];
    const elements = new Map<number, HTMLElement>();
    for (let index = start; index < end; index++) {
      const row = this.#rowAt(index);
      if (!row) continue;
      const element = this.#elements.get(row.entity) ?? this.#createRow(row.entity);
      this.#fill(element, row);
      elements.set(row.entity, element);
      rows.push([index, element]);
      if (row.entity === this.#selected) this.#cursor = index;
    }
    this.#elements = elements;
    this.#list.draw(rows);
    this.#list.element.setAttribute('aria-activedescendant', `entity-${this.#selected}`);
  }

  #createRow(entity: number): HTMLElement {
    const toggle = (): void => this.#expand(entity, !this.#expanded.has(entity));
    const twisty = el('span', 'twisty', { onclick: toggle }, icon('fold'));
    const parts = [twisty, el('span', 'name cut'), el('span', 'prototype cut'), el('span', 'id', {}, `${entity}`)];
    const element = el('div', 'row', { role: 'treeitem', id: `entity-${entity}` }, ...parts);
    element.onclick = (event) => void (event.composedPath().includes(twisty) || this.#select(entity));
    element.ondblclick = (event) => void (event.composedPath().includes(twisty) || toggle());
    return element;
  }

  #fill(element: HTMLElement, { entity, name, depth, hasChildren, prototype = '' }: EntityRow): void {
    setText(element.children[1]!, name || prototype || 'Entity');
    setText(element.children[2]!, name === prototype || name === '' ? '' : prototype);
    element.classList.toggle('instance', prototype !== '');
    element.style.setProperty('--depth', `${depth}`);
    element.ariaLevel = `${depth + 1}`;
    element.ariaSelected = String(entity === this.#selected);
    element.ariaExpanded = hasChildren && this.#search.value.trim() === '' ? String(this.#expanded.has(entity)) : null;
  }

  #expand(entity: number, open: boolean): void {
    if (open) this.#expanded.add(entity);
    else this.#expanded.delete(entity);
    this.#draw();
    this.#askAgain();
  }

  #moveTo(requested: number): void {
    if (this.#window.total === 0) return;
    const index = Math.max(0, Math.min(this.#window.total - 1, requested));
    const row = this.#rowAt(index);
    this.#list.scrollTo(index, 'nearest');
    this.#cursor = index;
    if (row) this.#select(row.entity);
    else {
      this.#wanted = { index };
      this.#askAgain();
    }
  }

  async #moveToParent(entity: number): Promise<void> {
    // The parent may be thousands of rows above the window.
    const reply = await this.#call('spawnwright.list_entities', { reveal: entity, limit: 1 }).catch(() => undefined);
    const parent = reply?.ancestors?.at(-1);
    if (parent !== undefined && entity === this.#selected) this.reveal(parent);
  }

  #onKey(event: KeyboardEvent): void {
    const [cursor, page] = [this.#cursor, this.#list.pageRows];
    const row = this.#rowAt(cursor);
    const isOpen = row?.hasChildren && this.#expanded.has(row.entity);
    const actions: Record<string, () => unknown> = {
      ArrowDown: () => this.#moveTo(cursor + 1),
      ArrowUp: () => this.#moveTo(cursor - 1),
      PageDown: () => this.#moveTo(cursor + page),
      PageUp: () => this.#moveTo(cursor - page),
      Home: () => this.#moveTo(0),
      End: () => this.#moveTo(Infinity),
      ArrowRight: () => row?.hasChildren && (isOpen ? this.#moveTo(cursor + 1) : this.#expand(row.entity, true)),
      ArrowLeft: () => row && (isOpen ? this.#expand(row.entity, false) : this.#moveToParent(row.entity)),
      '/': () => this.#search.focus(),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]!();
  }
}
