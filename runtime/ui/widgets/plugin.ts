import type { App } from '../../app/app.ts';
import { PostUpdate } from '../../app/schedule.ts';
import { system } from '../../app/system.ts';
import { optional, query } from '../../ecs/query/query-definition.ts';
import { AfterSpawn } from '../../prototypes/instances/plugin.ts';
import { Propagating } from '../../scene/transform/propagate.ts';
import { Visibility } from '../../scene/transform/visibility.ts';
import { fillIn, valueAt } from './bindings.ts';
import { UiBar, UiButton, UiImage, UiNode, UiPanel, UiText } from './components.ts';

/** Writes only values that changed, so that an unchanged HUD is not redrawn. */
const followResources = system(
  { texts: query(UiText), bars: query(UiBar), nodes: query(UiNode, optional(Visibility)) },
  ({ texts, bars, nodes, world, commands }) => {
    texts.each((widget) => {
      const text = widget.format ? fillIn(world, widget.format) : widget.text;
      if (text !== widget.text) widget.text = text;
    });
    bars.each((bar) => {
      const value = bar.from ? Number(valueAt(world, bar.from)) || 0 : bar.value;
      if (value !== bar.value) bar.value = value;
    });
    nodes.each(({ showIf }, visibility, entity) => {
      if (!showIf) return;
      const wanted = valueAt(world, showIf) ? 'Inherited' : 'Hidden';
      if (wanted !== visibility?.value) commands.insert(entity, Visibility(wanted));
    });
  },
);

/** Registers the widgets, and keeps their values up to date, in a page or headless. */
export function widgetsPlugin(app: App): void {
  app
    .register(UiNode, UiPanel, UiText, UiBar, UiImage, UiButton)
    .addSystems(PostUpdate, { followResources }, { after: AfterSpawn, before: Propagating });
}
