import type { Plugin } from '../app/app.ts';
import type { Format } from './format.ts';

/** The file formats that a game has added. */
export class Formats {
  readonly list: Format[] = [];
}

/**
 * Returns a plugin that adds an importer, so that the tools and the loader read your own kind of file as prototypes. It
 * takes precedence over a built-in format with the same extension.
 *
 * @example
 * ```ts
 * const signs = fileFormat({
 *   extensions: ['sign'],
 *   read: (bytes) => ({ documents: [{ components: { Text: { text: new TextDecoder().decode(bytes) } } }] }),
 * });
 * app.addPlugins(signs);
 * ```
 */
export function fileFormat(format: Format): Plugin {
  return ({ world }) => void world.getOrInsertResource(Formats).list.unshift(format);
}
