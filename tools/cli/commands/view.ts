import { Prototypes } from '../../../runtime/prototypes/prototypes.ts';
import { rendererFor } from '../../view/renderer.ts';
import { serveView } from '../../view/server.ts';
import { type ContentOptions, openContent, selectOne } from '../open-content.ts';

/** `spawnwright view`: serves one prototype until the user stops it. */
export async function view(asked: string, options: ContentOptions & { readonly port?: number }): Promise<void> {
  const content = await openContent(options);
  const { names, bundle, args } = selectOne(content, asked, options.with);
  const prototypes = content.app.world.getResource(Prototypes);
  prototypes.install(bundle);
  const name = prototypes.get(names[0]!);
  const renderer = rendererFor(content.layout, bundle);
  const { url, closed } = await serveView({
    ...content,
    name,
    args,
    renderer,
    keepUnknown: options.keepUnknown,
    port: options.port,
  });
  console.log(`Showing ${name} at ${url}\nSaved edits appear there at once. Press Ctrl+C to stop.`);
  await closed;
}
