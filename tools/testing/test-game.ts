import type { App, Plugin } from '../../runtime/app/app.ts';
import { Assets } from '../../runtime/assets/assets.ts';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { suggest } from '../../runtime/core/suggest.ts';
import { createApp } from '../../runtime/create-app.ts';
import { Name } from '../../runtime/ecs/component.ts';
import { query } from '../../runtime/ecs/query/query-definition.ts';
import type { World } from '../../runtime/ecs/world.ts';
import * as runtime from '../../runtime/index.ts';
import { Actions } from '../../runtime/input/actions.ts';
import { expectKey } from '../../runtime/input/controls.ts';
import { Keyboard } from '../../runtime/input/keyboard.ts';
import { hasErrors } from '../../runtime/prototypes/check/diagnostic.ts';
import { Readiness } from '../../runtime/prototypes/instances/readiness.ts';
import { Prototypes } from '../../runtime/prototypes/prototypes.ts';
import type { Entity } from '../../runtime/reflect/fields/field.ts';
import { developmentChecks } from '../development/plugin.ts';
import { checkEverything } from '../project/check-everything.ts';
import { folderLayout, gameLayout } from '../project/layout.ts';
import { readAssetsFrom } from '../project/read-assets.ts';

/** What `testGame` accepts. */
export interface TestGameOptions {
  /** A bare folder of assets to use, instead of those of the game that the tests are run in. */
  readonly root?: string;
}

const FRAME = 1 / 60;

/** A game without a browser, whose time passes only when you say. */
export class TestGame {
  readonly app: App;
  readonly world: World;
  /** `hold`, `release` and `tap` play the game as a player would, whatever the bindings. */
  readonly actions: Actions;

  /** @internal */
  constructor(app: App) {
    this.app = app;
    this.world = app.world;
    this.actions = app.world.getResource(Actions);
  }

  /** Runs this many frames, at sixty to the second. */
  advance(frames = 1): void {
    for (let frame = 0; frame < frames; frame++) this.app.update(FRAME);
  }

  /** Runs frames until the condition holds. An error if it does not within this many. */
  advanceUntil(condition: () => boolean, limit = 3600): void {
    for (let frame = 0; !condition(); frame++) {
      if (frame >= limit) throw new SpawnwrightError('timeout', `Still not true after ${limit} frames: ${condition}`);
      this.advance();
    }
  }

  /** Waits, with no game time passing, until all that is spawned is ready. Rejects with the file that failed. */
  async ready(): Promise<void> {
    const [assets, readiness] = [this.world.getResource(Assets), this.world.getResource(Readiness)];
    do {
      await assets.ready();
      this.app.update(0);
    } while (assets.pending > 0 || !readiness.isIdle);
  }

  /** Holds keys down from the next frame on, by `KeyboardEvent.code`. */
  press(...codes: string[]): void {
    codes.forEach(expectKey);
    for (const code of codes) this.world.getResource(Keyboard).press(code);
  }

  /** Lets keys go from the next frame on. */
  release(...codes: string[]): void {
    codes.forEach(expectKey);
    for (const code of codes) this.world.getResource(Keyboard).release(code);
  }

  /** The one entity with this `Name`. An error when there is none, or several. */
  named(name: string): Entity {
    const all = this.world.query(query(Name)).entities();
    const nameOf = (entity: Entity): string => this.world.read(entity, Name);
    const matches = all.filter((entity) => nameOf(entity) === name);
    if (matches.length === 1) return matches[0]!;
    const hint = matches.length === 0 ? suggest(name, new Set(all.map(nameOf))) : '';
    throw new SpawnwrightError(
      'not-single',
      `Expected one entity named "${name}", but there are ${matches.length}.${hint}`,
    );
  }
}

/** Loads a game's assets and runs its `Startup`, with no time passed. An error, with all diagnostics, if any file has one. */
export function testGame(game: Plugin, { root }: TestGameOptions = {}): TestGame {
  const layout = root === undefined ? gameLayout(process.cwd()) : folderLayout(root);
  // As in a page, the content comes first; so its types are learnt from an app that is then thrown away.
  const { bundle, diagnostics, report } = checkEverything(layout, createApp(game));
  if (hasErrors(diagnostics)) throw new SpawnwrightError('bad-content', `\n${report}`);
  const app = createApp();
  app.world.getResource(Prototypes).install(bundle);
  app.world.tracksAuthors = true;
  readAssetsFrom(layout.assetsRoot, app);
  app.addPlugins(developmentChecks(runtime, layout.game?.ignoreHints), game).update(0);
  return new TestGame(app);
}
