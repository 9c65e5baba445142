import type { App } from '../../../runtime/app/app.ts';
import { SpawnwrightError } from '../../../runtime/core/error.ts';
import type { PlainMap } from '../../../runtime/core/plain.ts';
import { ChildOf, Name } from '../../../runtime/ecs/component.ts';
import { params } from '../../../runtime/ecs/spawn/params.ts';
import { UNREGISTERED_PATH } from '../../../runtime/prototypes/compile/compiler.ts';
import { Prototypes } from '../../../runtime/prototypes/prototypes.ts';
import { SetsResources } from '../../../runtime/prototypes/scoped-resources.ts';
import type { Entity } from '../../../runtime/reflect/fields/field.ts';
import { writePlain } from '../../../runtime/reflect/registry/typed-value.ts';
import { propagateTransforms } from '../../../runtime/scene/transform/propagate.ts';
import { propagateVisibility } from '../../../runtime/scene/transform/visibility.ts';
import { HeadlessGame } from '../headless-game.ts';
import { type ContentOptions, count, openContent, printJson, selectOne } from '../open-content.ts';
import { quoted } from '../value-text.ts';

interface SpawnedTree {
  readonly entity: Entity;
  readonly prototype: string | undefined;
  readonly components: PlainMap;
  readonly children: readonly SpawnedTree[];
}

interface SpawnOptions extends ContentOptions {
  readonly frames: number;
  readonly serve?: number;
}

/** `spawnwright spawn`: spawns one prototype headless and prints its entities. */
export async function spawn(name: string, options: SpawnOptions): Promise<void> {
  const content = await openContent(options);
  const { app } = content;
  const { names, bundle, args } = selectOne(content, name, options.with);
  const prototypes = app.world.getResource(Prototypes);
  prototypes.install(bundle);
  const root = app.world.spawn(prototypes.get(names[0]!), ...(args ? [params(args)] : []));
  const game = new HeadlessGame(content);
  await game.run(options.frames);
  if (!app.world.isAlive(root))
    throw new SpawnwrightError('despawned', `"${name}" was despawned within ${count(options.frames, 'frame')}.`);
  app.world.run(propagateTransforms);
  app.world.run(propagateVisibility);
  const tree = treeOf(app, root);
  if (options.json) printJson(tree);
  else console.log(linesOf(tree).join('\n'));
  if (options.serve !== undefined) await (await import('./serve.ts')).serve(game, options.serve);
}

function treeOf(app: App, entity: Entity): SpawnedTree {
  const { world, registry } = app;
  const types = world.componentsOf(entity).filter((type) => type !== ChildOf && type !== SetsResources);
  const entries = types.map((type) => {
    const name = type.path === UNREGISTERED_PATH ? type.aliases![0]! : registry.nameOf(type);
    return [name, writePlain(type, world.read(entity, type), registry)] as const;
  });
  const children = world.childrenOf(entity).map((child) => treeOf(app, child));
  return { entity, prototype: world.prototypeOf(entity), components: Object.fromEntries(entries), children };
}

function linesOf({ entity, prototype, components, children }: SpawnedTree, lead = '', indent = ''): string[] {
  const name = components[Name.path] ?? components.Name;
  const title = typeof name === 'string' && name !== '' ? quoted(name) : `entity ${entity}`;
  const types = Object.keys(components).filter((type) => type !== 'Name' && type !== 'GlobalTransform');
  const line = `${lead}${title}${prototype === undefined || prototype === name ? '' : ` (${quoted(prototype)})`}  ${types.map(quoted).join(', ')}`;
  const below = children.flatMap((child, i) =>
    i === children.length - 1
      ? linesOf(child, `${indent}└─ `, `${indent}   `)
      : linesOf(child, `${indent}├─ `, `${indent}│  `),
  );
  return [line.trimEnd(), ...below];
}
