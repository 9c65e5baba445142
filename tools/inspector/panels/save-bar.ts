import { messageOf } from '../../../runtime/core/error.ts';
import { shortName } from '../../../runtime/reflect/registry/short-name.ts';
import type { FieldAddress, FieldProvenance, Provenance, Saved, SaveTarget } from '../../../runtime/remote/messages.ts';
import { el, setChildren, setText } from '../dom/elements.ts';

type Save = (target: string, fields: readonly FieldAddress[]) => Promise<Saved>;

const keyOf = ({ type, path }: FieldAddress): string => `${type} ${path}`;
const nameOf = ({ type, path }: FieldAddress): string => shortName(type) + (path && `.${path}`);
/** A key for a target that, unlike its id, is stable when the file is edited. */
const targetKey = ({ kind, label, file }: SaveTarget): string => JSON.stringify([kind, label, file]);

/** Lists the changed fields of the selection, offers the save targets, and shows the result of a save. */
export class SaveBar {
  readonly element: HTMLElement;
  readonly #list = el('div', 'changes');
  readonly #reasons = el('p', 'note');
  readonly #outcome = el('p', '', { role: 'status' });
  readonly #target = el('select', '', { ariaLabel: 'Save to' });
  readonly #button = el('button', 'primary', { onclick: () => this.#saveChosen() }, 'Save');
  readonly #controls = el('div', 'bar', { hidden: true }, this.#target, this.#button);
  readonly #save: Save;
  readonly #wasEdited: (field: FieldAddress) => boolean;
  /** The checkboxes that the user has toggled. */
  readonly #checked = new Map<string, boolean>();
  #chips = new Map<string, HTMLLabelElement>();
  #provenance: Provenance = { fields: [], targets: [] };
  #isSaving = false;
  /** The target that the user chose. It is remembered while an error in a file hides that target. */
  #chosenTarget: string | undefined;

  constructor(save: Save, wasEdited: (field: FieldAddress) => boolean) {
    this.#save = save;
    this.#wasEdited = wasEdited;
    this.#target.onchange = () => {
      this.#chosenTarget = this.#target.value;
    };
    this.element = el(
      'footer',
      'save',
      { ariaLabel: 'Saving' },
      this.#list,
      this.#reasons,
      this.#outcome,
      this.#controls,
    );
  }

  show(provenance: Provenance): void {
    const { targets } = provenance;
    if (targets.map(targetKey).join() !== this.#provenance.targets.map(targetKey).join()) this.#offer(targets);
    this.#provenance = provenance;
    this.#draw();
  }

  #offer(targets: readonly SaveTarget[]): void {
    const options = targets.map((target) => {
      const text = `${target.kind === 'entry' ? 'Entry' : 'Prototype'} ${target.label} (${target.file})`;
      return el('option', '', { value: targetKey(target) }, text);
    });
    this.#target.replaceChildren(...options);
  }

  /** Unless the user has chosen a target, selects the first one in which no checked field would be overridden. */
  #preselect(chosen: readonly FieldProvenance[]): void {
    const { targets } = this.#provenance;
    const own = targets.findIndex((target) => targetKey(target) === this.#chosenTarget);
    const needed = targets.findLastIndex(({ id }) => chosen.some(({ target }) => target === id));
    const index = own >= 0 ? own : Math.max(needed, 0);
    if (this.#target.selectedIndex !== index) this.#target.selectedIndex = index;
  }

  /** A value set by a system or passed to `spawn` is seldom meant for the file, so it is unchecked by default. */
  #isChosen(field: FieldProvenance): boolean {
    if (!field.changed || field.unsavable !== undefined) return false;
    const isByCode = field.changedBy !== undefined || field.setBy === 'code';
    return this.#checked.get(keyOf(field)) ?? (this.#wasEdited(field) || !isByCode);
  }

  #draw(): void {
    const { fields, targets, unsavable } = this.#provenance;
    const changed = targets.length > 0 ? fields.filter((field) => field.changed) : [];
    this.#chips = new Map(changed.map((field) => [keyOf(field), this.#chip(field)]));
    setChildren(this.#list, [...this.#chips.values()]);
    const edited = changed.filter((field) => field.unsavable !== undefined && this.#wasEdited(field));
    setText(this.#reasons, unsavable ?? edited.map((field) => `${nameOf(field)}: ${field.unsavable}`).join('\n'));
    this.#controls.hidden = targets.length === 0;
    const chosen = changed.filter((field) => this.#isChosen(field));
    this.#preselect(chosen);
    this.#button.disabled = this.#isSaving || chosen.length === 0;
  }

  #chip(field: FieldProvenance): HTMLLabelElement {
    const key = keyOf(field);
    const chip = this.#chips.get(key) ?? el('label', 'chip', {}, el('input', '', { type: 'checkbox' }), nameOf(field));
    const box = chip.querySelector('input')!;
    box.checked = this.#isChosen(field);
    box.disabled = field.unsavable !== undefined;
    box.onchange = () => {
      this.#checked.set(key, box.checked);
      this.#draw();
    };
    chip.title = field.unsavable ?? (field.changedBy ? `Its component was last written by ${field.changedBy}` : '');
    return chip;
  }

  async #saveChosen(): Promise<void> {
    const target = this.#provenance.targets.find((each) => targetKey(each) === this.#target.value)!;
    const chosen = this.#provenance.fields.filter((field) => this.#isChosen(field));
    this.#isSaving = true;
    this.#draw();
    try {
      const addresses = chosen.map(({ type, path }) => ({ type, path }));
      const { file, fields, notes } = await this.#save(target.id, addresses);
      this.#showOutcome(
        'done',
        [`Saved ${fields.map(nameOf).join(', ') || 'nothing'} to ${file}.`, ...notes].join('\n'),
      );
      this.#checked.clear();
    } catch (error) {
      this.#showOutcome('problem', messageOf(error));
    }
    this.#isSaving = false;
    this.#draw();
  }

  /** Clears the result of the last save, which a new edit makes stale. */
  clearOutcome(): void {
    this.#showOutcome('', '');
  }

  #showOutcome(kind: 'done' | 'problem' | '', text: string): void {
    this.#outcome.className = kind;
    setText(this.#outcome, text);
  }
}
