import type { Library } from '../../runtime/prototypes/check/library.ts';
import { messageOf } from '../../runtime/reflect/error.ts';
import type { Layout } from '../project/layout.ts';
import { namesIn, writeEditorTags, writeGameSchema } from '../schema/write-schema.ts';

/** The page hears of an edit first, and a burst of saves makes one write. */
const DELAY_MS = 200;

/** Keeps what `spawnwright schema` writes current. Call the result after each check; it writes only when types or names differ. */
export function schemaKeeper(
  layout: Required<Layout>,
  warn: (message: string) => void,
): (library: Library, isGood: boolean) => void {
  let last: { library: Library; names: string } | undefined;
  let timer: NodeJS.Timeout | undefined;
  const write = (library: Library, isGood: boolean): void => {
    // A half-typed file hides its names, and the editor would then mark all that uses them.
    if (last?.library === library && !isGood) return;
    try {
      const names = namesIn(library);
      const next = { library, names: JSON.stringify(names) };
      const isCurrent = last?.library === library && last.names === next.names;
      last = next;
      if (!isCurrent) writeGameSchema(layout, library.registry, names);
      writeEditorTags(layout, library);
    } catch (error) {
      warn(`The editor's schema could not be written: ${messageOf(error)}`);
    }
  };
  return (library, isGood) => {
    clearTimeout(timer);
    timer = setTimeout(write, DELAY_MS, library, isGood).unref();
  };
}
