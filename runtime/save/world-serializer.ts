// Serializes a running game to the text of a save, and restores it from that text.
import type { App } from '../app/app.ts';
import type { States } from '../app/states.ts';
import { messageOf, SpawnwrightError } from '../core/error.ts';
import type { Plain } from '../core/plain.ts';
import { type GridSizes, gridSizesFor } from './format/grid-sizes.ts';
import { FORMAT, FORMAT_VERSION, parseSave, type SaveData, splitAddress, toText } from './format/save-data.ts';
import { describeSiblings, type Fingerprints, forgetRenumbered, keepSiblings } from './format/sibling-matching.ts';
import { attempt, canSpawn, Levels } from './levels/levels.ts';
import type { SaveConfig } from './save-config.ts';
import { Capture, type Numbering } from './snapshot/capture.ts';
import { Restoration } from './snapshot/restore.ts';
import { UnknownData } from './snapshot/unknown-data.ts';

/** Upgrades a save from its `gameVersion` to the game's `version`. It may edit the save, or return a new one. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement must be allowed
export type Migration = (save: SaveData, fromVersion: number) => SaveData | void;

/** Groups addresses by equal value, in an order that does not depend on entity ids. */
function groupByValue<T>(values: ReadonlyMap<string, T>, keyOf: (value: T) => unknown): [string[], T][] | undefined {
  const groups = new Map<unknown, [string[], T]>();
  for (const address of [...values.keys()].sort()) {
    const value = values.get(address)!;
    const key = keyOf(value);
    if (groups.has(key)) groups.get(key)![0].push(address);
    else groups.set(key, [[address], value]);
  }
  return groups.size > 0 ? [...groups.values()] : undefined;
}

export class WorldSerializer {
  isRestoring = false;
  readonly #app: App;
  readonly #config: SaveConfig;
  readonly #version: number;
  readonly #migrate: Migration | undefined;
  readonly #levels: Levels;
  readonly #warned = new Set<string>();
  #numbering: Numbering = { ids: new Map(), next: 1 };
  /** The data of the loaded save that this version of the game does not know. */
  #kept:
    | {
        readonly data: UnknownData;
        readonly loaded: Pick<SaveData, 'siblings' | 'grids'>;
        readonly levelChanges: number;
      }
    | undefined;

  constructor(app: App, config: SaveConfig, version: number, migrate: Migration | undefined) {
    this.#app = app;
    this.#config = config;
    this.#version = version;
    this.#migrate = migrate;
    this.#levels = app.world.getResource(Levels);
  }

  write(note: Plain): string {
    const capture = this.#capture();
    const levels = this.#levels;
    if (levels.current !== undefined && !canSpawn(this.#app.world, levels.current))
      throw new SpawnwrightError('missing-level', `The level "${levels.current}" is no longer in the game.`);
    this.#kept?.data.addTo(capture, this.#kept.levelChanges === levels.changes && levels.isIntact);
    for (const warning of capture.warnings) {
      if (!this.#warned.has(warning)) this.#app.world.onWarning(warning);
      this.#warned.add(warning);
    }
    const { siblings, grids } = this.#layoutOf(capture);
    const text = toText({
      format: FORMAT,
      formatVersion: FORMAT_VERSION,
      gameVersion: this.#version,
      savedAt: new Date().toISOString(),
      note,
      level: levels.current ?? null,
      nextId: this.#numbering.next,
      ...capture.contents,
      siblings: groupByValue(siblings, (groups) => groups)?.map(([of, groups]) => ({ of, groups })),
      grids: groupByValue(grids, toText)?.map(([of, sizes]) => ({ of, sizes })),
      inherited: groupByValue(capture.inherited, toText)?.map(([of, components]) => ({ of, components })),
    } satisfies SaveData);
    try {
      parseSave(text, this.#version);
    } catch (cause) {
      throw new SpawnwrightError('bad-value', `The save could not be loaded again. ${messageOf(cause)}`, { cause });
    }
    return text;
  }

  /**
   * Does all the validation that can reject a save. The result reserves entity ids, so it must be passed to `apply`.
   */
  check(text: string): Restoration {
    this.#app.world.access.expectUnlocked('load a save');
    return new Restoration(this.#config, this.parse(text));
  }

  /** Replaces the game's state. If the game's hooks throw, it still completes, and then throws the first error. */
  apply(restoration: Restoration): string[] {
    const { world } = this.#app;
    const errors: unknown[] = [];
    this.isRestoring = true;
    // States change first, so that the saved level and player replace any that entering a state spawns.
    for (const [type, value] of restoration.resources) {
      if ('Scope' in type)
        this.#app.enterState(type as States, (value!.unpack() as { current: string }).current, errors);
    }
    this.#levels.clear(errors);
    this.#levels.parts = restoration.level;
    this.#numbering = restoration.numbering;
    this.#kept = undefined;
    restoration.build();
    const { unknownEntries, warnings } = restoration.plan;
    attempt(errors, () => {
      if (unknownEntries.length > 0)
        this.#kept = {
          data: new UnknownData(unknownEntries, this.#capture()),
          loaded: { siblings: restoration.data.siblings, grids: restoration.data.grids },
          levelChanges: this.#levels.changes,
        };
    });
    attempt(errors, () => restoration.runHooks());
    this.isRestoring = false;
    const messages = [...warnings].map((warning) => `Some saved data was not loaded, and is kept. ${warning}`);
    messages.push(...restoration.caveats);
    for (const message of messages) world.onWarning(message);
    if (errors.length === 0) return messages;
    const message = `The world was restored, but the game's own code failed meanwhile: ${messageOf(errors[0])}`;
    throw new SpawnwrightError('hook-failed', message, { cause: errors[0] });
  }

  /** Returns, by instance, what loading needs to tell whether its addresses still mean the same entries. */
  #layoutOf({ contents, prototypes }: Capture): { siblings: Map<string, Fingerprints>; grids: Map<string, GridSizes> } {
    const siblings = describeSiblings(contents, prototypes);
    const grids = new Map<string, GridSizes>();
    const shared = new Map<Fingerprints, GridSizes | undefined>();
    for (const [owner, groups] of siblings) {
      if (!shared.has(groups)) shared.set(groups, gridSizesFor(prototypes.get(owner)!, Object.keys(groups)));
      if (shared.get(groups)) grids.set(owner, shared.get(groups)!);
    }
    if (!this.#kept) return { siblings, grids };
    const owners = Object.keys(contents.entities).map((address) => splitAddress(address)[0]);
    const unspawned = new Set(owners.filter((owner) => !prototypes.has(owner)));
    keepSiblings(siblings, this.#kept.loaded.siblings, unspawned);
    for (const { of, sizes } of this.#kept.loaded.grids ?? [])
      for (const owner of of) if (unspawned.has(owner)) grids.set(owner, sizes);
    return { siblings, grids };
  }

  #capture(): Capture {
    return new Capture(this.#config, this.#levels.parts, this.#numbering);
  }

  /** Parses a save, and migrates it to the game's version. */
  parse(text: string): SaveData {
    const data = parseSave(text, this.#version);
    const [from, to] = [data.gameVersion, this.#version];
    if (from === to || !this.#migrate) return data;
    try {
      const addresses = Object.keys(data.entities);
      const migrated = parseSave(toText(this.#migrate(data, from) ?? data), to);
      forgetRenumbered(addresses, migrated);
      return migrated;
    } catch (cause) {
      const message = `Its migration from version ${from} to ${to} failed: ${messageOf(cause)}`;
      throw new SpawnwrightError('migration-failed', message, { cause });
    }
  }
}
