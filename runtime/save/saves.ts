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

/** Escaped for a file name, a slot of this length still fits in 255 bytes. */
const MAX_SLOT_LENGTH = 48;

/** What `savedGames` accepts. */
export interface SaveOptions {
  /** Keeps this game's slots apart from those of others on the same origin. Never change it. */
  readonly game: string;
  /** The version of the game's data, from 1. A save of a higher version is refused. */
  readonly version?: number;
  /** Called for a save of a lower version. */
  readonly migrate?: Migration;
  /** The resources and states to save. */
  readonly resources?: readonly Resource[];
  /** Components to leave out. After loading they are as the prototype has them. */
  readonly skip?: readonly Component[];
  /** IndexedDB in a browser, and otherwise memory. */
  readonly store?: SaveStore;
}

/** What `save` accepts. */
export interface SaveSlotOptions {
  /**
   * Fails with `save-conflict` if another tab has written the slot since this one last loaded, peeked at or saved it.
   * A slot that this tab has not read must be empty.
   */
  readonly ifUnchanged?: boolean;
}

/** One line of a menu of saved games. */
export interface SaveSlot {
  readonly slot: string;
  /** Null, like `level` and `note`, when there is a `problem`. */
  readonly savedAt: Date | null;
  readonly level: string | null;
  readonly note: Plain;
  /** Set for a save that is unreadable, or from a newer version. */
  readonly problem?: SpawnwrightError;
}

/** What loading found. */
export interface LoadedSave {
  /** Saved data that the game has no place for, which is kept for the next save, and what loading had to guess. */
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

/** Saved games, in named slots. Calls take effect in order. A system may ignore the promises and read the events. */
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
    // A page without IndexedDB must fail to save, and not seem to succeed.
    this.#store =
      store ?? ('indexedDB' in globalThis || 'document' in globalThis ? indexedDbStore(game) : memoryStore());
  }

  /** True in the hooks and state transitions that loading sets off. */
  get isRestoring(): boolean {
    return this.#serializer.isRestoring;
  }

  /** Saves the world as it is at this call. `note` is for your menu. If it fails, the slot keeps what it had. */
  save(slot: string, note: Plain = null, { ifUnchanged = false }: SaveSlotOptions = {}): Promise<void> {
    // The executor runs now, and a throw in it is reported in turn.
    const snapshot = new Promise<string>((resolve) => resolve(this.serialize(note)));
    snapshot.catch(() => {});
    return this.#runOnSlot('save', slot, async () => {
      await this.#write(slot, await snapshot, ifUnchanged);
      this.#world.send(GameSaved({ slot }));
    });
  }

  /** Replaces the level and the `Dynamic` entities, between two frames. A save that is refused changes nothing. */
  load(slot: string): Promise<LoadedSave> {
    return this.#runOnSlot('load', slot, async () => {
      const restoration = this.#accept(slot, await this.#store.read(slot), (text) => this.#serializer.check(text));
      if (!restoration) throw new SpawnwrightError('missing-save', 'Nothing is saved in it.');
      const warnings = this.#serializer.apply(restoration);
      this.#world.send(GameLoaded({ slot, warnings }));
      return { warnings };
    });
  }

  /** Reads and migrates a slot without loading it, as to merge what another tab has saved. Undefined when it is empty. */
  peek(slot: string): Promise<SaveData | undefined> {
    return this.#runOnSlot('load', slot, async () =>
      this.#accept(slot, await this.#store.read(slot), (text) => this.#serializer.parse(text)),
    );
  }

  remove(slot: string): Promise<void> {
    return this.#runOnSlot('remove', slot, async () => {
      await this.#store.remove(slot);
      this.#seen.set(slot, hashText(''));
    });
  }

  /** The slots that hold something, the latest first. */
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

  /** The text of a save of the world as it is, for a download or a server. */
  serialize(note: Plain = null): string {
    return this.#serializer.write(note);
  }

  /** Loads the text of a save, at once. */
  restore(text: string): LoadedSave {
    try {
      return { warnings: this.#serializer.apply(this.#serializer.check(text)) };
    } catch (error) {
      throw failure('Cannot load the save', error, 'damaged-save');
    }
  }

  /** A save that `open` refuses does not count as read, so `ifUnchanged` will not replace it. */
  #accept<T>(slot: string, text: string | undefined, open: (text: string) => T): T | undefined {
    const opened = text === undefined ? undefined : open(text);
    this.#seen.set(slot, hashText(text ?? ''));
    return opened;
  }

  async #write(slot: string, text: string, ifUnchanged: boolean): Promise<void> {
    const seen = this.#seen.get(slot);
    let isReplacing = false;
    const check = (current: string | undefined): void => {
      // A slot that has been emptied has nothing to lose.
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

/** The plugin that gives a game `Saves`. */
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
