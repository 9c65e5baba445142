// One field's row: its label, its widget, where its value came from, and any error.
import type { Plain } from '../../../runtime/core/plain.ts';
import type { FieldFormula, FieldProvenance } from '../../../runtime/remote/messages.ts';
import { el, iconButton, setText } from '../dom/elements.ts';
import type { FieldSchema } from '../rpc/schemas.ts';
import { type ValueSite, type Widget, write } from './widget.ts';

export interface FieldRow {
  readonly element: HTMLElement;
  show(value: Plain): void;
}

interface RowOptions {
  readonly description?: string;
  /** For an item of a list or a map. */
  readonly remove?: () => void;
}

function explain({ setBy, file, line, node, changed, changedBy, original, unsavable }: FieldProvenance): string {
  const location = [file, line ?? node].filter((part) => part !== undefined).join(line === undefined ? ', node ' : ':');
  const lines = [setBy === 'default' ? 'The default of its type' : `Set by ${location || setBy}`];
  if (changed) lines.push(original === undefined ? 'Added since' : `Changed from ${JSON.stringify(original)}`);
  if (changed && changedBy) lines.push(`Its component was last written by ${changedBy}`);
  if (unsavable) lines.push(unsavable);
  return lines.join('\n');
}

/** Lists each formula with what fed it, as in `level = 3 (parameter, wolf.yaml:4)`. */
function explainFormulas(formulas: readonly FieldFormula[]): string {
  const lines = formulas.flatMap(({ text, inputs }) => [
    text,
    ...inputs.map(({ kind, name, value, file, line }) => {
      const place = file === undefined ? '' : `, ${file}${line === undefined ? '' : `:${line}`}`;
      return `  ${name} = ${JSON.stringify(value).replace(/^(.{80}).+/, '$1…')} (${kind}${place})`;
    }),
  ]);
  return lines.join('\n');
}

/**
 * A label such as `goblin.yaml:4`, with details in its tooltip. A long file name is truncated, but never the line
 * number.
 */
export function provenanceLabel(): { element: HTMLElement; show(provenance: FieldProvenance | undefined): void } {
  const [file, line] = [el('span', 'cut'), el('span')];
  const element = el('span', 'provenance', {}, file, line);
  return {
    element,
    show(provenance) {
      setText(file, provenance?.file?.split('/').at(-1) ?? provenance?.setBy ?? '');
      setText(line, provenance?.line === undefined ? '' : `:${provenance.line}`);
      element.title = provenance ? explain(provenance) : '';
      element.classList.toggle('in-file', provenance?.file !== undefined);
    },
  };
}

export function widgetRow(
  label: string,
  at: ValueSite,
  make: (site: ValueSite) => Widget,
  options: RowOptions = {},
): FieldRow {
  const error = el('p', 'problem', { role: 'alert', title: 'Click to dismiss', onclick: () => setText(error, '') });
  const site: ValueSite = { ...at, report: (text) => setText(error, text) };
  const widget = make(site);
  const provenance = provenanceLabel();
  const revert = iconButton('revert', `Revert ${label}`, () => {
    const original = site.owner.provenanceOf(site.path)?.original;
    if (original !== undefined) write(site, original);
  });
  revert.hidden = true;
  const name = el('span', 'label cut', { title: [label, options.description].filter(Boolean).join('\n') }, label);
  const end = options.remove ? iconButton('close', `Remove ${label}`, options.remove) : revert;
  const line = el(
    'div',
    'line',
    {},
    name,
    widget.control ?? el('span'),
    el('span', 'end', {}, provenance.element, end),
  );
  const formula = el('p', 'formula cut', { hidden: true });
  const element = el('div', 'field', {}, line, formula, error, widget.body ?? '');
  element.dataset.path = site.path;
  return {
    element,
    show(value) {
      widget.show(value);
      const found = site.owner.provenanceOf(site.path);
      provenance.show(found);
      const formulas = found?.formulas ?? [];
      setText(formula, formulas.map(({ text }) => text).join(',  '));
      formula.title = explainFormulas(formulas);
      formula.hidden = formulas.length === 0;
      line.classList.toggle('changed', found?.changed === true);
      revert.hidden = !found?.changed || found.original === undefined;
    },
  };
}

/** The row of a field, with the widget for its type. */
export function fieldRow(label: string, field: FieldSchema, site: ValueSite, remove?: () => void): FieldRow {
  const description = field.notes.description ?? field.schema.description;
  return widgetRow(label, site, (own) => site.owner.widgetFor(field, own), { description, remove });
}
