// `spawnwright/remote`: the Bevy Remote Protocol. The dev server adds it to a page; a build has it only if the game
// adds it.

export { remoteMethod } from './game-methods.ts';
export { Remote, remote } from './remote.ts';
export { RemoteError } from './rpc/errors.ts';
export type { RemoteReply } from './rpc/json-rpc.ts';
