import { ChildOf, createApp, type Entity, InBlueprint, type NamedType, writePlain } from 'spawnwright';
import { gltfFormat } from '../../../runtime/importers/gltf/format.ts';
import { UNREGISTERED_PATH } from '../../../runtime/prototypes/compile/compiler.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import { Prototypes } from '../../../runtime/prototypes/prototypes.ts';
import { yamlFormat } from '../../../runtime/prototypes/read/yaml-format.ts';
import type { Files } from '../../support/folder.ts';

export interface Setup {
  /** The game's own types. */
  types?: NamedType[];
  keepUnknown?: boolean;
}

/** Checks an assets folder that is held in memory. `spawn` gives a tree in plain form, or throws the errors in the way. */
export function open(files: Files, { types = [], keepUnknown }: Setup = {}) {
  const app = createApp().register(...types);
  const { world, registry } = app;
  const read = (path: string) => Buffer.from(files[path]);
  const library = new Library({
    registry,
    keepUnknown,
    formats: [gltfFormat, yamlFormat],
    files: Object.keys(files),
    read,
  });

  const treeOf = (entity: Entity) => ({
    prototype: world.prototypeOf(entity),
    components: Object.fromEntries(
      world
        .componentsOf(entity)
        .filter((type) => type !== ChildOf && type !== InBlueprint)
        .map((type) => [
          type.path === UNREGISTERED_PATH ? type.aliases[0] : type.name,
          writePlain(type, world.read(entity, type), registry),
        ]),
    ),
    children: world.childrenOf(entity).map(treeOf),
  });
  const spawn = (name: string) => {
    const { bundle, diagnostics } = library.select([name]);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) throw new Error(errors.map((error) => library.print(error)).join('\n'));
    world.getResource(Prototypes).install(bundle);
    return treeOf(world.spawn(name));
  };
  return { app, spawn, diagnostics: library.checkAll().diagnostics };
}
