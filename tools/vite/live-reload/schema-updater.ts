import { messageOf } from '../../../runtime/core/error.ts';
import type { Library } from '../../../runtime/prototypes/library/library.ts';
import type { ProjectLayout } from '../../project/layout.ts';
import { namesIn, writeEditorTags, writeGameSchema } from '../../schema/write-schema.ts';

/** Debounces writes, and lets the page receive the edit first. */
const DELAY_MS = 200;

/** Keeps the output of `spawnwright schema` up to date. Call the returned function after each check. */
export function schemaUpdater(
  layout: Required<ProjectLayout>,
  warn: (message: string) => void,
): (library: Library) => void {
  let last: { library: Library; names: string } | undefined;
  let timer: NodeJS.Timeout | undefined;
  const said = new Set<string>();
  const warnOnce = (message: string): void => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
  const write = (library: Library): void => {
    try {
      // A file with a syntax error defines no names, so the editor would flag every use of them.
      if (library.unreadableFiles.length > 0) return;
      const names = namesIn(library);
      const next = { library, names: JSON.stringify(names) };
      const isCurrent = last?.library === library && last.names === next.names;
      const files = [
        ...(isCurrent ? [] : writeGameSchema(layout, library.registry, names)),
        ...writeEditorTags(layout, library),
      ];
      last = next;
      for (const { file, reason } of files) if (reason) warnOnce(`Left ${file} as it is: ${reason}.`);
    } catch (error) {
      warnOnce(`The editor's schema could not be written: ${messageOf(error)}`);
    }
  };
  return (library) => {
    clearTimeout(timer);
    timer = setTimeout(write, DELAY_MS, library).unref();
  };
}
