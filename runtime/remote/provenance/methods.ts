// The two methods that need files. The game knows what has changed, and the tools know where it is defined.
import type { App } from '../../app/app.ts';
import type { Plain } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import type { FieldProvenance, Provenance, Saved } from '../messages.ts';
import { CODES, RemoteError } from '../rpc/errors.ts';
import { RequestParams } from '../rpc/params.ts';
import { componentNamed, entityIn, resourceNamed, wireName } from '../wire/names.ts';
import {
  callEditService,
  type EditServiceCall,
  labelOf,
  type ProvenanceResponse,
  type SaveResponse,
  type Setting,
} from './edit-requests.ts';
import { entityFields, type LiveField, type LiveFields, resourceFields } from './live-fields.ts';

/** Each method reads the world before its first `await`. */
export function provenanceMethods(
  app: App,
  editService: EditServiceCall,
): Record<string, (params: unknown) => Promise<unknown>> {
  return {
    'spawnwright.get_provenance': async (params) => getProvenance(app, new RequestParams(params), editService),
    'spawnwright.save_fields': async (params) => save(app, new RequestParams(params), editService),
  };
}

async function getProvenance(app: App, params: RequestParams, editService: EditServiceCall): Promise<Provenance> {
  const { fields, location } = subjectOf(app, params);
  const { settings, ...targetInfo }: ProvenanceResponse =
    typeof location === 'string'
      ? { settings: [], targets: [], unsavable: location }
      : await callEditService(editService, { about: 'provenance', ...location, fields: fields.map(({ key }) => key) });
  const provenanceOf = ({ known, isGiven }: LiveField, i: number): FieldProvenance => {
    const isCode = isGiven || known.original === undefined;
    const { target, overrideTargets } = settings[i] ?? {};
    const setting: Setting = isCode
      ? { setBy: 'code', ...(target !== undefined && { target }), ...(overrideTargets && { overrideTargets }) }
      : (settings[i] ?? { setBy: 'default' });
    return { ...known, ...setting };
  };
  return { fields: fields.map(provenanceOf), ...targetInfo };
}

async function save(app: App, params: RequestParams, editService: EditServiceCall): Promise<Saved> {
  const { fields, location } = subjectOf(app, params);
  const target = params.text('target');
  if (typeof location === 'string') throw new RemoteError(CODES.notSaved, location);
  const changed = params.has('fields') ? [] : fields.filter(({ known }) => known.changed);
  const chosen = params.has('fields')
    ? [...new Set(params.list('fields').map((address, i) => fieldAt(app, fields, address, i, params.has('entity'))))]
    : changed.filter((field) => reasonToSkip(field) === undefined);
  const skipped = changed.flatMap((field) => {
    const why = reasonToSkip(field);
    return why === undefined ? [] : `${labelOf(field.key)} was left out. ${why}`;
  });
  if (chosen.length === 0)
    throw new RemoteError(CODES.notSaved, ['There is no changed field to save.', ...skipped].join(' '));
  const values = chosen.map(({ key, value }) => ({ ...key, value }));
  const { file, notes } = await callEditService<SaveResponse>(editService, {
    about: 'save',
    ...location,
    target,
    replaceFormulas: params.flag('replaceFormulas', false),
    fields: values,
  });
  return { file, fields: chosen.map(({ known: { type, path } }) => ({ type, path })), notes: [...notes, ...skipped] };
}

/** A value passed to `spawn`, such as one instance's position, does not belong in the shared prototype. */
function reasonToSkip({ known, isGiven }: LiveField): string | undefined {
  return known.unsavable ?? (isGiven ? 'Code passed it to spawn, so it is saved only when named.' : undefined);
}

function subjectOf(app: App, params: RequestParams): LiveFields {
  if (params.has('entity') === params.has('resource'))
    throw new RemoteError(CODES.badParams, 'params must have either an entity or a resource.');
  return params.has('entity')
    ? entityFields(app, entityIn(app.world, params.id('entity')))
    : resourceFields(app, resourceNamed(app.registry, params.text('resource')));
}

function fieldAt(app: App, fields: readonly LiveField[], address: Plain, i: number, ofEntity: boolean): LiveField {
  const params = new RequestParams(address, `params.fields[${i}]`);
  const [name, path] = [params.text('type'), params.text('path', '')];
  const type = ofEntity ? componentNamed(app.registry, name, app.world) : resourceNamed(app.registry, name);
  const ofType = fields.filter(({ known }) => known.type === wireName(type));
  if (ofType.length === 0) throw new RemoteError(CODES.notSaved, `There is no ${name} here that a file could set.`);
  const found = ofType.find(({ known }) => known.path === path);
  if (!found) {
    const paths = ofType.map(({ known }) => known.path);
    throw new RemoteError(CODES.badParams, `${name} has no field "${path}" to save.${suggest(path, paths)}`);
  }
  if (found.known.unsavable)
    throw new RemoteError(CODES.notSaved, `${labelOf(found.key)} cannot be saved. ${found.known.unsavable}`);
  return found;
}
