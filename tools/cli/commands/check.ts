import { hasErrors } from '../../../runtime/prototypes/check/diagnostic.ts';
import { checkEverything } from '../../project/check-everything.ts';
import { fromAssetsRoot, withModFolders } from '../../project/mods.ts';
import {
  type ContentOptions,
  count,
  openProject,
  printJson,
  readingOptions,
  summarizeDiagnostics,
} from '../open-content.ts';

/** `spawnwright check`: prints every diagnostic, and fails on errors. */
export async function check(options: ContentOptions & { readonly strict?: boolean }): Promise<void> {
  const { layout, app } = await openProject(options);
  const { diagnostics, prototypes, files, report } = checkEverything(layout, app, readingOptions(options));
  const hasWarnings = diagnostics.some(({ severity }) => severity === 'warning');
  if (hasErrors(diagnostics) || (options.strict && hasWarnings)) process.exitCode = 1;
  if (options.json) {
    const onDisk = diagnostics.map((each) => ({
      ...each,
      file: fromAssetsRoot(layout, each.file),
      message: withModFolders(layout, each.message, layout.assetsRoot),
    }));
    printJson({ prototypes, diagnostics: onDisk });
    return;
  }
  const blueprints = files.filter((file) => /\.(glb|gltf)$/i.test(file)).length;
  if (diagnostics.length > 0) console.log(`${report}\n`);
  console.log(
    `Checked ${count(prototypes, 'prototype')} and ${count(blueprints, 'blueprint')}: ${summarizeDiagnostics(diagnostics)}.`,
  );
}
