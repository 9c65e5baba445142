import type { Plain } from '../../../runtime/core/plain.ts';
import type { FieldProvenance, TypeSchema } from '../../../runtime/remote/messages.ts';
import { el, icon, iconButton } from '../dom/elements.ts';
import type { EditQueue } from '../rpc/edit-queue.ts';
import { type FieldRow, fieldRow, provenanceLabel } from '../widgets/row.ts';
import type { ValueSite, WidgetContext } from '../widgets/widget.ts';
import { widgetFor } from '../widgets/widget-for-field.ts';

interface CardOptions extends Pick<WidgetContext, 'schemas' | 'select' | 'nameOf'> {
  readonly writer: EditQueue;
  /** Which types the user has expanded or collapsed, by type path. */
  readonly unfolded: Map<string, boolean>;
  readonly remove?: () => void;
}

/** One component or resource, with its fields. */
export class ComponentCard {
  readonly element: HTMLElement;
  readonly writer: EditQueue;
  readonly #content: FieldRow;
  readonly #markerProvenance = provenanceLabel();
  readonly #isMarker: boolean;
  #provenance: readonly FieldProvenance[] = [];
  /** Callbacks for `caughtUp`. Defined from a write until its result is shown. */
  #waiting: (() => void)[] | undefined;

  constructor(schema: TypeSchema, { writer, unfolded, remove, ...shared }: CardOptions) {
    const { typePath, shortPath, description, computed } = schema;
    const owner: WidgetContext = {
      ...shared,
      widgetFor,
      write: (path, value, report) => {
        this.#waiting ??= [];
        writer.write(path, value, report);
      },
      caughtUp: () => new Promise((resolve) => (this.#waiting ? this.#waiting.push(resolve) : resolve())),
      provenanceOf: (path) => this.#provenance.find((provenance) => provenance.path === path),
    };
    this.writer = writer;
    this.#isMarker = schema.kind === 'Struct' && Object.keys(schema.properties ?? {}).length === 0;
    this.#content = contentOf(schema, owner);

    const body = el('fieldset', '', { disabled: computed === true }, this.#content.element);
    const title = [typePath, description].filter(Boolean).join('\n');
    const fold = el(
      'button',
      'fold',
      { title, disabled: this.#isMarker },
      icon('fold'),
      el('span', 'cut', {}, shortPath),
    );
    const unfold = (open: boolean): void => {
      fold.ariaExpanded = String(open);
      body.hidden = !open || this.#isMarker;
    };
    fold.onclick = () => {
      unfolded.set(typePath, fold.ariaExpanded !== 'true');
      unfold(unfolded.get(typePath)!);
    };
    unfold(unfolded.get(typePath) ?? !computed);
    const end = computed
      ? el('span', 'tag', { title: 'Systems set it, so it cannot be edited' }, 'computed')
      : remove && iconButton('close', `Remove ${shortPath}`, remove);
    const header = el('header', '', {}, fold, this.#markerProvenance.element, end ?? '');
    this.element = el('section', 'card', { ariaLabel: shortPath }, header, body);
  }

  show(value: Plain, provenance: readonly FieldProvenance[]): void {
    this.#provenance = provenance;
    this.#content.show(value);
    if (this.#isMarker) this.#markerProvenance.show(provenance[0]);
    const isChanged = provenance.some(({ changed }) => changed);
    this.element.classList.toggle('changed', isChanged);
    for (const resolve of this.#waiting ?? []) resolve();
    this.#waiting = undefined;
  }
}

function contentOf(schema: TypeSchema, owner: WidgetContext): FieldRow {
  const field = owner.schemas.contentOf(schema);
  // Each row reports its own errors.
  const site: ValueSite = { owner, path: '', report() {} };
  if (schema.kind !== 'Struct') return fieldRow('value', field, site);
  const { body, show } = widgetFor(field, site);
  return { element: body!, show };
}
