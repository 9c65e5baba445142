import type { Plugin } from '../app/app.ts';
import type { Format } from './format.ts';

/** The file formats that a game has added. */
export class Formats {
  readonly list: Format[] = [];
}

/** A plugin that makes the tools and the loader read a kind of file of your own as prototypes. */
export function fileFormat(format: Format): Plugin {
  return ({ world }) => void world.getOrInsertResource(Formats).list.unshift(format);
}
