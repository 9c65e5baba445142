// Widgets that contain other widgets: structs, tuples, enums, options, lists and maps.
import { getKey, isMap, onlyEntry, type Plain, type PlainMap } from '../../../runtime/core/plain.ts';
import type { SchemaReference, TypeSchema } from '../../../runtime/remote/messages.ts';
import { el, iconButton, setChildren, setText } from '../dom/elements.ts';
import type { FieldSchema } from '../rpc/schemas.ts';
import { type FieldRow, fieldRow, widgetRow } from './row.ts';
import { entityWidget } from './scalars.ts';
import { inside, PROTOTYPE_NAMES, type ValueSite, type Widget, write } from './widget.ts';

/** How many items of a list or a map are shown before the user asks for more. */
const PAGE = 20;

/** Edits a struct or a tuple, with one row for each field. */
export function structWidget(parts: readonly [string | number, SchemaReference][], site: ValueSite): Widget {
  const rows = parts.map(([key, reference]) =>
    fieldRow(`${key}`, site.owner.schemas.resolve(reference), inside(site, key)),
  );
  return {
    body: el('div', 'fields', {}, ...rows.map(({ element }) => element)),
    show(value) {
      for (const [i, [key]] of parts.entries()) rows[i]!.show(getKey(value as PlainMap, `${key}`) ?? null);
    },
  };
}

function payloadOf(variant: string | TypeSchema | undefined): SchemaReference | undefined {
  return typeof variant === 'object' ? variant.prefixItems?.[0] : undefined;
}

/** Lays out a selector, with the widget of the selected value beside and below it. */
function choice(chooser: HTMLElement) {
  const [control, body] = [el('div', 'parts', {}, chooser), el('div')];
  let current: { key: unknown; widget: Widget | undefined } | undefined;
  const showInner = (key: unknown, make: () => Widget | undefined, value: Plain): void => {
    if (!current || current.key !== key) {
      current = { key, widget: make() };
      setChildren(control, current.widget?.control ? [chooser, current.widget.control] : [chooser]);
      setChildren(body, current.widget?.body ? [current.widget.body] : []);
    }
    current.widget?.show(value);
  };
  return { control, body, showInner };
}

export function enumWidget({ schema }: FieldSchema, site: ValueSite): Widget {
  const payloads = new Map(
    schema.oneOf!.map((each) => [typeof each === 'string' ? each : each.shortPath, payloadOf(each)]),
  );
  const options = [...payloads.keys()].map((name) => el('option', '', { value: name }, name));
  const select = el('select', '', { ariaLabel: site.path || 'value' }, ...options);
  select.onchange = () => {
    const payload = payloads.get(select.value);
    write(site, payload ? { [select.value]: payload.default ?? null } : select.value);
  };
  const { control, body, showInner } = choice(select);
  const payloadWidget = (name: string): Widget | undefined => {
    const payload = payloads.get(name);
    if (!payload) return undefined;
    const [field, at] = [site.owner.schemas.resolve(payload), inside(site, name)];
    const widget = site.owner.widgetFor(field, at);
    if (!widget.control) return widget;
    // There is no room for the payload's control beside the dropdown.
    const { element, show } = widgetRow('value', at, () => widget);
    return { body: el('div', 'fields', {}, element), show };
  };
  return {
    control,
    body,
    show(value) {
      const [name, inner] = onlyEntry(value) ?? [String(value), null];
      if (select.value !== name) select.value = name;
      showInner(name, () => payloadWidget(name), inner);
    },
  };
}

export function optionWidget({ schema, notes }: FieldSchema, site: ValueSite): Widget {
  const item = site.owner.schemas.resolve(payloadOf(schema.oneOf!.find(payloadOf))!, notes.item);
  let last = notes.default ?? item.notes.default ?? null;
  // An entity field's default is null, so only the entity widget can give the option a value.
  if (last === null && item.notes.format === 'entity') return entityWidget(site);
  const box = el('input', '', { type: 'checkbox', ariaLabel: `${site.path} has a value`, title: 'Has a value' });
  let isFilling = false;
  box.onchange = () => {
    // The game would reject an empty name or path, so show the text box before writing anything.
    isFilling = box.checked && last === '' && item.notes.format !== undefined;
    if (isFilling) show(null);
    else write(site, box.checked ? last : null);
  };
  const { control, body, showInner } = choice(box);
  function show(value: Plain): void {
    isFilling &&= value === null;
    last = value ?? last;
    box.checked = value !== null || isFilling;
    showInner(box.checked, () => (box.checked ? site.owner.widgetFor(item, site) : undefined), last);
  }
  return { control, body, show };
}

/** Edits a list or a map. */
export function collectionWidget({ schema, notes }: FieldSchema, site: ValueSite): Widget {
  const isList = schema.kind === 'List';
  const item = site.owner.schemas.resolve((schema.items || schema.valueType)!, notes.item);
  // Spawning an empty prototype name would stop the game, so the first item must be typed in. Later items are copies.
  const isNamed = isList && item.notes.format === 'prototype' && item.notes.default === '';
  let entries: [string, Plain][] = [];
  let rows = new Map<string, FieldRow>();
  let limit = PAGE;
  // Adding or removing writes all the items, which must not undo what has just been typed into one.
  const commit = async (change: () => [string, Plain][]): Promise<void> => {
    await site.owner.caughtUp();
    entries = change();
    write(site, isList ? entries.map(([, value]) => value) : Object.fromEntries(entries));
  };
  const add = (): void => {
    const key = isList ? `${entries.length}` : newKey.value;
    const first = isNamed ? newKey.value : (item.notes.default ?? null);
    if (isNamed && entries.length === 0 && first === '') site.report("Type the prototype's name first.");
    else if (key === '') site.report('Type the new key first.');
    else if (entries.some(([taken]) => taken === key) && !isList) site.report(`There is a key "${key}" already.`);
    else {
      newKey.value = '';
      if (entries.length === limit) limit++;
      commit(() => [...entries, [key, entries.at(-1)?.[1] ?? first]]);
    }
  };
  const newKey = el('input', '', {
    placeholder: isList ? 'prototype' : 'new key',
    ariaLabel: isList ? `First item of ${site.path || 'the list'}` : `New key of ${site.path || 'the map'}`,
    hidden: isList,
  });
  if (isNamed) newKey.setAttribute('list', PROTOTYPE_NAMES);
  newKey.onkeydown = ({ key }) => void (key === 'Enter' && add());
  const count = el('span', 'cut dim');
  const more = el('button', 'link', {
    onclick() {
      limit += 5 * PAGE;
      draw();
    },
  });
  const body = el('div', 'fields');
  const itemRow = (key: string): FieldRow =>
    fieldRow(key, item, inside(site, isList ? Number(key) : key), () =>
      commit(() => entries.filter(([other]) => other !== key)),
    );
  function draw(): void {
    if (isNamed) newKey.hidden = entries.length > 0;
    const shown = entries.slice(0, limit);
    rows = new Map(shown.map(([key]) => [key, rows.get(key) ?? itemRow(key)]));
    for (const [key, value] of shown) rows.get(key)!.show(value);
    setText(count, entries.length === 1 ? '1 item' : `${entries.length} items`);
    setText(more, `${entries.length - limit} more…`);
    setChildren(body, [...[...rows.values()].map(({ element }) => element), ...(entries.length > limit ? [more] : [])]);
  }
  return {
    control: el('div', 'parts', {}, count, newKey, iconButton('add', `Add to ${site.path || 'it'}`, add)),
    body,
    show(value) {
      entries = Object.entries(isList || isMap(value) ? (value as PlainMap) : {});
      draw();
    },
  };
}
