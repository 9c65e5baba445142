// The dev server's page and `testGame` install this. Nothing that a built game imports leads here.

import { guardKeptViews } from '../../runtime/ecs/query/kept-views.ts';
import type * as Runtime from '../../runtime/index.ts';
import { matchesAny } from '../project/wildcards.ts';
import { brokenReferences } from './broken-references.ts';
import type { CheckContext, DevelopmentCheck } from './check.ts';
import { emptyFrame } from './empty-frame.ts';
import { inlineQueries } from './inline-queries.ts';
import { levelSurvivors } from './level-survivors.ts';
import { nanTransforms } from './nan-transforms.ts';
import { unsavedChanges } from './unsaved-changes.ts';
import { unseenFog } from './unseen-fog.ts';
import { unusedComponents } from './unused-components.ts';
import { wrongRenderer } from './wrong-renderer.ts';

const CHECKS: readonly DevelopmentCheck[] = [
  brokenReferences, // An action, a resource or a target is missing.
  emptyFrame, // The page shows nothing.
  inlineQueries, // A changed filter passes everything.
  ({ world }) => guardKeptViews(world), // A view from each is used on a later entity.
  levelSurvivors, // What was spawned in a level outlives it.
  unsavedChanges, // A save leaves out a change to the level.
  nanTransforms, // A Transform holds NaN.
  unseenFog, // No camera draws a FogVolume.
  unusedComponents, // A component lacks its companion, or a field is switched off.
  wrongRenderer, // A Sprite in a 3D game, or the reverse.
];

/** Installs every development check. */
export function developmentChecks(runtime: typeof Runtime, ignoreHints: readonly string[] = []): Runtime.Plugin {
  return (app) => {
    const { world } = app;
    const warned = new Set<string>();
    const listeners: ((seconds: number) => void)[] = [];
    const warn: CheckContext['warn'] = (message, key = message) => {
      if (warned.has(key)) return;
      warned.add(key);
      world.onWarning(message);
    };
    const poll: CheckContext['poll'] = (find, { interval = 0.5, onResult } = {}) => {
      let waited = 0;
      let previous: string | undefined;
      listeners.push((seconds) => {
        waited += seconds;
        // Thirty steps of 1/60 fall short of half a second by rounding.
        if (waited < interval - 1e-9) return;
        waited = 0;
        const found = find();
        const lasting = found === previous ? found : undefined;
        previous = found;
        if (lasting !== undefined) warn(lasting);
        onResult?.(lasting);
      });
    };
    const afterFrame: CheckContext['afterFrame'] = (listener) => void listeners.push(listener);
    const ignores = matchesAny(ignoreHints);
    for (const check of CHECKS) check({ runtime, app, world, warn, ignores, afterFrame, poll });

    // A hook in `App` would ship in every game, and a system would show among the game's own.
    const update = app.update.bind(app);
    app.update = (seconds = 1 / 60) => {
      update(seconds);
      for (const listener of listeners) listener(seconds);
    };
  };
}
