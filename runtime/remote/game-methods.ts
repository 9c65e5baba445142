import type { Plugin } from '../app/app.ts';
import { System } from '../app/system.ts';
import { SpawnwrightError } from '../core/error.ts';
import type { Fields, ValueOf } from '../reflect/fields/field.ts';
import { fieldOf } from '../reflect/fields/t.ts';
import { toValue } from '../reflect/serialize/values.ts';
import { type Method, WATCH } from './method.ts';
import { CODES, withErrorCode } from './rpc/errors.ts';

const RESERVED = /^(bevy\/|(world|registry|rpc|spawnwright)\.)/;

/** This is separate from `Remote`, so that declaring methods does not add the protocol to a game's build. */
export class GameMethods {
  readonly byName = new Map<string, { readonly run: Method; readonly params: readonly string[] }>();
}

/**
 * Returns a plugin that adds a custom remote method. The system receives the validated parameters with their defaults,
 * and its return value is the result. If the name ends in `+watch`, it runs between all frames, and returning undefined
 * sends nothing.
 */
export function remoteMethod<P extends Fields>(name: string, params: P, system: System<ValueOf<P>> | System): Plugin {
  const refuse = (message: string): never => {
    throw new SpawnwrightError('bad-declaration', message);
  };
  if (RESERVED.test(name))
    refuse(`"${name}" starts with a prefix that is reserved for built-in methods. Give it a prefix such as "game.".`);
  if (!(system instanceof System)) refuse(`The method "${name}" needs a system. Declare it with system(...).`);
  const field = fieldOf(params);
  return ({ world, registry }) => {
    const { byName } = world.getOrInsertResource(GameMethods);
    if (byName.has(name)) refuse(`Two remote methods are named "${name}".`);
    const run: Method = (given) => {
      const input = withErrorCode(CODES.badParams, () => toValue(field, given ?? {}, 'params', registry));
      if (!name.endsWith(WATCH)) return asJson(system.bind(world, name).run(input));
      // Bind the system for each stream, so that each has its own change detection.
      const bound = system.bindFresh(world, name);
      return () => asJson(bound.run(input));
    };
    byName.set(name, { run, params: Object.keys(params) });
  };
}

/** Serializes now, before the value can change, and while a cycle in it can still become an error reply. */
function asJson(result: unknown): unknown {
  if (result instanceof Promise) return result.then(asJson);
  const text = JSON.stringify(result);
  return text === undefined ? undefined : JSON.parse(text);
}
