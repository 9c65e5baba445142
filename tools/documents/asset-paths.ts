// Validates the paths that a client wants to write to a running game's asset fields.
import { splitReference, splitSource } from '../../runtime/assets/paths.ts';
import { AssetPaths, extensionOf } from '../../runtime/prototypes/library/asset-paths.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import type { AssetsResponse } from '../../runtime/remote/provenance/edit-requests.ts';
import { RequestParams } from '../../runtime/remote/rpc/params.ts';

/** Returns an error message or null for each path. Without a library there is no file list, so any path may exist. */
export function checkAssetPaths(library: Library | undefined, request: RequestParams): AssetsResponse {
  const paths = library && new AssetPaths(library.files);
  const errors = request.list('assets').map((each, i) => {
    const asset = new RequestParams(each, `request.assets[${i}]`);
    const { path } = splitReference(asset.text('path'));
    // The files of a named asset source cannot be listed.
    const found = paths && splitSource(path).source === undefined ? paths.find(path, '') : path;
    if (typeof found !== 'string') return found.message;
    // Paths in files are normalized as they are read, but a running game uses them unchanged.
    if (found.normalize() !== path.normalize()) return `Write "${path}" as "${found}".`;
    const extensions = asset.texts('extensions', []);
    if (extensions.length === 0 || extensions.includes(extensionOf(path))) return null;
    return `"${path}" must end in ${extensions.map((extension) => `.${extension}`).join(' or ')}.`;
  });
  return { errors };
}
