import { gameCanvas } from '../../runtime/platform/canvas.ts';
import { el, iconButton } from './dom/elements.ts';

/** The later events of a click, which the game must not receive without its `pointerdown`. */
const FOLLOWING = ['mousedown', 'pointerup', 'mouseup', 'click', 'dblclick'];

/** Turns clicks on the scene into canvas coordinates: every click in pick mode, and Alt+click otherwise. */
export class ScenePicker {
  readonly button = iconButton('pick', 'Pick in the scene (or Alt+click)', () => this.#arm(this.cover.hidden === true));
  /** Covers the game in pick mode, so that the game receives no pointer events. */
  readonly cover = el('div', 'cover');
  #isActive = false;

  constructor(host: Element, pick: (point: { x: number; y: number }) => void) {
    const pickAt = ({ clientX, clientY }: PointerEvent): void => {
      const { left = 0, top = 0 } = gameCanvas()?.getBoundingClientRect() ?? {};
      pick({ x: clientX - left, y: clientY - top });
    };
    let isOurs = false;
    const swallow = (event: Event): void => {
      if (!isOurs || event.target === host) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      // A later click may come from the keyboard.
      if (event.type === 'click') isOurs = false;
    };
    const onPress = (event: PointerEvent): void => {
      isOurs = this.#isActive && event.altKey && event.button === 0 && event.target !== host;
      swallow(event);
      if (isOurs) pickAt(event);
    };
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || this.cover.hidden) return;
      event.stopPropagation();
      this.#arm(false);
    };
    window.addEventListener('pointerdown', onPress, true);
    window.addEventListener('keydown', onKey, true);
    for (const type of FOLLOWING) window.addEventListener(type, swallow, true);
    this.cover.onpointerdown = (event) => void (event.button === 0 && pickAt(event));
    this.#arm(false);
  }

  setActive(active: boolean): void {
    this.#isActive = active;
    if (!active) this.#arm(false);
  }

  #arm(armed: boolean): void {
    this.cover.hidden = !armed;
    this.button.ariaPressed = String(armed);
  }
}
