import { messageOf } from '../../../runtime/core/error.ts';
import type { Plain, PlainMap } from '../../../runtime/core/plain.ts';
import type { EditSubject, FieldAddress, Provenance, TypeSchema } from '../../../runtime/remote/messages.ts';
import { el, iconButton, setChildren, setText } from '../dom/elements.ts';
import type { Call } from '../rpc/client.ts';
import { EditQueue } from '../rpc/edit-queue.ts';
import { CHILDREN, NAME, type Schemas } from '../rpc/schemas.ts';
import { ComponentCard } from './component-card.ts';
import { SaveBar } from './save-bar.ts';

/** State that persists when the selection changes. */
export interface InspectorContext {
  readonly call: Call;
  readonly schemas: Schemas;
  readonly unfolded: Map<string, boolean>;
  /** The field paths edited in the inspector, by subject and type. */
  readonly edits: Map<string, Set<string>>;
  select(entity: number | undefined): void;
  refreshSoon(): void;
}

/** The sort order: Transform, the game's own types (which are edited most), the engine's, then bookkeeping. */
function rank({ typePath, shortPath, crateName, computed }: TypeSchema): number {
  if (computed) return 4;
  if (typePath === NAME || shortPath === 'ChildOf') return 3;
  if (shortPath === 'Transform') return 0;
  return /^(spawnwright|bevy_)/.test(crateName ?? '') ? 2 : 1;
}

const overlaps = (a: string, b: string): boolean =>
  a === '' || b === '' || a === b || [`${b}.`, `${b}[`].some((start) => a.startsWith(start));

/** Shows and edits the components of one entity, or one resource. */
export class PropertyPanel {
  readonly element: HTMLElement;
  readonly subject: EditSubject;
  readonly #context: InspectorContext;
  readonly #title = el('h2', 'cut');
  readonly #error = el('p', 'problem', { role: 'alert' });
  readonly #list = el('div', 'cards');
  readonly #saveBar: SaveBar;
  #cards = new Map<string, ComponentCard>();

  constructor(subject: EditSubject, context: InspectorContext) {
    this.subject = subject;
    this.#context = context;
    this.#saveBar = new SaveBar(
      async (target, fields, replaceFormulas) => {
        await Promise.all([...this.#cards.values()].map(({ writer }) => writer.settled()));
        return context
          .call('spawnwright.save_fields', { ...subject, target, fields, replaceFormulas })
          .finally(context.refreshSoon);
      },
      (field) => this.#wasEdited(field),
    );
    const header = 'entity' in subject ? this.#entityHeader(subject.entity) : '';
    this.element = el('div', 'sheet', {}, header, this.#error, this.#list, this.#saveBar.element);
  }

  async refresh(): Promise<void> {
    const askedAt = performance.now();
    // A game can still be edited when its source files are unavailable.
    const asking = this.#context
      .call('spawnwright.get_provenance', this.subject)
      .catch((error): Provenance => ({ fields: [], targets: [], unsavable: messageOf(error) }));
    const values = await this.#read().catch(async (error) => {
      this.element.classList.add('gone');
      await asking;
      throw error;
    });
    const provenance = await asking;
    this.element.classList.remove('gone');
    const schemas = Object.keys(values)
      .map((type) => this.#context.schemas.named(type))
      .sort((a, b) => rank(a) - rank(b) || a.shortPath.localeCompare(b.shortPath));
    this.#cards = new Map(schemas.map((each) => [each.typePath, this.#cards.get(each.typePath) ?? this.#card(each)]));
    for (const [type, card] of this.#cards) {
      const own = provenance.fields.filter((field) => field.type === type);
      if (!card.writer.outdates(askedAt)) card.show(values[type]!, own);
    }
    const elements = [...this.#cards.values()].map(({ element }) => element);
    setChildren(this.#list, elements);
    setText(this.#title, String(values[NAME] || 'Entity'));
    this.#saveBar.show(provenance);
  }

  async #read(): Promise<PlainMap> {
    const { call } = this.#context;
    if ('resource' in this.subject)
      return { [this.subject.resource]: (await call('world.get_resources', this.subject)).value };
    const { entity } = this.subject;
    const get = (components: readonly string[]) => call('world.get_components', { entity, components });
    // Sending both requests at once saves a frame when the set of components has not changed.
    const [listed, known] = await Promise.all([
      call('world.list_components', { entity }),
      get([...this.#cards.keys()]),
    ]);
    // The tree shows the children, of which there may be a hundred thousand.
    const types = listed.filter((type) => type !== CHILDREN);
    return (types.every((type) => this.#cards.has(type)) ? known : await get(types)).components;
  }

  #card(schema: TypeSchema): ComponentCard {
    const { subject } = this;
    const { call, schemas, unfolded, select, refreshSoon } = this.#context;
    const type = schema.typePath;
    const mutate = (path: string, value: Plain): Promise<null> => {
      this.#noteEdit({ type, path });
      return 'entity' in subject
        ? call('world.mutate_components', { ...subject, component: type, path, value })
        : call('world.mutate_resources', { ...subject, path, value });
    };
    const nameOf = async (entity: number): Promise<string> =>
      String((await call('world.get_components', { entity, components: [NAME] })).components[NAME] ?? '');
    const remove =
      'entity' in subject
        ? () => this.#act(call('world.remove_components', { ...subject, components: [type] }))
        : undefined;
    return new ComponentCard(schema, {
      schemas,
      unfolded,
      select,
      nameOf,
      remove,
      writer: new EditQueue(mutate, refreshSoon),
    });
  }

  #entityHeader(entity: number): HTMLElement {
    const { call, schemas, select } = this.#context;
    const prompt = el('option', '', { value: '' }, 'Add component');
    const adder = el('select', 'adder', { ariaLabel: 'Add component' }, prompt);
    const options = schemas.addableComponents.map(({ typePath, shortPath, description = '' }) =>
      el('option', '', { value: typePath, title: description }, shortPath),
    );
    adder.append(...options);
    adder.onfocus = adder.onpointerdown = () => {
      for (const option of options) option.disabled = this.#cards.has(option.value);
    };
    adder.onchange = () => {
      const type = adder.value;
      adder.value = '';
      // Inserting it again would reset its fields to their defaults.
      if (this.#cards.has(type)) return;
      this.#noteEdit({ type, path: '' });
      this.#act(
        call('world.insert_components', { entity, components: { [type]: schemas.defaultOf(schemas.named(type)) } }),
      );
    };
    const despawn = iconButton('bin', 'Despawn, with its descendants', () =>
      this.#act(call('world.despawn_entity', { entity }).then(() => select(undefined))),
    );
    return el('header', 'bar', {}, this.#title, el('span', 'dim grow', {}, `#${entity}`), adder, despawn);
  }

  async #act(request: Promise<unknown>): Promise<void> {
    setText(this.#error, await request.then(() => '', messageOf));
    this.#context.refreshSoon();
  }

  #noteEdit({ type, path }: FieldAddress): void {
    const key = JSON.stringify([this.subject, type]);
    this.#context.edits.set(key, (this.#context.edits.get(key) ?? new Set<string>()).add(path));
    this.#saveBar.clearOutcome();
  }

  #wasEdited({ type, path }: FieldAddress): boolean {
    return [...(this.#context.edits.get(JSON.stringify([this.subject, type])) ?? [])].some((edit) =>
      overlaps(edit, path),
    );
  }
}
