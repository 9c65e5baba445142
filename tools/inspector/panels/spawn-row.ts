import type { Plain, PlainMap } from '../../../runtime/core/plain.ts';
import type { ParameterDescription, PrototypeParameters } from '../../../runtime/remote/messages.ts';
import { el } from '../dom/elements.ts';

/** A control for one parameter. `read` gives undefined while it is left at its default. */
interface ParameterInput {
  readonly element: HTMLElement;
  read(): Plain | undefined;
}

const textOf = (value: Plain): string => (typeof value === 'string' ? value : JSON.stringify(value));

function parameterInput(ariaLabel: string, { default: initial, kind, oneOf }: ParameterDescription): ParameterInput {
  const choices = oneOf ?? (kind === 'boolean' ? [false, true] : undefined);
  if (choices) {
    const options = [`${textOf(initial)} (default)`, ...choices.map(textOf)].map((text) => el('option', '', {}, text));
    const element = el('select', '', { ariaLabel }, ...options);
    return { element, read: () => choices[element.selectedIndex - 1] };
  }
  const element = el('input', '', { ariaLabel, placeholder: textOf(initial), spellcheck: false });
  const read = (): Plain | undefined => {
    const text = element.value;
    if (text === '') return undefined;
    if (kind === 'text') return text;
    if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
    try {
      return JSON.parse(text);
    } catch {
      // The game says why text does not fit.
      return text;
    }
  };
  return { element, read };
}

/** A prototype's name, its Spawn button, and a control for each of its parameters. */
export class SpawnRow {
  readonly element: HTMLElement;
  readonly #name: string;
  readonly #form = el('div', 'parameters', { hidden: true });
  #inputs: (readonly [name: string, input: ParameterInput])[] = [];
  #shown = '{}';

  constructor(name: string, spawn: (params: PlainMap | undefined) => void) {
    this.#name = name;
    const onclick = (): void => {
      const given = this.#inputs.map(([key, { read }]) => [key, read()]).filter(([, value]) => value !== undefined);
      spawn(given.length > 0 ? Object.fromEntries(given) : undefined);
    };
    const button = el('button', 'small', { ariaLabel: `Spawn ${name}`, onclick }, 'Spawn');
    this.element = el('div', '', {}, el('div', 'row', {}, el('span', 'cut grow', {}, name), button), this.#form);
  }

  /** Rebuilds the controls only if the parameters have changed, so that polling keeps what the user has typed. */
  show(parameters: PrototypeParameters[string] = {}): void {
    const text = JSON.stringify(parameters);
    if (text === this.#shown) return;
    this.#shown = text;
    this.#inputs = Object.entries(parameters).map(([key, each]) => [
      key,
      parameterInput(`${key} of ${this.#name}`, each),
    ]);
    const labelOf = (key: string): HTMLElement => el('span', 'label cut', { title: parameters[key]!.doc ?? '' }, key);
    this.#form.replaceChildren(...this.#inputs.flatMap(([key, { element }]) => [labelOf(key), element]));
    this.#form.hidden = this.#inputs.length === 0;
  }
}
