// Checks the paths that a client wants to put into a running game's asset fields.
import { splitReference, splitSource } from '../../runtime/assets/paths.ts';
import { AssetPaths, extensionOf } from '../../runtime/prototypes/library/asset-paths.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import { RequestParams } from '../../runtime/remote/params.ts';
import type { AssetsAnswer } from '../../runtime/remote/provenance/questions.ts';

/** Without a library there is no list of files, and every path passes. */
export function assetMistakes(library: Library | undefined, question: RequestParams): AssetsAnswer {
  const paths = library && new AssetPaths(library.files);
  const mistakes = question.list('assets').map((each, i) => {
    const asset = new RequestParams(each, `question.assets[${i}]`);
    const { path } = splitReference(asset.text('path'));
    // Nobody can list the files of a named source.
    const found = paths && splitSource(path).source === undefined ? paths.find(path, '') : path;
    if (typeof found !== 'string') return found.message;
    // A file's paths are put into this form as it is read, but a running game takes them as they are.
    if (found.normalize() !== path.normalize()) return `Write "${path}" as "${found}".`;
    const extensions = asset.texts('extensions', []);
    if (extensions.length === 0 || extensions.includes(extensionOf(path))) return null;
    return `"${path}" must end in ${extensions.map((extension) => `.${extension}`).join(' or ')}.`;
  });
  return { mistakes };
}
