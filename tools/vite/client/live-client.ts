// Runs in the page, under the dev server only. As in `client.ts`, the runtime is passed in.
import type { ViteHotContext } from 'vite/types/hot.d.ts';
import type * as Runtime from '../../../runtime/index.ts';
import { type ContentUpdate, HELLO_EVENT, UPDATE_EVENT } from '../protocol.ts';
import { DiagnosticPanel } from './diagnostic-panel.ts';

/** The page's side of hot reload: applies each content update, and shows its diagnostics. */
export function hotReloadContent(
  { Assets, Overlay, Prototypes }: typeof Runtime,
  first: ContentUpdate,
  hot: ViteHotContext | undefined,
): Runtime.Plugin {
  return ({ world }) => {
    if (!hot) return;
    world.tracksAuthors = true;
    const prototypes = world.getResource(Prototypes);
    prototypes.installEdit = (bundle) => prototypes.install(bundle);
    const overlay = world.findResource(Overlay);
    const panel = overlay && new DiagnosticPanel(overlay);
    hot.on(UPDATE_EVENT, ({ bundle, changed, problems, groups }: ContentUpdate) => {
      // A game that has failed cannot be hot reloaded, but the edit may have fixed it.
      if (document.documentElement.dataset.state === 'failed') return location.reload();
      try {
        // Do both in one frame, so that a model's new nodes never refer to the meshes of its old file.
        if (changed) world.getResource(Assets).invalidate(changed);
        if (bundle) prototypes.installEdit!(bundle);
        panel?.show(groups, problems);
      } catch (error) {
        panel?.show([], `The edit could not be applied: ${error instanceof Error ? error.message : error}`);
      }
    });
    hot.send(HELLO_EVENT, { revision: first.revision, problems: first.problems, groups: first.groups });
    const listsErrors = panel && first.groups.some(({ severity }) => severity === 'error');
    if (first.bundle || listsErrors) panel?.show(first.groups, first.problems);
    if (!first.bundle) throw new Error(listsErrors ? 'It starts once its files have no errors.' : first.problems);
  };
}
