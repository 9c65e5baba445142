import { isMap } from '../../core/plain.ts';
import { SuggestionIndex } from '../../core/suggestion-index.ts';
import { InputMap } from '../../input/actions.ts';
import type { Diagnostic } from '../../prototypes/check/diagnostic.ts';
import { type Definition, LOCATION, type Patch, type SourceLocation } from '../../prototypes/definition.ts';
import type { Sources } from '../../prototypes/library/sources.ts';
import { UiButton } from '../../ui/widgets/components.ts';

/** The input actions that one definition declares and uses. */
interface ActionUsage {
  readonly actions: string[];
  readonly buttons: { action: string; location: SourceLocation }[];
  /** False when an error may have dropped an action. */
  isComplete: boolean;
}

const NO_USAGE: ActionUsage = { actions: [], buttons: [], isComplete: true };

/** Cached, since every edit checks all definitions and changes few. */
const cache = new WeakMap<Definition, ActionUsage>();

function usageIn(definition: Definition): ActionUsage {
  if (cache.has(definition)) return cache.get(definition)!;
  const usage: ActionUsage = { actions: [], buttons: [], isComplete: true };
  const visit = (patch: Patch): void => {
    if (patch.hasErrors || patch.lostValues) usage.isComplete = false;
    for (const { type, value, hasErrors } of patch.resources ?? []) {
      if (type !== InputMap.path) continue;
      if (hasErrors) usage.isComplete = false;
      for (const key of Object.keys(written(value))) if (key !== '$remove') usage.actions.push(key);
    }
    for (const { type, value, [LOCATION]: location } of patch.components ?? []) {
      const action = type === UiButton.path && written(value).action;
      if (action && typeof action === 'string' && location) usage.buttons.push({ action, location });
    }
    patch.overrides?.forEach(visit);
    patch.children?.forEach(visit);
    patch.patches?.forEach(visit);
  };
  visit(definition.root);
  const isPlain = usage.isComplete && usage.actions.length + usage.buttons.length === 0;
  cache.set(definition, isPlain ? NO_USAGE : usage);
  return usage;
}

/** Finds buttons whose action is in no file's `InputMap`. These are warnings, since code may add actions. */
export function unknownActions(definitions: readonly Definition[], sources: Sources): Diagnostic[] {
  if (!definitions.some((definition) => usageIn(definition).buttons.length > 0)) return [];
  const all = definitions.map(usageIn);
  const actions = new Set(all.flatMap((each) => each.actions));
  if (actions.size === 0 || all.some(({ isComplete }) => !isComplete) || sources.all().some(({ isBroken }) => isBroken))
    return [];
  const suggestions = new SuggestionIndex(() => actions);
  return all
    .flatMap(({ buttons }) => buttons)
    .filter(({ action }) => !actions.has(action))
    .map(({ action, location }) => {
      const at: SourceLocation = { ...location, path: [...location.path, 'action'], part: 'value' };
      const message = `No InputMap has the action "${action}".${suggestions.suggest(action)}`;
      return sources.file(location.file)!.diagnostic(at, 'warning', 'unknown-action', message);
    });
}

/** Returns a patch's value as a map, unwrapping `$replace`. */
function written(value: unknown): Readonly<Record<string, unknown>> {
  return isMap(value) ? ('$replace' in value ? written(value.$replace) : value) : {};
}
