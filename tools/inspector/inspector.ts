import { messageOf } from '../../runtime/core/error.ts';
import { adoptStyles, el, iconButton, setText } from './dom/elements.ts';
import { publishWidth, resizeHandle, restoreSizes } from './dom/splitters.ts';
import { STYLES } from './dom/styles.ts';
import { playbackControls } from './panels/playback-controls.ts';
import { systemsTab } from './panels/systems.ts';
import { entitiesTab, prototypesTab, resourcesTab, type Tab } from './panels/tabs.ts';
import { type Call, caller, type Send } from './rpc/client.ts';
import type { Poll } from './rpc/poll.ts';
import { ScenePicker } from './scene-picker.ts';
import { PROTOTYPE_NAMES } from './widgets/widget.ts';

/** Gives keyboard focus back to the game after a click on a button or checkbox, and on Escape. */
function returnFocusToGame(panel: HTMLElement): void {
  const release = (selector: string): void => panel.querySelector<HTMLElement>(selector)?.blur();
  // A click made with the keyboard has `detail` 0.
  panel.onclick = ({ detail }) => void (detail > 0 && release(':is(button, [type=checkbox]):focus'));
  panel.onkeydown = ({ key }) => void (key === 'Escape' && release(':focus'));
}

/** The inspector's root panel: toolbar and tabs. */
export class Inspector {
  readonly #panel = el('aside', 'panel', { ariaLabel: 'Inspector' });
  readonly #error = el('p', 'problem', { role: 'alert' });
  readonly #call: Call;
  readonly #entities: ReturnType<typeof entitiesTab>;
  readonly #pages: readonly { tab: Tab; button: HTMLElement; page: HTMLElement }[];
  readonly #picker: ScenePicker;
  readonly #stepping: Poll;
  #current: Tab;

  constructor(root: ShadowRoot, send: Send, close: () => void) {
    const call = caller(send);
    const select = (entity: number | undefined): void => this.#select(entity);
    const { element: controls, poll } = playbackControls(call, (request) => this.#act(request));
    this.#call = call;
    this.#stepping = poll;
    this.#picker = new ScenePicker(root.host, (point) => this.#act(this.#pick(point)));
    this.#current = this.#entities = entitiesTab(call, select);
    this.#pages = [this.#entities, resourcesTab(call, select), prototypesTab(call, select), systemsTab(call)].map(
      (tab) => ({
        tab,
        button: el('button', '', { role: 'tab', onclick: () => this.#selectTab(tab) }, tab.name),
        page: el('div', 'page', { role: 'tabpanel', ariaLabel: tab.name }, ...tab.parts),
      }),
    );
    this.#panel.append(
      resizeHandle(this.#panel),
      el('header', 'bar', {}, this.#picker.button, controls, iconButton('close', 'Close the inspector (F2)', close)),
      el('nav', '', { role: 'tablist' }, ...this.#pages.map(({ button }) => button)),
      this.#error,
      ...this.#pages.map(({ page }) => page),
      this.#prototypeNames(),
    );
    returnFocusToGame(this.#panel);
    restoreSizes(this.#panel);
    publishWidth(this.#panel);
    adoptStyles(root, STYLES);
    root.append(this.#picker.cover, this.#panel);
  }

  show(open: boolean): void {
    this.#panel.hidden = !open;
    if (open && document.pointerLockElement) document.exitPointerLock();
    this.#picker.setActive(open);
    this.#stepping.setActive(open);
    this.#selectTab(this.#current);
  }

  #selectTab(current: Tab): void {
    this.#current = current;
    for (const { tab, button, page } of this.#pages) {
      button.ariaSelected = String(tab === current);
      page.hidden = tab !== current;
      for (const poll of tab.polls) poll.setActive(tab === current && !this.#panel.hidden);
    }
  }

  #select(entity: number | undefined): void {
    this.#entities.tree.reveal(entity);
    this.#selectTab(this.#entities);
  }

  /** The first click selects the prototype instance, and a second selects the descendant under the pointer. */
  async #pick(point: { x: number; y: number }): Promise<void> {
    const hit = await this.#call('spawnwright.pick', point);
    if (hit) this.#select(this.#entities.tree.selected === hit.instance ? hit.entity : hit.instance);
  }

  async #act(request: Promise<unknown>): Promise<void> {
    setText(this.#error, await request.then(() => '', messageOf));
  }

  /** Autocompletion for all prototype-name fields. It is fetched whenever one of them gets the focus. */
  #prototypeNames(): HTMLElement {
    const list = el('datalist', '', { id: PROTOTYPE_NAMES });
    const fill = (names: readonly string[]): void =>
      list.replaceChildren(...names.map((value) => el('option', '', { value })));
    this.#panel.addEventListener('focusin', ({ target }) => {
      if ((target as HTMLInputElement).list === list) this.#act(this.#call('spawnwright.list_prototypes').then(fill));
    });
    return list;
  }
}
