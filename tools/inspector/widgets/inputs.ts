// The text, number and slider inputs that widgets are built from.
import type { Plain } from '../../../runtime/core/plain.ts';
import type { FieldNotes } from '../../../runtime/remote/messages.ts';
import { drag, el } from '../dom/elements.ts';

export interface Input<Value> {
  readonly control: HTMLElement;
  show(value: Value): void;
}

interface InputRange extends Pick<FieldNotes, 'minimum' | 'maximum'> {
  readonly whole?: boolean;
  /** The change per pixel of a drag. By default it scales with the value. */
  readonly step?: number;
}

/** How many pixels the pointer must move before a press becomes a drag. */
const DRAG_THRESHOLD = 3;

/** A text box. Enter or blur commits, and Escape cancels. */
export function textInput(
  label: string,
  commit: (text: string) => void,
  control: HTMLInputElement | HTMLTextAreaElement = el('input'),
): Input<string> {
  let latest = '';
  Object.assign(control, { ariaLabel: label, spellcheck: false, autocomplete: 'off' });
  control.onchange = () => {
    latest = control.value;
    commit(latest);
  };
  control.onblur = () => {
    control.value = latest;
  };
  control.onkeydown = ({ key, shiftKey, isComposing }) => {
    if (isComposing) return;
    if (key === 'Escape') control.value = latest;
    if (key === 'Escape' || (key === 'Enter' && !shiftKey)) control.blur();
  };
  return {
    control,
    show(text) {
      latest = text;
      if (control.value !== text && (control.getRootNode() as ShadowRoot).activeElement !== control)
        control.value = text;
    },
  };
}

/** Rounds a number for display. The game keeps full precision until the user enters another number. */
function numberText(value: Plain): string {
  if (typeof value !== 'number' || Number.isInteger(value)) return String(value);
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(3)));
}

/** The power of ten that divides `size` into between 100 and 1,000 steps. */
function stepFor(size: number): number {
  return 10 ** (Math.floor(Math.log10(size)) - 2);
}

/** A number box: click to type, or drag sideways. Non-numeric text is committed too, and the game reports the error. */
export function numberInput(label: string, range: InputRange, commit: (value: number | string) => void): Input<Plain> {
  const { minimum = -Infinity, maximum = Infinity, whole } = range;
  const box = el('input', 'number', { inputMode: 'decimal' });
  const typed = (text: string): number | string => (text.trim() && Number.isFinite(Number(text)) ? Number(text) : text);
  const input = textInput(label, (text) => commit(typed(text)), box);
  let isDragged = false;
  const nudge = (from: number, steps: number): void => {
    const step = Math.max(whole ? 1 : 0, range.step ?? stepFor(Math.max(1, Math.abs(from))));
    const value = Math.min(maximum, Math.max(minimum, Number((from + steps * step).toFixed(6))));
    box.value = String(value);
    input.show(box.value);
    commit(value);
  };
  box.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    nudge(Number(box.value) || 0, (event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1));
  });
  box.onpointerdown = (press) => {
    const from = Number(box.value);
    if (press.button !== 0 || box.matches(':focus, :disabled') || !Number.isFinite(from)) return;
    const move = (x: number): void => {
      isDragged ||= Math.abs(x) > DRAG_THRESHOLD;
      if (isDragged) nudge(from, Math.round(whole ? x / 4 : x));
    };
    drag(press, move, () => {
      if (!isDragged) {
        box.focus();
        box.select();
      }
      isDragged = false;
    });
  };
  return { control: box, show: (value) => isDragged || input.show(numberText(value)) };
}

/** A slider with a number box, for a number that has a minimum and a maximum. */
export function sliderInput(label: string, range: InputRange, commit: (value: number | string) => void): Input<Plain> {
  const { minimum = 0, maximum = 1, whole } = range;
  const step = whole ? 1 : stepFor(maximum - minimum);
  const slider = el('input', '', {
    type: 'range',
    ariaLabel: label,
    min: `${minimum}`,
    max: `${maximum}`,
    step: `${step}`,
  });
  let isDragged = false;
  const show = (value: Plain): void => {
    slider.value = String(value);
    slider.style.setProperty('--filled', `${((slider.valueAsNumber - minimum) / (maximum - minimum)) * 100}%`);
    box.show(value);
  };
  const change = (value: number | string): void => {
    if (typeof value === 'number') show(value);
    commit(value);
  };
  const box = numberInput(label, { ...range, step }, change);
  slider.oninput = () => change(slider.valueAsNumber);
  slider.onpointerdown = () => {
    isDragged = true;
  };
  slider.onpointerup = slider.onpointercancel = () => {
    isDragged = false;
    // Give the focus back to the game, so that the new value can be tried at once.
    slider.blur();
  };
  return { control: el('div', 'slider', {}, slider, box.control), show: (value) => isDragged || show(value) };
}

/** Adds a one-letter label inside an input. */
export function lettered(letter: string, { control }: Input<Plain>): HTMLElement {
  return el('span', 'lettered', {}, el('i', `letter-${letter}`, { ariaHidden: 'true' }, letter), control);
}
