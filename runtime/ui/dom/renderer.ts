// Draws widgets as DOM elements over the canvas, with either renderer.
import type { App } from '../../app/app.ts';
import { removed } from '../../app/params.ts';
import { PreUpdate, Render } from '../../app/schedule.ts';
import { system } from '../../app/system.ts';
import { Assets } from '../../assets/assets.ts';
import { ChildOf } from '../../ecs/component.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import { GamepadAndTouch } from '../../input/gamepad-touch.ts';
import { ReadingInput } from '../../input/plugin.ts';
import { gameCanvas } from '../../platform/canvas.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Invisible } from '../../scene/transform/visibility.ts';
import { UiBar, UiButton, UiImage, UiNode, UiPanel, UiText } from '../widgets/components.ts';
import { ButtonInput } from './button-input.ts';
import { STYLESHEET } from './styles.ts';
import { TouchSticks } from './touch-sticks.ts';
import { DomWidget } from './widget.ts';

/** The screen is at least this many points wide and high, unless a point would then be too small to read. */
const [POINTS_ACROSS, POINTS_DOWN, SMALLEST_POINT] = [720, 720, 0.5];

class UiRenderer {
  readonly buttons: ButtonInput;
  readonly sticks = new TouchSticks();
  readonly #root = document.createElement('div');
  readonly #world: World;
  readonly #widgets = new Map<Entity, DomWidget>();
  #area = '';

  constructor(world: World) {
    this.#world = world;
    this.#root.className = 'spawnwright-ui';
    this.buttons = new ButtonInput(this.#root, world);
    world.getResource(Assets).onInvalidate((paths) => {
      for (const widget of this.#widgets.values()) if (widget.forget(paths)) widget.update();
    });
  }

  /** Updates the widgets of the `touched` entities. `mayHaveMoved` says that the hierarchy may have changed. */
  update(touched: readonly Entity[], mayHaveMoved: boolean): void {
    const world = this.#world;
    const stale = new Set<DomWidget>();
    let hasMoved = mayHaveMoved;
    for (const entity of touched) {
      let widget = this.#widgets.get(entity);
      const isButton = widget?.element instanceof HTMLButtonElement;
      if (widget && (!world.has(entity, UiNode) || isButton !== world.has(entity, UiButton))) {
        widget.dispose();
        this.#widgets.delete(entity);
        [widget, hasMoved] = [undefined, true];
      }
      if (!world.has(entity, UiNode)) continue;
      hasMoved ||= !widget;
      stale.add(widget ?? this.#add(entity));
    }
    if (this.#widgets.size === 0) return;
    this.#fit();
    if (hasMoved) this.#arrange(stale);
    for (const widget of stale) widget.update();
    for (const widget of stale) {
      const isShown = !world.has(widget.entity, Invisible);
      if (isShown && !widget.isShown) {
        widget.appear();
        const button = world.find(widget.entity, UiButton);
        if (button) this.buttons.show(widget.element as HTMLButtonElement, button.focus);
      }
      widget.isShown = isShown;
    }
  }

  #add(entity: Entity): DomWidget {
    const widget = new DomWidget(this.#world, this.#world.getResource(Assets), entity);
    if (widget.element instanceof HTMLButtonElement) this.buttons.bind(widget.element, entity);
    this.#widgets.set(entity, widget);
    return widget;
  }

  /**
   * Nests and orders the elements to match the entities. An element already in position is not moved, so it keeps the
   * focus.
   */
  #arrange(stale: Set<DomWidget>): void {
    const world = this.#world;
    const below = (entity: Entity): DomWidget[] =>
      world.childrenOf(entity).flatMap((child) => this.#widgets.get(child) ?? below(child));
    const roots = new Set(this.#widgets.values());
    const nest = (parent: DomWidget | undefined, children: Iterable<DomWidget>): void => {
      const holder = parent?.element ?? this.#root;
      let position = parent ? DomWidget.PARTS : 0;
      for (const child of children) {
        if (child.parent !== parent) stale.add(child);
        child.parent = parent;
        const there = holder.children[position++] ?? null;
        if (there !== child.element) holder.insertBefore(child.element, there);
      }
    };
    const families = [...roots].map((parent) => [parent, below(parent.entity)] as const);
    for (const [, children] of families) for (const child of children) roots.delete(child);
    nest(undefined, roots);
    // Go from the top down, so that no element is inserted into its own descendant.
    const childrenOf = new Map(families);
    const order = [...roots];
    for (const parent of order) {
      nest(parent, childrenOf.get(parent)!);
      order.push(...childrenOf.get(parent)!);
    }
  }

  #fit(): void {
    if (!this.#root.isConnected) {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(STYLESHEET);
      document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
      document.body.append(this.#root);
    }
    const { left, top, width, height } =
      gameCanvas()?.getBoundingClientRect() ?? new DOMRect(0, 0, innerWidth, innerHeight);
    const area = [left, top, width, height].join();
    if (area === this.#area) return;
    this.#area = area;
    for (const [name, pixels] of Object.entries({ left, top, width, height }))
      this.#root.style.setProperty(name, `${pixels}px`);
    this.#root.style.setProperty(
      '--point',
      `${Math.max(SMALLEST_POINT, Math.min(width / POINTS_ACROSS, height / POINTS_DOWN))}px`,
    );
  }
}

const pressButtons = system({ renderer: UiRenderer }, ({ renderer }) => renderer.buttons.flush());

const drawWidgets = system(
  {
    renderer: UiRenderer,
    devices: GamepadAndTouch,
    changed: query().with(UiNode).changed(UiNode, UiPanel, UiText, UiBar, UiImage, UiButton, Invisible),
    reparented: query().with(UiNode).changed(ChildOf),
    detached: removed(ChildOf),
    shown: removed(Invisible),
    nodes: removed(UiNode),
    panels: removed(UiPanel),
    texts: removed(UiText),
    bars: removed(UiBar),
    images: removed(UiImage),
    buttons: removed(UiButton),
  },
  ({ renderer, devices, changed, reparented, detached, shown, nodes, panels, texts, bars, images, buttons, world }) => {
    renderer.buttons.navigate(devices);
    const hasMoved = reparented.count > 0 || detached.some((entity) => world.has(entity, UiNode));
    renderer.update([nodes, panels, texts, bars, images, buttons, shown, changed.entities()].flat(), hasMoved);
    renderer.buttons.keepFocus();
    renderer.sticks.update(world);
  },
);

/** The plugin that draws the app's widgets and forwards their button presses. */
export function domWidgets(app: App): void {
  app.insertResource(new UiRenderer(app.world));
  app.addSystems(PreUpdate, { pressButtons }, { before: ReadingInput }).addSystems(Render, { drawWidgets });
}
