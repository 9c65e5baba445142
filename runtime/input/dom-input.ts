import type { App } from '../app/app.ts';
import { PreUpdate } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { gameCanvas } from '../platform/canvas.ts';
import { ACTIVATION_KEYS } from './control-names.ts';
import { bindTouchSticks, pollGamepads } from './dom-gamepad-touch.ts';
import { GamepadAndTouch } from './gamepad-touch.ts';
import { Keyboard } from './keyboard.ts';
import { Picking } from './picking.ts';
import { ReadingInput } from './plugin.ts';
import { BUTTONS, Pointer } from './pointer.ts';

const SCROLLING_KEYS = /^(Arrow|Space$)/;
const PIXELS_PER_LINE = 40;

const readGamepads = system({ devices: GamepadAndTouch }, ({ devices }) => pollGamepads(devices));

/** Feeds the page's events to the app's devices. */
export function domInput(app: App): void {
  const { world } = app;
  const keyboard = world.getResource(Keyboard);
  const pointer = world.getResource(Pointer);
  bindKeyboard(keyboard);
  bindPointer(pointer);
  bindExtraTouches(world.getResource(Picking));
  bindTouchSticks(world.getResource(GamepadAndTouch));
  app.addSystems(PreUpdate, { readGamepads }, { before: ReadingInput });
  // A page without focus receives no release events.
  window.addEventListener('blur', () => {
    keyboard.releaseAll();
    pointer.releaseAll();
  });
}

function bindKeyboard(keyboard: Keyboard): void {
  window.addEventListener('keydown', (event) => {
    const [target] = event.composedPath();
    if (takesKey(target, event.code)) return;
    if (SCROLLING_KEYS.test(event.code) && !event.altKey && !event.metaKey) event.preventDefault();
    keyboard.press(event.code);
  });
  window.addEventListener('keyup', ({ code, key }) => {
    // macOS reports no key as released while Command is held.
    if (key === 'Meta') keyboard.releaseAll();
    else keyboard.release(code);
  });
}

function takesKey(target: EventTarget | undefined, code: string): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (target.matches('button, summary')) return ACTIVATION_KEYS.test(code);
  return target.isContentEditable || target.matches('input, textarea, select');
}

const isOnCanvas = (event: Event): boolean => event.target === gameCanvas();

/** `Pointer` tracks only the first finger. The others must be able to pick while a thumb is on a stick. */
function bindExtraTouches({ touches }: Picking): void {
  for (const phase of ['down', 'up', 'cancel'] as const) {
    window.addEventListener(`pointer${phase}`, (event) => {
      // All events of a touch go to the element where it began.
      if (event.isPrimary || !isOnCanvas(event)) return;
      const { left, top } = gameCanvas()!.getBoundingClientRect();
      touches.push({ id: event.pointerId, phase, position: { x: event.clientX - left, y: event.clientY - top } });
    });
  }
}

function bindPointer(pointer: Pointer): void {
  let last: PointerEvent | undefined;
  /** Whether the press began on the canvas, and not on an element that covers it. */
  let beganOnCanvas = false;

  const onPointerEvent = (event: PointerEvent): void => {
    if (!event.isPrimary) return;
    // A new touch at another position is not movement.
    const continues = last?.pointerId === event.pointerId && event.type === 'pointermove';
    if (document.pointerLockElement) pointer.moveBy(event.movementX, event.movementY);
    else if (continues) pointer.moveBy(event.clientX - last!.clientX, event.clientY - last!.clientY);
    const { left = 0, top = 0 } = gameCanvas()?.getBoundingClientRect() ?? {};
    pointer.placeAt(event.clientX - left, event.clientY - top);
    if (!isOnCanvas(event)) pointer.leave();

    if (event.type === 'pointerdown') beganOnCanvas = isOnCanvas(event);
    // Only the first button down and the last one up have events of their own, so compare the whole set.
    for (const [bit, button] of BUTTONS.entries()) {
      if (beganOnCanvas && event.buttons & (1 << bit)) pointer.press(button);
      else if ((last?.buttons ?? 0) & (1 << bit)) pointer.release(button);
    }
    last = event;
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup'] as const)
    window.addEventListener(type, onPointerEvent);
  window.addEventListener('pointerout', (event) => event.isPrimary && isOnCanvas(event) && pointer.leave());
  window.addEventListener('pointercancel', (event) => event.isPrimary && pointer.releaseAll());
  window.addEventListener('contextmenu', (event) => isOnCanvas(event) && event.preventDefault());
  window.addEventListener(
    'wheel',
    (event) => {
      if (!isOnCanvas(event)) return;
      event.preventDefault();
      const pixels = [1, PIXELS_PER_LINE, window.innerHeight][event.deltaMode]!;
      pointer.scrollBy(event.deltaX * pixels, event.deltaY * pixels);
    },
    { passive: false },
  );
}
