// Bevy's methods that read components, once or as a stream.
import type { App } from '../../app/app.ts';
import { type Plain, type PlainMap, samePlain } from '../../core/plain.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { Methods } from '../method.ts';
import { CODES, type ErrorObject, errorObject, RemoteError } from '../rpc/errors.ts';
import type { RequestParams } from '../rpc/params.ts';
import { CHILDREN, entityIn, isComponent, wireName } from '../wire/names.ts';
import { accessorNamed, accessorsOn, type ComponentAccessor } from './component-accessors.ts';

/** Resolves the component names of a request. Unless it is strict, unknown names are collected as errors. */
function lookUp(app: App, names: readonly string[], strict: boolean) {
  const errors = new Map<string, ErrorObject>();
  const known = [...new Set(names)].flatMap((name) => {
    try {
      return accessorNamed(app, name);
    } catch (error) {
      if (strict) throw error;
      errors.set(name, errorObject(error));
      return [];
    }
  });
  return { known, errors };
}

function valuesOn(entity: Entity, wanted: readonly ComponentAccessor[]): PlainMap {
  return Object.fromEntries(wanted.filter((each) => each.isOn(entity)).map((each) => [each.name, each.read(entity)]));
}

function get(params: RequestParams, app: App, strictByDefault: boolean): unknown {
  const [id, names, strict] = [params.id('entity'), params.texts('components'), params.flag('strict', strictByDefault)];
  const entity = entityIn(app.world, id);
  const { known, errors } = lookUp(app, names, strict);
  for (const { name } of known.filter((each) => !each.isOn(entity))) {
    const absent = new RemoteError(
      CODES.componentAbsent,
      `There is no ${name} on ${app.world.access.describe(entity)}.`,
    );
    if (strict) throw absent;
    errors.set(name, errorObject(absent));
  }
  const components = valuesOn(entity, known);
  return strict ? components : { components, errors: Object.fromEntries(errors) };
}

function query(params: RequestParams, app: App): unknown {
  const [data, filter, strict] = [params.inner('data'), params.inner('filter'), params.flag('strict', false)];
  const named = (from: RequestParams, key: string) => lookUp(app, from.texts(key, []), strict);
  const takesAll = data.has('option') && data.value('option') === 'all';
  const [required, has] = [named(data, 'components'), named(data, 'has')];
  const [needed, excluded] = [named(filter, 'with'), named(filter, 'without').known];
  const wanted = [...required.known, ...(takesAll ? [] : named(data, 'option').known)];
  // No entity has a component that does not exist.
  if (required.errors.size + needed.errors.size > 0) return [];
  const all = [...required.known, ...needed.known];
  const flagsOf = (entity: Entity): PlainMap =>
    Object.fromEntries([
      ...has.known.map((each) => [each.name, each.isOn(entity)]),
      ...[...has.errors.keys()].map((name) => [name, false]),
    ]);
  return app.world.access
    .entities()
    .filter((entity) => all.every((each) => each.isOn(entity)) && !excluded.some((each) => each.isOn(entity)))
    .map((entity) => ({
      entity,
      components: valuesOn(entity, takesAll ? [...accessorsOn(app, entity), ...wanted] : wanted),
      ...(has.known.length + has.errors.size > 0 && { has: flagsOf(entity) }),
    }));
}

function namesOn(app: App, id: number): string[] {
  return accessorsOn(app, entityIn(app.world, id))
    .map(({ name }) => name)
    .sort();
}

/** Compares values instead of change ticks, so that an edit inside a list is reported and an identical write is not. */
function watchValues(params: RequestParams, app: App): () => unknown {
  const [id, names, strict] = [params.id('entity'), params.texts('components'), params.flag('strict', false)];
  const entity = entityIn(app.world, id);
  const { known, errors } = lookUp(app, names, strict);
  let before = valuesOn(entity, known);
  return () => {
    const now = valuesOn(entityIn(app.world, id), known);
    const changed: [string, Plain][] = Object.entries(now).filter(([name, value]) => !samePlain(value, before[name]));
    const removed = Object.keys(before).filter((name) => !Object.hasOwn(now, name));
    before = now;
    if (changed.length + removed.length + errors.size === 0) return undefined;
    const update = {
      components: Object.fromEntries(changed),
      removed,
      ...(!strict && { errors: Object.fromEntries(errors) }),
    };
    errors.clear();
    return update;
  };
}

function watchNames(params: RequestParams, app: App): () => unknown {
  const id = params.id('entity');
  let before = namesOn(app, id);
  return () => {
    const now = namesOn(app, id);
    const [added, removed] = [
      now.filter((name) => !before.includes(name)),
      before.filter((name) => !now.includes(name)),
    ];
    before = now;
    return added.length + removed.length > 0 ? { added, removed } : undefined;
  };
}

export const READ_METHODS: Methods = {
  'world.get_components': (params, app) => get(params, app, false),
  // The first version of the protocol returned only the bare map.
  'bevy/get': (params, app) => get(params, app, true),
  'world.query': query,
  'world.list_components': (params, app) =>
    params.has('entity')
      ? namesOn(app, params.id('entity'))
      : [...[...app.registry].filter(isComponent).map(wireName), CHILDREN].sort(),
  'world.get_components+watch': watchValues,
  'world.list_components+watch': watchNames,
};
