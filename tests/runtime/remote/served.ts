import { Remote, remote } from 'spawnwright/remote';
import { expect } from 'vitest';
import { game } from '../prototypes/fixtures.ts';

/** The test game with a mailbox. `reply` runs frames until there is one, and `ask` expects it to be a result. */
export function served(...types) {
  const fixture = game(...types);
  const { app, world } = fixture;
  const mailbox = app.addPlugins(remote).world.getResource(Remote);
  const send = async (message) => {
    let reply: unknown;
    mailbox.call(message).then((given) => (reply = given));
    while (reply === undefined) {
      app.update();
      await null;
    }
    return reply;
  };
  const reply = (method, params?) => send({ jsonrpc: '2.0', id: 1, method, params });
  const ask = async (method, params?) => {
    const { result, error } = await reply(method, params);
    expect(error).toBeUndefined();
    return result;
  };
  const watch = (method, params?) => {
    const heard = [];
    const stop = mailbox.watch({ id: 7, method, params }, ({ result, error }) => heard.push(error?.code ?? result));
    app.update();
    return { heard, stop };
  };
  /** All that a client can see. */
  const everything = async () => {
    const names = await ask('world.list_resources');
    const resources = await send(names.map((resource) => ({ method: 'world.get_resources', params: { resource } })));
    return { entities: await ask('world.query', { data: { option: 'all' } }), resources };
  };
  return { ...fixture, world, mailbox, send, reply, ask, watch, everything };
}
