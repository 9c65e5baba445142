import type { App } from '../app/app.ts';
import { suggest } from '../core/suggest.ts';
import { GameMethods } from './game-methods.ts';
import type { Method } from './method.ts';
import { EDIT_METHODS } from './methods/edit-entities.ts';
import { FIND_METHODS } from './methods/find-entities.ts';
import { READ_METHODS } from './methods/read-components.ts';
import { RESOURCE_METHODS } from './methods/resources.ts';
import { SCHEMA_METHODS } from './methods/schema.ts';
import { STEPPING_METHODS } from './methods/stepping.ts';
import type { EditServiceCall } from './provenance/edit-requests.ts';
import { CODES, RemoteError } from './rpc/errors.ts';
import { RequestParams } from './rpc/params.ts';

/** Clients choose their dialect by this, so it is Bevy's version and not ours. */
const BEVY_VERSION = '0.17.0';

/** What Bevy called its methods before 0.17. */
const OLD_NAMES = {
  'bevy/query': 'world.query',
  'bevy/list': 'world.list_components',
  'bevy/spawn': 'world.spawn_entity',
  'bevy/destroy': 'world.despawn_entity',
  'bevy/insert': 'world.insert_components',
  'bevy/remove': 'world.remove_components',
  'bevy/reparent': 'world.reparent_entities',
  'bevy/mutate_component': 'world.mutate_components',
  'bevy/get+watch': 'world.get_components+watch',
  'bevy/list+watch': 'world.list_components+watch',
  'bevy/get_resource': 'world.get_resources',
  'bevy/insert_resource': 'world.insert_resources',
  'bevy/remove_resource': 'world.remove_resources',
  'bevy/mutate_resource': 'world.mutate_resources',
  'bevy/list_resources': 'world.list_resources',
  'bevy/registry/schema': 'registry.schema',
};

/** Every method of one app, by name. */
export class MethodTable {
  /** The URL that `rpc.discover` reports. */
  url: string | undefined;
  /** Calls the tools' edit service, which has access to the files. */
  editService: EditServiceCall | undefined;
  readonly #builtIn = new Map<string, Method>();
  readonly #own: GameMethods['byName'];

  constructor(app: App) {
    this.#own = app.world.getOrInsertResource(GameMethods).byName;
    for (const [name, run] of Object.entries({
      ...READ_METHODS,
      ...EDIT_METHODS,
      ...RESOURCE_METHODS,
      ...SCHEMA_METHODS,
      ...FIND_METHODS,
      ...STEPPING_METHODS,
    }))
      this.#builtIn.set(name, (params) => run(new RequestParams(params), app, this.editService));
    for (const [old, name] of Object.entries(OLD_NAMES)) this.#builtIn.set(old, this.#builtIn.get(name)!);
    this.#builtIn.set('rpc.discover', () => this.#discover());
  }

  add(methods: Readonly<Record<string, Method>>): void {
    for (const [name, run] of Object.entries(methods)) this.#builtIn.set(name, run);
  }

  get(name: string): Method {
    const method = this.#builtIn.get(name) ?? this.#own.get(name)?.run;
    if (method) return method;
    throw new RemoteError(CODES.noMethod, `There is no method "${name}".${suggest(name, this.#names())}`);
  }

  #names(): string[] {
    return [...this.#builtIn.keys(), ...this.#own.keys()].sort();
  }

  #discover(): unknown {
    const paramsOf = (method: string) => (this.#own.get(method)?.params ?? []).map((name) => ({ name, schema: {} }));
    return {
      openrpc: '1.3.2',
      info: { title: 'Bevy Remote Protocol', version: BEVY_VERSION, description: 'Served by Spawnwright.' },
      methods: this.#names().map((name) => ({ name, params: paramsOf(name) })),
      servers: this.url === undefined ? [] : [{ name: 'Spawnwright', url: this.url }],
    };
  }
}
