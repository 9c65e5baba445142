import { hasErrors } from '../../runtime/prototypes/check/diagnostic.ts';
import { printAll } from '../project/open-library.ts';
import { type ContentOptions, count, openContent, printJson, tally } from './open-content.ts';

/** `spawnwright check`: prints every diagnostic, and fails on errors. */
export async function check(options: ContentOptions & { readonly strict?: boolean }): Promise<void> {
  const { library, layout } = await openContent(options);
  const { diagnostics } = library.checkAll();
  const prototypes = library.names.length;
  if (hasErrors(diagnostics) || (options.strict && diagnostics.length > 0)) process.exitCode = 1;
  if (options.json) {
    printJson({ prototypes, diagnostics });
    return;
  }
  const blueprints = [...library.files].filter((file) => /\.(glb|gltf)$/i.test(file)).length;
  if (diagnostics.length > 0) console.log(`${printAll(library, diagnostics, layout, process.cwd())}\n`);
  console.log(
    `Checked ${count(prototypes, 'prototype')} and ${count(blueprints, 'blueprint')}: ${tally(diagnostics)}.`,
  );
}
