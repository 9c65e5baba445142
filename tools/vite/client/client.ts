// Runs in the page, as `virtual:spawnwright`. The runtime's classes are passed in, because importing them by path would
// load a second copy beside the one that Vite has bundled for the game.
import type * as Runtime from '../../../runtime/index.ts';
import type { ContentUpdate } from '../protocol.ts';

/** Installs the content that the page was served or built with. */
export function installContent(
  { Assets, Prototypes }: Pick<typeof Runtime, 'Assets' | 'Prototypes'>,
  { bundle }: Pick<ContentUpdate, 'bundle'>,
  assetsUrl: string,
): Runtime.Plugin {
  return ({ world }) => {
    world.getResource(Assets).baseUrl = assetsUrl;
    if (bundle) world.getResource(Prototypes).install(bundle);
  };
}
