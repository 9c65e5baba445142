// Tells a running game which files its values came from, and saves edited values back into those files.
import { isDeepStrictEqual } from 'node:util';
import type { Plain } from '../../runtime/core/plain.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import { CODES, errorObject, RemoteError } from '../../runtime/remote/errors.ts';
import { RequestParams } from '../../runtime/remote/params.ts';
import type { NodeAddress, ProvenanceAnswer, ProvenanceQuestion } from '../../runtime/remote/provenance/questions.ts';
import { assetMistakes } from './assets.ts';
import { save } from './save.ts';
import { placesOf, settingsOf } from './settings.ts';
import { describeTarget, lineageOf, targetsOf } from './targets.ts';

const NO_LIBRARY = "The game's code does not load, so its files cannot be checked.";

export interface EditServiceOptions {
  readonly assetsRoot: string;
  /** Returns the current library, or undefined while the game's types cannot be loaded. */
  library(): Library | undefined;
  /** Called for each file that was written, with its path relative to the assets root. */
  onSaved(file: string): void;
}

/** The server side of `provenanceMethods`. The handler never throws: it returns errors as `refusal`. */
export function editService(options: EditServiceOptions): (question: unknown) => Plain {
  return (question) => {
    try {
      return answer(new RequestParams(question, 'question'), options) as Plain;
    } catch (error) {
      return { refusal: { ...errorObject(error) } };
    }
  };
}

function answer(question: RequestParams, { assetsRoot, library: current, onSaved }: EditServiceOptions): object {
  const about = oneOf(question, 'about', ['provenance', 'save', 'assets']);
  if (about === 'assets') return assetMistakes(current(), question);
  const whereabouts: NodeAddress = {
    prototype: question.text('prototype'),
    node: question.text('node'),
    section: oneOf(question, 'section', ['components', 'resources']),
  };
  const fields = question.list('fields').map((each, i) => {
    const field = new RequestParams(each, `question.fields[${i}]`);
    return {
      type: field.text('type'),
      steps: field.texts('steps'),
      value: about === 'save' ? field.value('value') : null,
    };
  });
  const library = current();
  if (about === 'provenance') return provenanceOf(library, { about, ...whereabouts, fields });
  if (!library) throw new RemoteError(CODES.notSaved, NO_LIBRARY);
  const { wrote, ...saved } = save(library, assetsRoot, {
    about,
    ...whereabouts,
    target: question.text('target'),
    fields,
  });
  if (wrote) onSaved(saved.file);
  return saved;
}

function provenanceOf(library: Library | undefined, question: ProvenanceQuestion): ProvenanceAnswer {
  if (!library) return { settings: [], targets: [], unsavable: NO_LIBRARY };
  const lineage = lineageOf(library, question);
  if (typeof lineage === 'string') return { settings: [], targets: [], unsavable: lineage };
  const settings = settingsOf(library, lineage.at(-1)!, question);
  const targets = targetsOf(library, lineage, question);
  if (typeof targets === 'string') return { settings, targets: [], unsavable: targets };
  const described = targets.map(describeTarget);
  // If a target gets a field from the same source location as the entity does, no outer prototype overrides it.
  const places = placesOf(library, lineage.at(-1)!, question);
  const inTargets = targets.map((target) => placesOf(library, target.lineage.at(-1)!, question));
  const targeted = settings.map((setting, i) => {
    const target = described.find((_, nth) => isDeepStrictEqual(inTargets[nth]![i], places[i]));
    return target && target !== described[0] ? { ...setting, target: target.id } : setting;
  });
  return { settings: targeted, targets: described };
}

function oneOf<const Choice extends string>(params: RequestParams, key: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === params.text(key));
  if (choice === undefined) throw new RemoteError(CODES.badParams, `question.${key} must be ${choices.join(' or ')}.`);
  return choice;
}
