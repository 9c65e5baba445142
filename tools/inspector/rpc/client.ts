// The JSON-RPC client, which is the inspector's only connection to the game.
import type { Plain, PlainMap } from '../../../runtime/core/plain.ts';
import type { OwnMethods, TypeSchema } from '../../../runtime/remote/messages.ts';
import { RemoteError } from '../../../runtime/remote/rpc/errors.ts';

export type Send = (message: unknown) => Promise<unknown>;

interface InspectorMethods extends OwnMethods {
  'registry.schema': () => Readonly<Record<string, TypeSchema>>;
  'world.list_components': (params: { entity: number }) => readonly string[];
  'world.get_components': (params: { entity: number; components: readonly string[] }) => { components: PlainMap };
  'world.mutate_components': (params: { entity: number; component: string; path: string; value: Plain }) => null;
  'world.insert_components': (params: { entity: number; components: PlainMap }) => null;
  'world.remove_components': (params: { entity: number; components: readonly string[] }) => null;
  'world.despawn_entity': (params: { entity: number }) => null;
  'world.list_resources': () => readonly string[];
  'world.get_resources': (params: { resource: string }) => { value: Plain };
  'world.mutate_resources': (params: { resource: string; path: string; value: Plain }) => null;
}

interface Reply {
  readonly result?: unknown;
  readonly error?: { readonly code: number; readonly message: string };
}

export type Call = <Method extends keyof InspectorMethods>(
  method: Method,
  ...params: Parameters<InspectorMethods[Method]>
) => Promise<ReturnType<InspectorMethods[Method]>>;

/** Wraps `send` in typed calls, which reject with the game's error. */
export function caller(send: Send): Call {
  let id = 0;
  return async (method, ...[params]) => {
    const { result, error } = (await send({ jsonrpc: '2.0', id: ++id, method, params })) as Reply;
    if (error) throw new RemoteError(error.code, error.message);
    return result as never;
  };
}
