// `spawnwright/remote`: the Bevy Remote Protocol. The dev server adds it to a page; a build has it only if the game adds it.
export type { RemoteReply } from './envelope.ts';
export { RemoteError } from './errors.ts';
export { remoteMethod } from './game-methods.ts';
export { Remote, remote } from './remote.ts';
