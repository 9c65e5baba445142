// Decides when a mouse, a finger or a pen presses a button. Browsers send no `click` for a tap while another finger is
// down, so touches and pens are tracked through pointer events.

/** `click` is a complete press. `down` and `up` are the start and end of a press of a `hold` button. */
export type PressKind = 'click' | 'down' | 'up';

/** A button's current settings. */
export interface ButtonSettings {
  readonly action: string;
  readonly hold: boolean;
}

interface Button {
  readonly element: HTMLButtonElement;
  readonly settings: () => ButtonSettings | undefined;
  readonly report: (kind: PressKind) => void;
}

/** A pointer that went down on a button, and is still down. */
interface Press {
  readonly button: Button;
  readonly start: PointerEvent;
  readonly isHold: boolean;
  /** Whether it can no longer trigger or hold the button. */
  isCancelled: boolean;
}

/** How many CSS pixels a finger can drift and still count as on the button, even if it is outside it. */
const DRIFT = 10;
/** The maximum distance and time between the two taps of a double tap. */
const [DOUBLE_TAP_PIXELS, DOUBLE_TAP_MS] = [40, 400];
/** The maximum delay between `pointerup` and the browser's `click`. */
const CLICK_DELAY_MS = 500;

const distance = (a: MouseEvent, b: MouseEvent): number => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

function isInside(element: Element, { clientX: x, clientY: y }: MouseEvent): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return x >= left && x <= right && y >= top && y <= bottom;
}

const isOn = ({ button, start }: Press, event: PointerEvent): boolean =>
  isInside(button.element, event) || (event.pointerType !== 'mouse' && distance(start, event) <= DRIFT);

/**
 * Identifies a button across respawns, such as each page's "Next". Without an action it is undefined, since only the
 * game knows what the button does.
 */
function identityOf({ element, settings }: Button): string | undefined {
  const action = settings()?.action;
  return action ? `${action}\n${element.textContent}` : undefined;
}

export class PointerPresses {
  #presses: Press[] = [];
  #shownSinceTap = new WeakSet<Element>();
  /** The last `pointerup`, on a button or not. */
  #lastTap: { event: PointerEvent; button?: Button; identity?: string } | undefined;
  /** Until this time, a pointer's `click` belongs to a press that was already handled. */
  #ignoresClickUntil = 0;
  /** Whether the latest mouse press is on a button that replaced the one just clicked. */
  #isMouseOnNewButton = false;

  constructor() {
    window.addEventListener('pointerdown', (event) => this.#begin(event), true);
    window.addEventListener('pointermove', (event) => this.#move(event), true);
    window.addEventListener('pointerup', (event) => this.#end(event), true);
    window.addEventListener('pointercancel', ({ pointerId }) => this.#drop(this.#pressesOf(pointerId)), true);
    window.addEventListener('blur', () => this.#drop(this.#presses));
  }

  bind(element: HTMLButtonElement, settings: Button['settings'], report: Button['report']): void {
    const button = { element, settings, report };
    element.addEventListener('pointerdown', (event) => this.#press(button, event));
    element.addEventListener('click', (event) => this.#click(button, event));
  }

  /** Call when a button becomes visible. */
  show(element: Element): void {
    this.#shownSinceTap.add(element);
  }

  #begin({ pointerId, pointerType }: PointerEvent): void {
    // A mouse button that was released outside the window may have sent no event.
    this.#drop(this.#pressesOf(pointerId));
    if (pointerType !== 'mouse') return;
    this.#ignoresClickUntil = 0;
    this.#isMouseOnNewButton = false;
  }

  #press(button: Button, start: PointerEvent): void {
    const isHold = button.settings()?.hold === true;
    if (button.element.disabled || (start.button !== 0 && !isHold)) return;
    const isCancelled = !isHold && this.#isSecondTap(button, start);
    if (start.pointerType === 'mouse') this.#isMouseOnNewButton = isCancelled;
    this.#presses.push({ button, start, isHold, isCancelled });
    if (isHold) button.report('down');
    // `:active` follows the first finger only.
    button.element.toggleAttribute('data-pressed', !isCancelled);
  }

  #move(event: PointerEvent): void {
    for (const press of this.#pressesOf(event.pointerId)) if (press.isHold && !isOn(press, event)) this.#release(press);
  }

  #end(event: PointerEvent): void {
    const presses = this.#pressesOf(event.pointerId);
    const isMouse = event.pointerType === 'mouse';
    for (const press of presses) {
      // The mouse always gets its `click`.
      if (isMouse && !press.isHold) continue;
      this.#ignoresClickUntil = event.timeStamp + CLICK_DELAY_MS;
      if (!press.isHold && !press.isCancelled && isOn(press, event)) press.button.report('click');
    }
    const tapped = presses.find((press) => isOn(press, event));
    if (!tapped?.isCancelled) {
      this.#lastTap = { event, button: tapped?.button, identity: tapped && identityOf(tapped.button) };
      this.#shownSinceTap = new WeakSet();
    }
    this.#drop(presses);
  }

  /**
   * Handles a `click` from the mouse, the keyboard, a screen reader or code, and ignores the one that follows a tap.
   */
  #click({ report }: Button, { detail, pointerType, timeStamp }: PointerEvent): void {
    const isFromPointer = detail > 0 || Boolean(pointerType);
    const isRepeat = isFromPointer && timeStamp < this.#ignoresClickUntil;
    if (!isRepeat && !(detail > 1 && this.#isMouseOnNewButton)) report('click');
  }

  /** Whether this is the second tap of a double tap, on a button that was not there for the first. */
  #isSecondTap(button: Button, event: PointerEvent): boolean {
    if (!this.#lastTap) return false;
    const { event: first, button: firstButton, identity } = this.#lastTap;
    if (event.timeStamp - first.timeStamp > DOUBLE_TAP_MS || distance(first, event) > DOUBLE_TAP_PIXELS) return false;
    if (firstButton && button.element.contains(firstButton.element)) return false;
    if (identity !== undefined && identity === identityOf(button)) return false;
    if (this.#shownSinceTap.has(button.element)) return true;
    // The button may also have been under the first one, or have moved to its position.
    return firstButton !== undefined && isInside(button.element, first);
  }

  #pressesOf(pointerId: number): Press[] {
    return this.#presses.filter(({ start }) => start.pointerId === pointerId);
  }

  #release(press: Press): void {
    const { button, isHold, isCancelled } = press;
    press.isCancelled = true;
    if (isCancelled || this.#presses.some((other) => other.button === button && !other.isCancelled)) return;
    button.element.removeAttribute('data-pressed');
    if (isHold) button.report('up');
  }

  #drop(presses: readonly Press[]): void {
    for (const press of presses) this.#release(press);
    this.#presses = this.#presses.filter((press) => !presses.includes(press));
  }
}
