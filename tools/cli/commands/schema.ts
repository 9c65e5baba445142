import path from 'node:path';
import { SpawnwrightError } from '../../../runtime/core/error.ts';
import { isWithin } from '../../project/list-files.ts';
import { GENERATED, namesIn, writeEditorTags, writeGameSchema, writeSchemaFiles } from '../../schema/write-schema.ts';
import { type ContentOptions, openContent } from '../open-content.ts';

/** Writes the editor's schema, the types of the prototype names, and registry.json. */
export async function schema(options: ContentOptions & { readonly out?: string }): Promise<void> {
  const { layout, library } = await openContent(options);
  const { assetsRoot, mods = [], game } = layout;
  const folder = path.resolve(options.out ?? GENERATED);
  if (!game && isWithin(assetsRoot, folder)) {
    throw new SpawnwrightError(
      'usage',
      `Nothing is written under --root, and ${folder} is inside it. Name another folder with --out <dir>.`,
    );
  }
  if (library.unreadableFiles.length > 0) {
    const files = library.unreadableFiles.join(', ');
    throw new SpawnwrightError(
      'bad-content',
      `The names in ${files} cannot be read, so nothing was written. \`spawnwright check\` shows the error.`,
    );
  }
  const [registry, names] = [library.registry, namesIn(library)];
  const files =
    game && options.out === undefined
      ? [
          ...writeGameSchema({ assetsRoot, mods, game }, registry, names),
          ...writeEditorTags({ assetsRoot, mods, game }, library),
        ]
      : writeSchemaFiles(folder, registry, names);
  for (const { file, outcome, reason } of files.filter(({ outcome }) => outcome !== 'unchanged')) {
    const shown = path.relative(process.cwd(), file);
    console.log(outcome === 'written' ? `Wrote ${shown}` : `Left ${shown} as it is: ${reason}.`);
  }
  if (files.every(({ outcome }) => outcome === 'unchanged')) console.log('The schema is up to date.');
}
