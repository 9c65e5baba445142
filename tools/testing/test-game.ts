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
import { expectKey } from '../../runtime/input/control-names.ts';
import { Keyboard } from '../../runtime/input/keyboard.ts';
import { hasErrors } from '../../runtime/prototypes/check/diagnostic.ts';
import { formulaPlugin } from '../../runtime/prototypes/expand/in-game.ts';
import { Readiness } from '../../runtime/prototypes/instances/readiness.ts';
import { Prototypes } from '../../runtime/prototypes/prototypes.ts';
import type { Entity } from '../../runtime/reflect/fields/field.ts';
import { developmentChecks } from '../development/plugin.ts';
import { checkEverything } from '../project/check-everything.ts';
import { readAssetsFrom } from '../project/disk-asset-source.ts';
import { folderLayout, gameLayout, type ProjectLayout } from '../project/layout.ts';
import { withMods } from '../project/mods.ts';

/** The options of {@link testGame}. */
export interface TestGameOptions {
  /** A standalone assets folder to load. The default is the assets of the game in the working directory. */
  readonly root?: string;
  /** Folders of mods, from the working directory. They apply in order, after those of the game's settings. */
  readonly mods?: readonly string[];
}

const FRAME = 1 / 60;

/** A headless game, with no browser or renderer, whose time passes only when the test advances it. */
export class TestGame {
  /** The running app. Call `app.update(seconds)` for a frame of another length. */
  readonly app: App;
  /** The game's world, for reading and changing entities and resources between frames. */
  readonly world: World;
  /** Simulates input by action name with `hold`, `release` and `tap`, whatever the key bindings are. */
  readonly actions: Actions;

  /** @internal */
  constructor(app: App) {
    this.app = app;
    this.world = app.world;
    this.actions = app.world.getResource(Actions);
  }

  /** Runs this many frames (one by default), each 1/60 of a second long. */
  advance(frames = 1): void {
    for (let frame = 0; frame < frames; frame++) this.app.update(FRAME);
  }

  /** Runs frames until `condition` is true. Throws after `limit` frames: by default 3,600, a minute of game time. */
  advanceUntil(condition: () => boolean, limit = 3600): void {
    for (let frame = 0; !condition(); frame++) {
      if (frame >= limit) throw new SpawnwrightError('timeout', `Still not true after ${limit} frames: ${condition}`);
      this.advance();
    }
  }

  /**
   * Waits until everything that is spawned has loaded its assets. No game time passes. Rejects with an error that names
   * the file if one fails to load.
   */
  async ready(): Promise<void> {
    const [assets, readiness] = [this.world.getResource(Assets), this.world.getResource(Readiness)];
    do {
      await assets.ready();
      this.app.update(0);
    } while (assets.pending > 0 || !readiness.isIdle);
  }

  /** Holds keys down from the next frame until `release`. Keys are `KeyboardEvent.code` values, such as `KeyW`. */
  press(...codes: string[]): void {
    codes.forEach(expectKey);
    for (const code of codes) this.world.getResource(Keyboard).press(code);
  }

  /** Releases keys from the next frame on. */
  release(...codes: string[]): void {
    codes.forEach(expectKey);
    for (const code of codes) this.world.getResource(Keyboard).release(code);
  }

  /** Returns the one entity with this `Name`. Throws if there is none, or more than one. */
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

/**
 * Starts a game headless for a test: checks and loads its content, then runs `Startup` with no time passed. Throws with
 * all diagnostics if any file has an error. The `game` plugin is called twice, on separate apps, so it should not have
 * side effects outside its app.
 *
 * @example
 * ```ts
 * const test = testGame(game);
 * await test.ready();
 * test.press('KeyD');
 * test.advance(60);
 * const { translation } = test.world.read(test.named('Player'), Transform);
 * console.assert(translation.x > 0);
 * ```
 */
export function testGame(game: Plugin, { root, mods }: TestGameOptions = {}): TestGame {
  const layout = withMods<ProjectLayout>(root === undefined ? gameLayout(process.cwd()) : folderLayout(root), mods);
  // Content is installed before the game's plugin runs, as in a page, so a throwaway app supplies the types.
  const { bundle, diagnostics, report } = checkEverything(layout, createApp(game));
  if (hasErrors(diagnostics)) throw new SpawnwrightError('bad-content', `\n${report}`);
  const app = createApp(formulaPlugin);
  app.world.getResource(Prototypes).install(bundle);
  app.world.tracksAuthors = true;
  readAssetsFrom(layout, app);
  app.addPlugins(developmentChecks(runtime, layout.game?.ignoreHints), game).update(0);
  return new TestGame(app);
}
