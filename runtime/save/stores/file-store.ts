import { SpawnwrightError } from '../../core/error.ts';
import { checkedWrite } from './checked-write.ts';
import { pauseBeforeRetry } from './rename-retry.ts';
import type { SaveStore } from './save-store.ts';

/** The part of Node's `fs/promises` that is used. It is loaded at run time, so that bundlers see no import. */
interface FileSystem {
  mkdir(path: string, options: { recursive: true }): Promise<unknown>;
  open(
    path: string,
    flags: string,
  ): Promise<{ writeFile(text: string): Promise<void>; sync(): Promise<void>; close(): Promise<void> }>;
  readFile(path: string, encoding: 'utf8'): Promise<string>;
  readdir(path: string): Promise<string[]>;
  rename(from: string, to: string): Promise<void>;
  rm(path: string, options: { force: true }): Promise<void>;
}

/** Capitals are escaped too, since Windows and macOS ignore case. The prefix avoids device names such as `con`. */
function fileNameOf(slot: string): string {
  return `slot-${slot.replace(/[^a-z0-9_-]/g, (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}.json`;
}

function slotOf(fileName: string): string[] {
  const slot = fileName.slice(5, -5).replace(/%([0-9a-f]{4})/g, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
  return fileNameOf(slot) === fileName ? [slot] : [];
}

function ifMissing<T>(fallback: T): (error: { code?: string }) => T {
  return (error) => {
    if (error.code === 'ENOENT') return fallback;
    throw error;
  };
}

/**
 * Returns a store that keeps each save as a file in `folder`. It needs Node. A crash during a write leaves the old file
 * intact.
 */
export function fileStore(folder: string): SaveStore {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const files = process?.getBuiltinModule?.('fs/promises') as FileSystem | undefined;
  if (!files) throw new SpawnwrightError('bad-parameter', 'fileStore needs Node. In a browser, leave "store" out.');
  if (typeof folder !== 'string' || folder === '')
    throw new SpawnwrightError('bad-parameter', 'fileStore needs the path of a folder.');
  const pathOf = (slot: string): string => `${folder}/${fileNameOf(slot)}`;
  const flush = async (path: string, text?: string): Promise<void> => {
    const file = await files.open(path, text === undefined ? 'r' : 'wx');
    try {
      if (text !== undefined) await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
  };
  const rename = (from: string, to: string, retries = 0): Promise<void> =>
    files.rename(from, to).catch(async (error) => {
      const pause = pauseBeforeRetry(error, retries);
      if (pause === undefined) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
      return rename(from, to, retries + 1);
    });
  const read: SaveStore['read'] = (slot) => files.readFile(pathOf(slot), 'utf8').catch(ifMissing(undefined));
  return {
    read,
    remove: (slot) => files.rm(pathOf(slot), { force: true }),
    list: async () => (await files.readdir(folder).catch(ifMissing([]))).flatMap(slotOf),
    write: checkedWrite(async (slot, text, check) => {
      await files.mkdir(folder, { recursive: true });
      const temporary = `${folder}/${crypto.randomUUID()}.tmp`;
      try {
        await flush(temporary, text);
        // Files have no transactions, so check as late as possible.
        check?.(await read(slot));
        await rename(temporary, pathOf(slot));
      } catch (error) {
        await files.rm(temporary, { force: true }).catch(() => {});
        throw error;
      }
      // Flushing the folder makes the rename survive a power cut. Windows cannot flush a folder.
      await flush(folder).catch(() => {});
    }),
  };
}
