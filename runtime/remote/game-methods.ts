import type { Plugin } from '../app/app.ts';
import { System } from '../app/system.ts';
import { SpawnwrightError } from '../core/error.ts';
import type { Fields, ValueOf } from '../reflect/fields/field.ts';
import { fieldOf } from '../reflect/fields/t.ts';
import { toValue } from '../reflect/serialize/values.ts';
import { type Method, WATCH } from './method.ts';
import { CODES, withErrorCode } from './rpc/errors.ts';

const RESERVED = /^(bevy\/|(world|registry|rpc|spawnwright)\.)/;

/** Kept apart from `Remote`, so that a game that declares methods does not carry the protocol into its build. */
export class GameMethods {
  readonly byName = new Map<string, { readonly run: Method; readonly params: readonly string[] }>();
}

/**
 * A plugin that adds a method of the game's own. The system gets the parameters, checked and with their defaults, and
 * what it returns is the result. Under a name that ends in `+watch` it runs between frames, and undefined means no news.
 */
export function remoteMethod<P extends Fields>(name: string, params: P, system: System<ValueOf<P>> | System): Plugin {
  const refuse = (message: string): never => {
    throw new SpawnwrightError('bad-declaration', message);
  };
  if (RESERVED.test(name)) refuse(`"${name}" starts like the built-in methods. Give it a prefix such as "game.".`);
  if (!(system instanceof System)) refuse(`The method "${name}" needs a system. Declare it with system(...).`);
  const field = fieldOf(params);
  return ({ world, registry }) => {
    const { byName } = world.getOrInsertResource(GameMethods);
    if (byName.has(name)) refuse(`Two remote methods are named "${name}".`);
    const run: Method = (given) => {
      const input = withErrorCode(CODES.badParams, () => toValue(field, given ?? {}, 'params', registry));
      if (!name.endsWith(WATCH)) return asJson(system.bind(world, name).run(input));
      // Each stream has its own idea of what has changed since it last looked.
      const bound = system.bindFresh(world, name);
      return () => asJson(bound.run(input));
    };
    byName.set(name, { run, params: Object.keys(params) });
  };
}

/** Now, while the value is as the system left it, and a cycle in it can still be answered with an error. */
function asJson(result: unknown): unknown {
  if (result instanceof Promise) return result.then(asJson);
  const text = JSON.stringify(result);
  return text === undefined ? undefined : JSON.parse(text);
}
