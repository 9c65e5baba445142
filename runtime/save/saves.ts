import type { App, Plugin } from '../app/app.ts';
import { describe } from '../core/describe.ts';
import { messageOf, SpawnwrightError } from '../core/error.ts';
import { hashText } from '../core/hash.ts';
import type { Plain } from '../core/plain.ts';
import { type Component, expectComponent } from '../ecs/component.ts';
import { event } from '../ecs/events/event.ts';
import type { Resource } from '../ecs/resource.ts';
import type { World } from '../ecs/world.ts';
import { t } from '../reflect/fields/t.ts';
import { parseSave, type SaveData } from './format/save-data.ts';
import { writeSlot } from './stores/checked-write.ts';
import { indexedDbStore } from './stores/indexeddb-store.ts';
import { memoryStore } from './stores/memory-store.ts';
import type { SaveStore } from './stores/save-store.ts';
import { type Migration, WorldSerializer } from './world-serializer.ts';

/** A slot name of this length still fits in 255 bytes when it is escaped as a file name. */
const MAX_SLOT_LENGTH = 48;

/** The options of `savedGames`. */
export interface SaveOptions {
  /** Separates this game's slots from those of other games on the same origin. Changing it hides existing saves. */
  readonly game: string;
  /** The version of the game's save data, from 1, which is the default. A save with a higher version is rejected. */
  readonly version?: number;
  /** Upgrades a save that has a lower `version`, before it is loaded. */
  readonly migrate?: Migration;
  /** The resources and states to save. */
  readonly resources?: readonly Resource[];
  /** Components not to save. After loading, they have their prototype's values. */
  readonly skip?: readonly Component[];
  /** Where saves are stored. Default: IndexedDB in a browser, and memory elsewhere. */
  readonly store?: SaveStore;
}

/** The options of `Saves.save`. */
export interface SaveSlotOptions {
  /**
   * Fails with `save-conflict` if another tab has written the slot since this one last loaded, peeked at or saved it.
   * A slot that this tab has not read must be empty.
   */
  readonly ifUnchanged?: boolean;
}

/** A summary of one slot, for a load menu. */
export interface SaveSlot {
  /** The slot's name. */
  readonly slot: string;
  /** When it was saved. Like `level` and `note`, it is null when there is a `problem`. */
  readonly savedAt: Date | null;
  /** The name of the saved level, or null. */
  readonly level: string | null;
  /** The `note` that was passed to `save`, or null. */
  readonly note: Plain;
  /** Set for a save that is unreadable, or from a newer version. */
  readonly problem?: SpawnwrightError;
}

/** The result of loading a save. */
export interface LoadedSave {
  /** Warnings about saved data that the game does not know, which is kept for the next save, and about guesses. */
  readonly warnings: readonly string[];
}

/** Sent when a save has been stored. */
export const GameSaved = /* @__PURE__ */ event('spawnwright::GameSaved', { slot: /* @__PURE__ */ t.string() });

/** Sent when a slot has been loaded. */
export const GameLoaded = /* @__PURE__ */ event('spawnwright::GameLoaded', {
  slot: /* @__PURE__ */ t.string(),
  warnings: /* @__PURE__ */ t.list(/* @__PURE__ */ t.string()),
});

/** Sent when saving, loading or removing a slot has failed. */
export const SaveFailed = /* @__PURE__ */ event('spawnwright::SaveFailed', {
  slot: /* @__PURE__ */ t.string(),
  operation: /* @__PURE__ */ t.enum(['save', 'load', 'remove']),
  code: /* @__PURE__ */ t.string(),
  message: /* @__PURE__ */ t.string(),
});

function failure(what: string, cause: unknown, fallback: string): SpawnwrightError {
  const code = cause instanceof SpawnwrightError ? cause.code : fallback;
  return new SpawnwrightError(code, `${what}. ${messageOf(cause)}`, { cause });
}

/**
 * The resource that saves and loads the game in named slots. `savedGames` adds it. Calls take effect in order. A system
 * can ignore the promises, and read `GameSaved`, `GameLoaded` and `SaveFailed` instead.
 *
 * @example
 * ```ts
 * const quickSave = system({ keys: Keyboard, saves: Saves }, ({ keys, saves }) => {
 *   if (keys.justPressed('KeyK')) saves.save('quick', { chapter: 2 });
 *   if (keys.justPressed('KeyL')) saves.load('quick');
 * });
 * ```
 */
export class Saves {
  /** @internal The components that are left out. */
  readonly skipped: ReadonlySet<Component>;
  readonly #world: World;
  readonly #serializer: WorldSerializer;
  readonly #store: SaveStore;
  readonly #version: number;
  /** A hash of what each slot held when this tab last read or wrote it. */
  readonly #seen = new Map<string, string>();
  #last: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(app: App, { game, version = 1, migrate, resources = [], skip = [], store }: SaveOptions) {
    const { world, registry } = app;
    this.#world = world;
    this.#version = version;
    this.skipped = new Set(skip);
    this.#serializer = new WorldSerializer(app, { world, registry, resources, skip: this.skipped }, version, migrate);
    // In a page without IndexedDB, saving must fail instead of silently going to memory.
    this.#store =
      store ?? ('indexedDB' in globalThis || 'document' in globalThis ? indexedDbStore(game) : memoryStore());
  }

  /** True during the hooks and state transitions that loading triggers. */
  get isRestoring(): boolean {
    return this.#serializer.isRestoring;
  }

  /**
   * Saves the world as it is at this call. `note` is any JSON for your load menu. On failure, the slot is unchanged.
   */
  save(slot: string, note: Plain = null, { ifUnchanged = false }: SaveSlotOptions = {}): Promise<void> {
    // The executor runs synchronously. If it throws, the error is reported in queue order.
    const snapshot = new Promise<string>((resolve) => resolve(this.serialize(note)));
    snapshot.catch(() => {});
    return this.#runOnSlot('save', slot, async () => {
      await this.#write(slot, await snapshot, ifUnchanged);
      this.#world.send(GameSaved({ slot }));
    });
  }

  /** Replaces the level and the `Dynamic` entities, between two frames. A rejected save changes nothing. */
  load(slot: string): Promise<LoadedSave> {
    return this.#runOnSlot('load', slot, async () => {
      const restoration = this.#accept(slot, await this.#store.read(slot), (text) => this.#serializer.check(text));
      if (!restoration) throw new SpawnwrightError('missing-save', 'Nothing is saved in it.');
      const warnings = this.#serializer.apply(restoration);
      this.#world.send(GameLoaded({ slot, warnings }));
      return { warnings };
    });
  }

  /**
   * Reads and migrates a slot without loading it, for example to merge another tab's save. It gives undefined for an
   * empty slot.
   */
  peek(slot: string): Promise<SaveData | undefined> {
    return this.#runOnSlot('load', slot, async () =>
      this.#accept(slot, await this.#store.read(slot), (text) => this.#serializer.parse(text)),
    );
  }

  /** Deletes the save in a slot. An empty slot is not an error. */
  remove(slot: string): Promise<void> {
    return this.#runOnSlot('remove', slot, async () => {
      await this.#store.remove(slot);
      this.#seen.set(slot, hashText(''));
    });
  }

  /** Lists the slots that hold a save, newest first. */
  list(): Promise<SaveSlot[]> {
    return this.#enqueue(async () => {
      const names = await this.#store.list().catch((error) => {
        throw failure('Cannot list the saves', error, 'store-failed');
      });
      const slots: SaveSlot[] = [];
      for (const slot of names.toSorted()) slots.push(await this.#summaryOf(slot));
      return slots.sort((a, b) => Number(b.savedAt) - Number(a.savedAt));
    }, false);
  }

  /** Returns the world as the text of a save, for a download or a server. `restore` loads it. */
  serialize(note: Plain = null): string {
    return this.#serializer.write(note);
  }

  /** Loads the text of a save immediately. In a system, defer the call with `commands.add`. */
  restore(text: string): LoadedSave {
    try {
      return { warnings: this.#serializer.apply(this.#serializer.check(text)) };
    } catch (error) {
      throw failure('Cannot load the save', error, 'damaged-save');
    }
  }

  /** A save that `open` rejects does not count as read, so `ifUnchanged` will not overwrite it. */
  #accept<T>(slot: string, text: string | undefined, open: (text: string) => T): T | undefined {
    const opened = text === undefined ? undefined : open(text);
    this.#seen.set(slot, hashText(text ?? ''));
    return opened;
  }

  async #write(slot: string, text: string, ifUnchanged: boolean): Promise<void> {
    const seen = this.#seen.get(slot);
    let isReplacing = false;
    const check = (current: string | undefined): void => {
      // An emptied slot has nothing to lose.
      isReplacing = current !== undefined && hashText(current) !== seen;
      if (!isReplacing || !ifUnchanged) return;
      const why = seen ? 'Another tab has saved in it since this one read it.' : 'It holds a save that was not read.';
      throw new SpawnwrightError('save-conflict', why);
    };
    await (seen || ifUnchanged
      ? writeSlot(this.#store, slot, text, check, ifUnchanged)
      : this.#store.write(slot, text));
    this.#seen.set(slot, hashText(text));
    if (!isReplacing) return;
    const advice = 'To keep such a save, pass { ifUnchanged: true }.';
    this.#world.onWarning(`Saving has replaced what another tab put in the slot ${JSON.stringify(slot)}. ${advice}`);
  }

  async #summaryOf(slot: string): Promise<SaveSlot> {
    try {
      const { savedAt, level, note } = parseSave((await this.#store.read(slot)) ?? '', this.#version);
      return { slot, savedAt: new Date(savedAt), level, note };
    } catch (error) {
      const problem = failure(`Cannot read the slot ${JSON.stringify(slot)}`, error, 'store-failed');
      return { slot, savedAt: null, level: null, note: null, problem };
    }
  }

  #runOnSlot<T>(operation: 'save' | 'load' | 'remove', slot: string, work: () => Promise<T>): Promise<T> {
    return this.#enqueue(async () => {
      try {
        if (typeof slot === 'string' && slot.length > 0 && slot.length <= MAX_SLOT_LENGTH) return await work();
        throw new SpawnwrightError('bad-slot', `A slot's name is text of 1 to ${MAX_SLOT_LENGTH} characters.`);
      } catch (cause) {
        const error = failure(`Cannot ${operation} the slot ${JSON.stringify(slot)}`, cause, 'store-failed');
        this.#world.send(SaveFailed({ slot: String(slot), operation, code: error.code, message: error.message }));
        this.#world.onWarning(error.message);
        throw error;
      }
    }, true);
  }

  /** A failure that has been reported does not count as an unhandled rejection. */
  #enqueue<T>(work: () => Promise<T>, isReported: boolean): Promise<T> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => {});
    return isReported ? result : result.then();
  }
}

/**
 * Returns the plugin that adds `Saves`. A save holds the level's name, the `Dynamic` entities with their descendants,
 * and the listed `resources`.
 *
 * @example
 * ```ts
 * app.addPlugins(savedGames({ game: 'moon-miner', resources: [Score] }));
 * await app.world.getResource(Saves).save('autosave');
 * ```
 */
export function savedGames(options: SaveOptions): Plugin {
  const { game, version = 1, resources = [], skip = [] } = options ?? {};
  const refuse = (what: string): never => {
    throw new SpawnwrightError('bad-parameter', `savedGames needs ${what}.`);
  };
  if (typeof game !== 'string' || game === '') refuse("the game's name, as in savedGames({ game: 'moon-miner' })");
  if (!Number.isInteger(version) || version < 1 || version >= 1e14)
    refuse(`a whole number from 1 as its version, not ${describe(version)}`);
  for (const type of resources)
    if (type?.role !== 'resource') refuse(`declared resources or states under "resources", not ${type?.name}`);
  for (const type of skip) expectComponent(type, 'savedGames was told to skip');
  return (app) => void app.register(...resources).insertResource(new Saves(app, options));
}
