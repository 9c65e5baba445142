import type { World } from '../../ecs/world.ts';
import { InputMap } from '../../input/actions.ts';
import type { Stick } from '../../input/control-names.ts';
import { GamepadAndTouch, TOUCH_STICK_RADIUS } from '../../input/gamepad-touch.ts';
import type { Vec2 } from '../../math/vectors.ts';

/** Draws a ring and a knob under each finger that an action uses as a stick. */
export class TouchSticks {
  readonly #discs = new Map<Stick, readonly [ring: HTMLElement, knob: HTMLElement]>();

  update(world: World): void {
    const { fingers } = world.getResource(GamepadAndTouch);
    for (const [stick, discs] of this.#discs) {
      if (fingers.has(stick)) continue;
      for (const each of discs) each.remove();
      this.#discs.delete(stick);
    }
    for (const [stick, { centre, position }] of fingers) {
      const bindings = [...(world.findResource(InputMap)?.value.values() ?? [])];
      if (!bindings.some(({ sticks }) => sticks.includes(stick))) continue;
      const [ring, knob] = this.#discs.get(stick) ?? [disc(TOUCH_STICK_RADIUS + 14, 0.12), disc(24, 0.35)];
      this.#discs.set(stick, [ring, knob]);
      moveTo(ring, centre);
      moveTo(knob, position);
    }
  }
}

function disc(radius: number, alpha: number): HTMLElement {
  const element = document.body.appendChild(document.createElement('div'));
  const [size, corner] = [`${2 * radius}px`, `${-radius}px`];
  Object.assign(element.style, {
    position: 'fixed',
    left: corner,
    top: corner,
    width: size,
    height: size,
    pointerEvents: 'none',
  });
  Object.assign(element.style, {
    borderRadius: '50%',
    background: `rgb(255 255 255 / ${alpha})`,
    boxShadow: '0 0 0 2px rgb(0 0 0 / 15%)',
  });
  return element;
}

function moveTo(element: HTMLElement, { x, y }: Vec2): void {
  element.style.translate = `${x}px ${y}px`;
}
