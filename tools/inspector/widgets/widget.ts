import type { Plain } from '../../../runtime/core/plain.ts';
import type { FieldProvenance } from '../../../runtime/remote/messages.ts';
import type { FieldSchema, Schemas } from '../rpc/schemas.ts';

/** The editor of one value. `widget-for-field.ts` chooses one for each type. */
export interface Widget {
  /** Shown beside the label. `body` is shown indented below it. */
  readonly control?: HTMLElement;
  readonly body?: HTMLElement;
  /** Displays the game's current value, without disturbing what the user is typing or dragging. */
  show(value: Plain): void;
}

/** What the widgets of one component or resource share. */
export interface WidgetContext {
  readonly schemas: Schemas;
  /** Creates the widget of a nested field. It is passed in so that widgets need not import the module that lists them. */
  widgetFor(field: FieldSchema, site: ValueSite): Widget;
  /** Sends an edit. `report` gets the game's error message, or an empty string on success. */
  write(path: string, value: Plain, report: (error: string) => void): void;
  /** Resolves once the widgets have been shown the result of every write so far. */
  caughtUp(): Promise<void>;
  provenanceOf(path: string): FieldProvenance | undefined;
  select(entity: number): void;
  nameOf(entity: number): Promise<string>;
}

/** The location of a widget's value within its component or resource. */
export interface ValueSite {
  readonly owner: WidgetContext;
  readonly path: string;
  readonly report: (error: string) => void;
}

/** The id of the `<datalist>` of prototype names. */
export const PROTOTYPE_NAMES = 'prototype-names';

export function inside(site: ValueSite, step: string | number): ValueSite {
  const isWord = typeof step === 'string' && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(step);
  return { ...site, path: site.path + (isWord ? (site.path && '.') + step : `[${JSON.stringify(step)}]`) };
}

export function write({ owner, path, report }: ValueSite, value: Plain): void {
  owner.write(path, value, report);
}
