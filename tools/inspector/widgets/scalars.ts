// Widgets for numbers, booleans, strings, entities and raw JSON.
import { messageOf } from '../../../runtime/core/error.ts';
import { el, iconButton, setText } from '../dom/elements.ts';
import type { FieldSchema } from '../rpc/schemas.ts';
import { numberInput, sliderInput, textInput } from './inputs.ts';
import { PROTOTYPE_NAMES, type ValueSite, type Widget, write } from './widget.ts';

const labelOf = ({ path }: ValueSite): string => path || 'value';

/** Enforces the field's range. A running game accepts any number, but the value may be saved to a file. */
export function numberWidget({ schema, notes }: FieldSchema, site: ValueSite): Widget {
  const { minimum = -Infinity, maximum = Infinity } = notes;
  const whole = schema.type !== 'float';
  const commit = (value: number | string): void => {
    const number = Number(value);
    if (number < minimum) site.report(`It must be at least ${minimum}, not ${value}.`);
    else if (number > maximum) site.report(`It must be at most ${maximum}, not ${value}.`);
    else if (whole && Math.abs(number % 1) > 0) site.report(`It must be a whole number, not ${value}.`);
    else write(site, value);
  };
  const input = Number.isFinite(maximum - minimum) && minimum < maximum ? sliderInput : numberInput;
  return input(labelOf(site), { minimum, maximum, whole }, commit);
}

export function booleanWidget(site: ValueSite): Widget {
  const control = el('input', '', { type: 'checkbox', ariaLabel: labelOf(site) });
  control.onchange = () => write(site, control.checked);
  return {
    control,
    show(value) {
      control.checked = value === true;
    },
  };
}

export function stringWidget({ notes }: FieldSchema, site: ValueSite): Widget {
  // An <input> would drop the line breaks of a text.
  const box = notes.format ? el('input') : el('textarea', '', { rows: 1 });
  if (notes.format === 'prototype') box.setAttribute('list', PROTOTYPE_NAMES);
  box.placeholder = notes.extensions?.join(' ') ?? notes.format ?? '';
  const input = textInput(labelOf(site), (text) => write(site, text), box);
  return { control: box, show: (value) => input.show(String(value ?? '')) };
}

export function entityWidget(site: ValueSite): Widget {
  let target: number | null = null;
  const commit = (text: string): void => write(site, text.trim() === '' ? null : Number(text) || text);
  const input = textInput(labelOf(site), commit, el('input', 'id', { placeholder: 'none' }));
  const name = el('span', 'cut');
  const follow = iconButton('follow', 'Select this entity', () => target !== null && site.owner.select(target));
  follow.hidden = true;
  return {
    control: el('div', 'parts', {}, input.control, name, follow),
    async show(value) {
      input.show(String(value ?? ''));
      if (value === target) return;
      target = value as number | null;
      follow.hidden = target === null;
      const text = target === null ? '' : await site.owner.nameOf(target).catch(() => 'despawned');
      if (value === target) setText(name, text);
    },
  };
}

/** Edits a value as JSON text. It is the fallback when no other widget fits. */
export function jsonWidget(site: ValueSite): Widget {
  const commit = (text: string): void => {
    try {
      write(site, JSON.parse(text));
    } catch (error) {
      site.report(messageOf(error));
    }
  };
  const input = textInput(labelOf(site), commit, el('textarea', 'json', { rows: 1 }));
  return { control: input.control, show: (value) => input.show(JSON.stringify(value)) };
}
