import { BUILT_IN } from '../../reflect/named-type.ts';
import { isMap } from '../../reflect/plain.ts';
import { suggest } from '../../reflect/wording.ts';
import { type Definition, type Patch, PLACE, type Place } from '../definition.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Sources } from './sources.ts';

// By their paths, since input and widgets are built on top of prototypes.
const INPUT_MAP = `${BUILT_IN}InputMap`;
const UI_BUTTON = `${BUILT_IN}UiButton`;

/** Buttons whose action is in no file's `InputMap`. Only warnings, since code may add actions, or make the whole map. */
export function unknownActions(definitions: readonly Definition[], sources: Sources): Diagnostic[] {
  const actions = new Set<string>();
  const buttons: { action: string; place: Place }[] = [];
  let isKnownWhole = sources.all().every(({ isBroken }) => !isBroken);
  const visit = (patch: Patch): void => {
    if (patch.damaged || patch.lostValues) isKnownWhole = false;
    for (const { type, value, damaged } of patch.resources ?? []) {
      if (type !== INPUT_MAP) continue;
      if (damaged) isKnownWhole = false;
      for (const key of Object.keys(written(value))) if (key !== '$remove') actions.add(key);
    }
    for (const { type, value, [PLACE]: place } of patch.components ?? []) {
      const action = type === UI_BUTTON && written(value).action;
      if (action && typeof action === 'string' && place) buttons.push({ action, place });
    }
    patch.overrides?.forEach(visit);
    patch.children?.forEach(visit);
  };
  for (const { root } of definitions) visit(root);
  if (!isKnownWhole || actions.size === 0) return [];
  return buttons
    .filter(({ action }) => !actions.has(action))
    .map(({ action, place }) => {
      const at: Place = { ...place, path: [...place.path, 'action'], part: 'value' };
      const message = `No InputMap has the action "${action}".${suggest(action, actions)}`;
      return sources.file(place.file)!.diagnostic(at, 'warning', 'unknown-action', message);
    });
}

/** The keys of a patch's value, whether or not it replaces what was inherited. */
function written(value: unknown): Readonly<Record<string, unknown>> {
  return isMap(value) ? ('$replace' in value ? written(value.$replace) : value) : {};
}
