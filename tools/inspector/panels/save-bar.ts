import { messageOf } from '../../../runtime/core/error.ts';
import { shortName } from '../../../runtime/reflect/registry/short-name.ts';
import type { FieldAddress, FieldProvenance, Provenance, Saved, SaveTarget } from '../../../runtime/remote/messages.ts';
import { CODES, RemoteError } from '../../../runtime/remote/rpc/errors.ts';
import { el, setChildren, setText } from '../dom/elements.ts';

type Save = (target: string, fields: readonly FieldAddress[], replaceFormulas: boolean) => Promise<Saved>;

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
  readonly #choices = el('div', 'choices');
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
      this.#withdrawQuestion();
    };
    this.element = el(
      'footer',
      'save',
      { ariaLabel: 'Saving' },
      this.#list,
      this.#reasons,
      this.#outcome,
      this.#choices,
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
      this.#withdrawQuestion();
      this.#draw();
    };
    chip.title = field.unsavable ?? (field.changedBy ? `Its component was last written by ${field.changedBy}` : '');
    return chip;
  }

  #saveChosen(): Promise<void> {
    const target = this.#provenance.targets.find((each) => targetKey(each) === this.#target.value)!;
    return this.#saveTo(
      target,
      this.#provenance.fields.filter((field) => this.#isChosen(field)),
    );
  }

  async #saveTo(target: SaveTarget, chosen: readonly FieldProvenance[], replaceFormulas = false): Promise<void> {
    this.#choices.replaceChildren();
    this.#isSaving = true;
    this.#draw();
    try {
      const addresses = chosen.map(({ type, path }) => ({ type, path }));
      const { file, fields, notes } = await this.#save(target.id, addresses, replaceFormulas);
      this.#showOutcome(
        'done',
        [`Saved ${fields.map(nameOf).join(', ') || 'nothing'} to ${file}.`, ...notes].join('\n'),
      );
      this.#checked.clear();
    } catch (error) {
      const isQuestion = error instanceof RemoteError && error.code === CODES.replacesFormula;
      this.#showOutcome(isQuestion ? 'question' : 'problem', messageOf(error));
      if (isQuestion) this.#offerChoices(target, chosen);
    }
    this.#isSaving = false;
    this.#draw();
  }

  /** Offers to replace the formulas, or to save to a target that overrides them and leaves them in place. */
  #offerChoices(target: SaveTarget, chosen: readonly FieldProvenance[]): void {
    const withFormulas = chosen.filter(({ overrideTargets }) => overrideTargets);
    const others = this.#provenance.targets.filter(
      ({ id }) => id !== target.id && withFormulas.every(({ overrideTargets }) => overrideTargets!.includes(id)),
    );
    const button = (text: string, onclick: () => void): HTMLElement => el('button', 'small', { onclick }, text);
    this.#choices.replaceChildren(
      ...others.map((other) => button(`Override in ${other.label}`, () => this.#saveTo(other, chosen))),
      button('Replace the formula', () => this.#saveTo(target, chosen, true)),
      button('Cancel', () => this.clearOutcome()),
    );
  }

  /** The choices are about one target and one set of fields. */
  #withdrawQuestion(): void {
    if (this.#choices.hasChildNodes()) this.clearOutcome();
  }

  /** Clears the result of the last save, which a new edit makes stale. */
  clearOutcome(): void {
    this.#showOutcome('', '');
  }

  #showOutcome(kind: 'done' | 'problem' | 'question' | '', text: string): void {
    this.#choices.replaceChildren();
    this.#outcome.className = kind;
    setText(this.#outcome, text);
  }
}
