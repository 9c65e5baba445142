import { messageOf } from '../../../runtime/core/error.ts';
import { hasErrors } from '../../../runtime/prototypes/check/diagnostic.ts';
import type { Definition } from '../../../runtime/prototypes/definition.ts';
import { Prototypes } from '../../../runtime/prototypes/prototypes.ts';
import { Remote, remote } from '../../../runtime/remote/remote.ts';
import { editService } from '../../documents/edit-service.ts';
import { serveRemote } from '../../remote/server.ts';
import type { HeadlessGame } from '../headless-game.ts';
import { count, type OpenedContent } from '../open-content.ts';

const FRAME_MILLISECONDS = 1000 / 60;

/** `spawn --serve`: runs the game in real time behind the remote protocol, until the process is stopped. */
export async function serve(game: HeadlessGame, port: number): Promise<never> {
  const { app, library, layout } = game.content;
  const requests = app.addPlugins(remote).world.getResource(Remote);
  const service = editService({
    assetsRoot: layout.assetsRoot,
    mods: layout.mods,
    library: () => library,
    onSaved(file) {
      library.update([file]);
      installAllValid(game.content);
    },
  });
  requests.useFiles(async (request) => service(request));
  app.world.tracksAuthors = true;
  const broken = installAllValid(game.content);
  if (broken > 0) console.error(`Errors keep ${count(broken, 'prototype')} from being spawned. \`check\` lists them.`);

  const { address } = await serveRemote(port, ({ message }, listener) => requests.post(message, listener));
  requests.url = `http://${address}/`;
  console.error(`The remote protocol is on ${address}. Ctrl+C stops it.`);

  let [previous, lastFailure] = [performance.now(), ''];
  setInterval(() => {
    const seconds = (performance.now() - previous) / 1000;
    previous += seconds * 1000;
    try {
      game.update(seconds);
    } catch (error) {
      // Pause instead of exiting, so that a client can inspect the world as it was at the failure.
      app.stepping.pause();
      if (messageOf(error) !== lastFailure)
        console.error(`${messageOf(error)}\nThe game is paused, and still answers.`);
      lastFailure = messageOf(error);
    }
  }, FRAME_MILLISECONDS);
  return new Promise(() => {});
}

/** Installs the new or changed definitions of all valid prototypes. Returns how many prototypes have errors. */
function installAllValid({ app, library }: OpenedContent): number {
  const prototypes = app.world.getResource(Prototypes);
  const selections = library.names.map((name) => library.select([name]));
  const valid = selections.filter(({ diagnostics }) => !hasErrors(diagnostics));
  const isNew = (definition: Definition): boolean => prototypes.definitionOf(definition.name) !== definition;
  prototypes.install({ definitions: [...new Set(valid.flatMap(({ bundle }) => bundle.definitions))].filter(isNew) });
  return selections.length - valid.length;
}
