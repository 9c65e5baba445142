import { Prototypes } from '../../../runtime/prototypes/prototypes.ts';
import { rendererFor } from '../../view/renderer.ts';
import { serveView } from '../../view/server.ts';
import { type ContentOptions, nameFor, openContent, reportDiagnostics } from '../open-content.ts';

/** `spawnwright view`: serves one prototype until the user stops it. */
export async function view(asked: string, options: ContentOptions & { readonly port?: number }): Promise<void> {
  const content = await openContent(options);
  const { names, bundle } = reportDiagnostics(content, content.library.select([nameFor(content, asked)]));
  const prototypes = content.app.world.getResource(Prototypes);
  prototypes.install(bundle);
  const name = prototypes.get(names[0]!);
  const renderer = rendererFor(content.layout, bundle);
  const { url, closed } = await serveView({
    ...content,
    name,
    renderer,
    keepUnknown: options.keepUnknown,
    port: options.port,
  });
  console.log(`Showing ${name} at ${url}\nSaved edits appear there at once. Press Ctrl+C to stop.`);
  await closed;
}
