// Runs in the page, as `virtual:spawnwright`. It is handed the runtime's classes, since importing them by path
// would give a second copy beside the one that Vite has bundled for the game.
import type { ViteHotContext } from 'vite/types/hot.d.ts';
import type * as Runtime from '../../runtime/index.ts';
import { type ContentUpdate, HELLO_EVENT, UPDATE_EVENT } from './protocol.ts';

type Classes = Pick<typeof Runtime, 'Assets' | 'Overlay' | 'Prototypes'>;

/** Installs the first content and, under the dev server, each update after it. */
export function installContent(
  { Assets, Overlay, Prototypes }: Classes,
  first: ContentUpdate,
  assetsUrl: string,
  hot?: ViteHotContext,
): Runtime.Plugin {
  return ({ world }) => {
    const prototypes = world.getResource(Prototypes);
    const assets = world.getResource(Assets);
    assets.baseUrl = assetsUrl;
    if (first.bundle) prototypes.install(first.bundle);
    if (!hot) return;

    world.tracksAuthors = true;
    const overlay = world.findResource(Overlay);
    const showProblems = (text: string): void =>
      text === '' ? overlay?.hide('content') : overlay?.show('content', text);
    hot.on(UPDATE_EVENT, ({ bundle, changed, problems }: ContentUpdate) => {
      // A game that has stopped cannot be patched back to life, but the edit may have cured it.
      if (document.documentElement.dataset.state === 'failed') return location.reload();
      try {
        // Within one frame, so that a model's new nodes never ask for the meshes of its old file.
        if (changed) assets.invalidate(changed);
        if (bundle) prototypes.install(bundle);
        showProblems(problems);
      } catch (error) {
        showProblems(`The edit could not be applied: ${error instanceof Error ? error.message : error}`);
      }
    });
    hot.send(HELLO_EVENT, { revision: first.revision, problems: first.problems });
    if (!first.bundle) throw new Error(first.problems);
    showProblems(first.problems);
  };
}
