import type { Assets } from '../../assets/assets.ts';
import type { Component } from '../../ecs/component.ts';
import { readIfAny } from '../../ecs/optional-reads.ts';
import type { Value } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Invisible } from '../../scene/transform/visibility.ts';
import { UiBar, UiButton, UiImage, UiNode, UiPanel, UiText } from '../widgets/components.ts';
import { barStyles, buttonStyle, type InlineStyle, nodeStyle, panelStyle, textStyle } from './styles.ts';

/** The DOM elements of one entity. Its own parts come first in `element`, followed by its children's elements. */
export class DomWidget {
  readonly entity: Entity;
  readonly element: HTMLElement;
  /** The nearest ancestor that is a widget. */
  parent: DomWidget | undefined;
  isShown = false;
  readonly #world: World;
  readonly #assets: Assets;
  readonly #fill = document.createElement('div');
  readonly #img = new Image();
  readonly #text = document.createElement('span');
  #image: { path: string; release(): void } | undefined;

  constructor(world: World, assets: Assets, entity: Entity) {
    this.#world = world;
    this.#assets = assets;
    this.entity = entity;
    this.element = document.createElement(world.has(entity, UiButton) ? 'button' : 'div');
    this.#img.draggable = false;
    this.element.append(this.#fill, this.#img, this.#text);
  }

  /** How many of the element's children are the widget's own parts. */
  static readonly PARTS = 3;

  update(): void {
    const { element } = this;
    const node = this.#find(UiNode)!;
    const [panel, text, bar, button] = [
      this.#find(UiPanel),
      this.#find(UiText),
      this.#find(UiBar),
      this.#find(UiButton),
    ];
    const [track, fill] = bar ? barStyles(bar, node) : [{}, { display: 'none' }];
    const hidden = this.#world.has(this.entity, Invisible) ? { display: 'none' } : {};
    const box = { ...nodeStyle(node, !this.parent), ...(button && buttonStyle(node)) };
    restyle(element, { ...box, ...(panel && panelStyle(panel)), ...track, ...hidden });
    restyle(this.#fill, fill);
    restyle(this.#text, text ? textStyle(text) : {});
    if (this.#text.textContent !== (text?.text ?? '')) this.#text.textContent = text?.text ?? '';
    element.role = bar && !button ? 'progressbar' : null;
    element.ariaValueNow = bar ? `${Math.round(100 * bar.value)}` : null;
    element.ariaLabel = bar?.label || null;
    if (element instanceof HTMLButtonElement) element.disabled = button!.disabled;
    this.#showImage(this.#find(UiImage));
  }

  /** Call when the widget becomes visible. */
  appear(): void {
    const { fadeIn } = this.#find(UiNode)!;
    if (fadeIn > 0) this.element.animate({ opacity: 0, offset: 0 }, { duration: 1000 * fadeIn, easing: 'ease-out' });
  }

  /** Makes the next `update` reload the image, if it is one of these files. */
  forget(paths: ReadonlySet<string>): boolean {
    if (!this.#image || !paths.has(this.#image.path)) return false;
    this.#image.path = '';
    return true;
  }

  dispose(): void {
    this.#image?.release();
    this.element.remove();
  }

  #find<T extends Component>(type: T): Value<T> | undefined {
    return readIfAny(this.#world, this.entity, type);
  }

  /** Loads through `Assets` and not by URL, so that sources, progress and errors work as for any other file. */
  #showImage(value: Value<typeof UiImage> | undefined): void {
    const img = this.#img;
    const path = value?.image || undefined;
    img.style.display = path ? '' : 'none';
    img.alt = value?.label ?? '';
    if (path === this.#image?.path) return;
    this.#image?.release();
    this.#image = undefined;
    if (!path) return;
    const file = this.#assets.load(path);
    const steps = [file.release];
    const load = async (signal: AbortSignal): Promise<void> => {
      const bytes = (await file.value) as Uint8Array<ArrayBuffer>;
      signal.throwIfAborted();
      const url = URL.createObjectURL(new Blob([bytes], { type: /\.svg$/i.test(path) ? 'image/svg+xml' : '' }));
      steps.push(() => URL.revokeObjectURL(url));
      img.src = url;
      await img.decode();
    };
    void this.#assets.track(path, load, (step) => steps.push(step));
    this.#image = { path, release: () => steps.map((step) => step()) };
  }
}

/** The styles that each element was last given. Setting only what differs lets transitions run. */
const applied = new WeakMap<HTMLElement, InlineStyle>();

function restyle(element: HTMLElement, style: InlineStyle): void {
  const old = applied.get(element) ?? {};
  const target = element.style as unknown as Record<string, string>;
  for (const key of Object.keys(old)) if (!(key in style)) target[key] = '';
  for (const [key, value] of Object.entries(style)) if (old[key as keyof InlineStyle] !== value) target[key] = value!;
  applied.set(element, style);
}
