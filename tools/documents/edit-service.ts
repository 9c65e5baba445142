// Tells a running game which files its values came from, and saves edited values back into those files.
import type { Plain } from '../../runtime/core/plain.ts';
import { LOCATION, type SourceLocation } from '../../runtime/prototypes/definition.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import type {
  NodeAddress,
  ProvenanceRequest,
  ProvenanceResponse,
} from '../../runtime/remote/provenance/edit-requests.ts';
import { CODES, errorObject, RemoteError } from '../../runtime/remote/rpc/errors.ts';
import { RequestParams } from '../../runtime/remote/rpc/params.ts';
import type { AssetFolders } from '../project/mods.ts';
import { checkAssetPaths } from './asset-paths.ts';
import { settingsOf, sourceLocationsOf } from './provenance.ts';
import { save } from './save.ts';
import { describeTarget, nodeChainOf, targetsOf, type WriteTarget } from './save-targets.ts';
import { documentOf, placeOf } from './written-entries.ts';

const NO_LIBRARY = "The game's code does not load, so its files cannot be checked.";

export interface EditServiceOptions extends AssetFolders {
  /** Returns the current library, or undefined while the game's types cannot be loaded. */
  library(): Library | undefined;
  /** Called for each file that was written, with its path relative to the assets root. */
  onSaved(file: string): void;
}

/** The server side of `provenanceMethods`. The handler never throws: it returns errors as `refusal`. */
export function editService(options: EditServiceOptions): (request: unknown) => Plain {
  return (request) => {
    try {
      return answer(new RequestParams(request, 'request'), options) as Plain;
    } catch (error) {
      return { refusal: { ...errorObject(error) } };
    }
  };
}

function answer(request: RequestParams, { library: current, onSaved, ...folders }: EditServiceOptions): object {
  const about = oneOf(request, 'about', ['provenance', 'save', 'assets']);
  if (about === 'assets') return checkAssetPaths(current(), request);
  const address: NodeAddress = {
    prototype: request.text('prototype'),
    params: request.has('params') ? request.map('params') : undefined,
    node: request.text('node'),
    section: oneOf(request, 'section', ['components', 'resources']),
  };
  const fields = request.list('fields').map((each, i) => {
    const field = new RequestParams(each, `request.fields[${i}]`);
    return {
      type: field.text('type'),
      steps: field.texts('steps'),
      value: about === 'save' ? field.value('value') : null,
    };
  });
  const library = current();
  if (about === 'provenance') return provenanceOf(library, { about, ...address, fields });
  if (!library) throw new RemoteError(CODES.notSaved, NO_LIBRARY);
  const { wrote, ...saved } = save(library, folders, {
    about,
    ...address,
    target: request.text('target'),
    replaceFormulas: request.flag('replaceFormulas', false),
    fields,
  });
  if (wrote) onSaved(saved.file);
  return saved;
}

function provenanceOf(library: Library | undefined, request: ProvenanceRequest): ProvenanceResponse {
  if (!library) return { settings: [], targets: [], unsavable: NO_LIBRARY };
  const chain = nodeChainOf(library, request);
  if (typeof chain === 'string') return { settings: [], targets: [], unsavable: chain };
  const settings = settingsOf(library, chain.at(-1)!, request);
  const targets = targetsOf(library, chain, request);
  if (typeof targets === 'string') return { settings, targets: [], unsavable: targets };
  const described = targets.map(describeTarget);
  // If a target gets a field from the same source location as the entity does, no outer prototype overrides it.
  const locations = sourceLocationsOf(library, chain.at(-1)!, request);
  const inTargets = targets.map((target) => sourceLocationsOf(library, target.chain.at(-1)!, request));
  const targeted = settings.map((setting, i) => {
    const location = locations[i];
    const effective = [...targets.keys()].filter(
      (nth) =>
        placeOf(inTargets[nth]![i]) === placeOf(location) &&
        !targets[nth]!.later.some((patch) => documentOf(patch) === documentOf({ [LOCATION]: location })),
    );
    const idOf = (nth: number): string => described[nth]!.id;
    return {
      ...setting,
      ...(effective[0] && { target: idOf(effective[0]) }),
      ...(setting.formulas && {
        overrideTargets: effective.filter((nth) => !holds(targets[nth]!, location!)).map(idOf),
      }),
    };
  });
  return { settings: targeted, targets: described };
}

/** Whether saving to a target would rewrite the entry that a value is written in. */
function holds({ sites, document }: WriteTarget, { file, path }: SourceLocation): boolean {
  if (document === 'new patch') return false;
  return sites.some(({ patch, override }) => {
    const entry = patch[LOCATION]!;
    const isBelow = ['children', 'overrides', 'grid'].includes(path[entry.path.length] as string);
    return override === undefined && entry.file === file && entry.path.every((step, i) => step === path[i]) && !isBelow;
  });
}

function oneOf<const Choice extends string>(params: RequestParams, key: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === params.text(key));
  if (choice === undefined) throw new RemoteError(CODES.badParams, `request.${key} must be ${choices.join(' or ')}.`);
  return choice;
}
