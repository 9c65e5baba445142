import type { App } from './app/app.ts';
import { gltfFormat } from './importers/gltf/format.ts';
import type { Importer } from './prototypes/format.ts';
import { Formats } from './prototypes/formats.ts';
import { jsonFormat } from './prototypes/read/json-format.ts';
import { yamlFormat } from './prototypes/read/yaml-format.ts';

/**
 * Lists the importers: the game's own, then the built-in ones. This imports the parsers, so a built game must not reach
 * it.
 */
export function formatsOf(app: App, { yaml = yamlFormat, json = jsonFormat } = {}): Importer[] {
  return [...(app.world.findResource(Formats)?.list ?? []), yaml, json, gltfFormat];
}
