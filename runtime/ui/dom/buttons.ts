import type { World } from '../../ecs/world.ts';
import { Actions } from '../../input/actions.ts';
import type { Devices } from '../../input/devices.ts';
import type { Entity } from '../../reflect/field.ts';
import { ButtonPressed, UiButton } from '../widgets/components.ts';

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

/** Turns presses of the page's buttons into actions and events, and moves the focus among them. */
export class ButtonInput {
  readonly #root: HTMLElement;
  readonly #world: World;
  /** Events wait for the frame, where an error in an observer is caught like any other. */
  #queued: { entity: Entity; how: 'click' | 'down' | 'up' }[] = [];
  readonly #holding = new Map<Entity, string>();
  #stickStep = 0;

  constructor(root: HTMLElement, world: World) {
    this.#root = root;
    this.#world = world;
    root.addEventListener('keydown', (event) => {
      const step = KEY_STEPS[event.code];
      if (step) this.#moveFocus(step);
      // A key that was already held when a menu appeared must not press its first button.
      if (event.repeat && /^(Space|Enter)$/.test(event.code)) event.preventDefault();
    });
  }

  bind(element: HTMLElement, entity: Entity): void {
    const queue = (how: 'click' | 'down' | 'up') => (): void => void this.#queued.push({ entity, how });
    const holds = (): boolean => this.#world.find(entity, UiButton)?.hold === true;
    // A click by the keyboard has no count.
    element.addEventListener('click', ({ detail }) => (detail === 0 || !holds()) && queue('click')());
    element.addEventListener('pointerdown', () => holds() && queue('down')());
    for (const type of ['pointerup', 'pointerleave', 'pointercancel']) element.addEventListener(type, queue('up'));
    // A button of the HUD that kept the focus would take Space and Enter from the game.
    element.addEventListener('mousedown', (event) => event.preventDefault());
    element.addEventListener('contextmenu', (event) => event.preventDefault());
  }

  /** Call before the actions are read. */
  flush(): void {
    const world = this.#world;
    const actions = world.getResource(Actions);
    const gone = [...this.#holding.keys()].filter((entity) => !world.has(entity, UiButton));
    for (const { entity, how } of [...this.#queued.splice(0), ...gone.map((entity) => ({ entity, how: 'up' }))]) {
      if (how === 'up') {
        if (this.#holding.has(entity)) actions.release(this.#holding.get(entity)!);
        this.#holding.delete(entity);
        continue;
      }
      const button = world.find(entity, UiButton);
      if (!button || button.disabled) continue;
      if (button.action && how === 'click') actions.tap(button.action);
      if (button.action && how === 'down') actions.hold(button.action);
      if (button.action && how === 'down') this.#holding.set(entity, button.action);
      world.send(ButtonPressed({ entity }));
      world.trigger(ButtonPressed({ entity }), entity);
    }
  }

  /** While a button has the focus, the pad and the left stick move that, and the bottom button presses it. */
  steer(devices: Devices): void {
    const tilt = devices.sticks.get('PadLeftStick') ?? { x: 0, y: 0 };
    const stickStep = Math.hypot(tilt.x, tilt.y) > 0.6 ? Math.sign(tilt.x - tilt.y) : 0;
    const padStep =
      Number(devices.justPressed('PadDown', 'PadRight')) - Number(devices.justPressed('PadUp', 'PadLeft'));
    const step = padStep || (stickStep === this.#stickStep ? 0 : stickStep);
    this.#stickStep = stickStep;
    if (!this.#root.contains(document.activeElement)) return;
    if (step) this.#moveFocus(step);
    if (devices.justPressed('PadSouth')) (document.activeElement as HTMLElement).click();
  }

  /** Among the buttons of the same screen, round and round. */
  #moveFocus(step: number): void {
    const focused = document.activeElement as HTMLButtonElement;
    const screen = [...this.#root.children].find((child) => child.contains(focused));
    const buttons = [...(screen?.querySelectorAll('button') ?? [])].filter(
      (each) => !each.disabled && each.offsetParent,
    );
    buttons.at((buttons.indexOf(focused) + step) % buttons.length)?.focus({ preventScroll: true });
  }
}
