import type { Plugin } from '../app/app.ts';
import type { Importer } from './format.ts';

/** The file formats that a game has added. */
export class Formats {
  readonly list: Importer[] = [];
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
export function fileFormat(format: Importer): Plugin {
  return ({ world }) => void world.getOrInsertResource(Formats).list.unshift(format);
}
