import { accessSync, constants, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../runtime/core/error.ts';
import { CODES, RemoteError } from '../../runtime/remote/rpc/errors.ts';
import { isWithin } from '../project/list-files.ts';
import { writeAtomically } from '../project/write-file.ts';

export function fileChanged(file: string): RemoteError {
  return new RemoteError(
    CODES.fileChanged,
    `${file} has changed on disk since its targets were listed. Nothing was saved.`,
  );
}

/** Replaces a file under the assets root, provided that it still contains `expected`. Writes through a symlink. */
export function replaceFile(assetsRoot: string, file: string, expected: Uint8Array, content: Uint8Array): void {
  try {
    const real = realpathSync(path.join(assetsRoot, file));
    if (!isWithin(realpathSync(assetsRoot), real))
      throw new RemoteError(
        CODES.notSaved,
        `${file} links to a file outside the assets root, so it cannot be written.`,
      );
    if (!readFileSync(real).equals(expected)) throw fileChanged(file);
    if (Buffer.compare(expected, content) === 0) return;
    // The atomic rename would replace even a file that its owner or version control has made read-only.
    const { mode } = statSync(real);
    if ((mode & 0o222) === 0) throw new RemoteError(CODES.notSaved, `${file} is read-only.`);
    accessSync(real, constants.W_OK);
    writeAtomically(real, content, mode & 0o7777);
  } catch (error) {
    if (error instanceof RemoteError) throw error;
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') throw fileChanged(file);
    throw new RemoteError(CODES.notSaved, `${file} cannot be written: ${messageOf(error)}`);
  }
}
