import type { World } from '../../ecs/world.ts';
import { Actions } from '../../input/actions.ts';
import { ACTIVATION_KEYS } from '../../input/control-names.ts';
import { GamepadAndTouch } from '../../input/gamepad-touch.ts';
import { gameCanvas } from '../../platform/canvas.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Invisible } from '../../scene/transform/visibility.ts';
import { ButtonPressed, UiButton } from '../widgets/components.ts';
import { PointerPresses, type PressKind } from './pointer-presses.ts';

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

const canFocus = (button: HTMLButtonElement): boolean => !button.disabled && button.offsetParent !== null;

/** Turns presses of HTML buttons into actions and events, and moves the focus between them. */
export class ButtonInput {
  readonly #root: HTMLElement;
  readonly #world: World;
  /** Presses are queued until the frame, where an error in an observer is caught like any other. */
  #queued: { entity: Entity; how: PressKind }[] = [];
  readonly #pointers = new PointerPresses();
  readonly #holding = new Map<Entity, string>();
  #stickStep = 0;
  /** The default button of each menu, most recently shown last. */
  readonly #defaultButtons = new Set<HTMLButtonElement>();
  /** The last key that went down in a menu and is still held. */
  #heldKey: string | undefined;

  constructor(root: HTMLElement, world: World) {
    this.#root = root;
    this.#world = world;
    root.addEventListener('keydown', (event) => {
      // A key that was already held when a menu appeared must not press a button or move the focus.
      if (!event.repeat) this.#heldKey = event.code;
      else if (ACTIVATION_KEYS.test(event.code)) event.preventDefault();
      const step = KEY_STEPS[event.code];
      if (step && event.code === this.#heldKey) this.#moveFocus(step);
    });
    window.addEventListener('keyup', ({ code }) => {
      if (code === this.#heldKey) this.#heldKey = undefined;
    });
  }

  bind(element: HTMLButtonElement, entity: Entity): void {
    this.#pointers.bind(
      element,
      () => this.#world.find(entity, UiButton),
      (how) => this.#queued.push({ entity, how }),
    );
    // A HUD button that kept the focus would take Space and Enter from the game.
    element.addEventListener('mousedown', (event) => event.preventDefault());
    element.addEventListener('contextmenu', (event) => event.preventDefault());
  }

  /** Call before the actions are read. */
  flush(): void {
    const world = this.#world;
    const actions = world.getResource(Actions);
    const devices = world.getResource(GamepadAndTouch);
    // Decide only while the button is up, so that a whole press goes either to the menu or to the game.
    if (!devices.isDown('PadSouth')) devices.consumedByUi = this.#hasFocus ? 'PadSouth' : undefined;
    const gone = [...this.#holding.keys()].filter(
      (entity) => world.find(entity, UiButton)?.disabled !== false || world.has(entity, Invisible),
    );
    for (const { entity, how } of [...this.#queued.splice(0), ...gone.map((entity) => ({ entity, how: 'up' }))]) {
      if (how === 'up') {
        const action = this.#holding.get(entity);
        this.#holding.delete(entity);
        if (action && ![...this.#holding.values()].includes(action)) actions.release(action);
        continue;
      }
      const button = world.find(entity, UiButton);
      if (!button || button.disabled || world.has(entity, Invisible)) continue;
      if (button.action && how === 'click') actions.tap(button.action);
      if (button.action && how === 'down') actions.hold(button.action);
      if (button.action && how === 'down') this.#holding.set(entity, button.action);
      world.send(ButtonPressed({ entity }));
      world.trigger(ButtonPressed({ entity }), entity);
    }
  }

  /** While a button has the focus, the D-pad and the left stick move the focus, and `PadSouth` presses the button. */
  navigate(devices: GamepadAndTouch): void {
    const tilt = devices.sticks.get('PadLeftStick') ?? { x: 0, y: 0 };
    const stickStep = Math.hypot(tilt.x, tilt.y) > 0.6 ? Math.sign(tilt.x - tilt.y) : 0;
    const padStep =
      Number(devices.justPressed('PadDown', 'PadRight')) - Number(devices.justPressed('PadUp', 'PadLeft'));
    const step = padStep || (stickStep === this.#stickStep ? 0 : stickStep);
    this.#stickStep = stickStep;
    if (!this.#hasFocus) return;
    if (step) this.#moveFocus(step);
    if (devices.justPressed('PadSouth')) (document.activeElement as HTMLElement).click();
  }

  /** Call when a button becomes visible. A menu's default button takes the focus. */
  show(button: HTMLButtonElement, takesFocus: boolean): void {
    this.#pointers.show(button);
    if (!takesFocus) return;
    this.#defaultButtons.delete(button);
    this.#defaultButtons.add(button);
    button.focus({ preventScroll: true });
  }

  /**
   * Refocuses the default button. A click outside a menu, or closing a menu above it, leaves nothing focused, and a
   * gamepad could never recover from that. Focus elsewhere in the page is left alone.
   */
  keepFocus(): void {
    for (const button of this.#defaultButtons) if (!button.isConnected) this.#defaultButtons.delete(button);
    if (this.#defaultButtons.size === 0) return;
    const { activeElement, body } = document;
    if (activeElement !== body && activeElement !== gameCanvas()) return;
    if (!document.hasFocus() || getSelection()?.type === 'Range') return;
    [...this.#defaultButtons].findLast(canFocus)?.focus({ preventScroll: true });
  }

  get #hasFocus(): boolean {
    return this.#root.contains(document.activeElement);
  }

  /** Moves the focus between the buttons under the same UI root, wrapping around. */
  #moveFocus(step: number): void {
    const focused = document.activeElement as HTMLButtonElement;
    const screen = [...this.#root.children].find((child) => child.contains(focused));
    const buttons = [...(screen?.querySelectorAll('button') ?? [])].filter(canFocus);
    buttons.at((buttons.indexOf(focused) + step) % buttons.length)?.focus({ preventScroll: true });
  }
}
