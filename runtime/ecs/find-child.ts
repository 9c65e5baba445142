// Follows a path, as files write it, through the live hierarchy.
import { splitEntityPath } from '../core/child-paths.ts';
import { describe } from '../core/describe.ts';
import { SpawnwrightError } from '../core/error.ts';
import { describeMatches, SiblingIndex, TreePlace } from '../core/path-search.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { Name } from './component.ts';
import type { StorageAccess } from './storage-access.ts';

/** What `findChild` needs of a world. */
interface LiveHierarchy {
  readonly access: StorageAccess;
  isAlive(entity: Entity): boolean;
  parentOf(entity: Entity): Entity | null;
  childrenOf(entity: Entity): Entity[];
  has(entity: Entity, type: typeof Name): boolean;
  read(entity: Entity, type: typeof Name): string;
}

export function findChild(world: LiveHierarchy, entity: Entity, path: string): Entity | undefined {
  if (typeof path !== 'string')
    throw new SpawnwrightError('bad-argument', `findChild takes a path such as "Body/Hand", not ${describe(path)}.`);
  const { access } = world;
  const isFromRoot = path.startsWith('/');
  const { up, down } = splitEntityPath(isFromRoot ? `.${path}` : path);
  let start: Entity | null = isFromRoot ? access.instanceRootOf(entity) : entity;
  for (let i = 0; i < up && start; i++) start = world.parentOf(start);
  if (!start || !world.isAlive(start)) return undefined;
  const namesOf = (child: Entity) => ({
    name: world.has(child, Name) ? world.read(child, Name) : '',
    aliases: access.originOf(child).node?.aliases,
  });
  const tree = {
    childrenOf: (parent: Entity) => world.childrenOf(parent),
    indexOf: (children: readonly Entity[]) => new SiblingIndex(children.map(namesOf)),
  };
  const found = new TreePlace(tree, start).find(down);
  if ('places' in found && found.places.length < 2) return found.places[0]?.node;
  if ('step' in found && (found.count < 2 || found.step.nth !== undefined)) return undefined;
  const why =
    'places' in found
      ? `It matches ${describeMatches(found.places)}. Make it more exact.`
      : `${found.count} siblings are named "${found.step.name}". Write ${found.written}#1 or ${found.written}#${found.count}.`;
  throw new SpawnwrightError(
    'ambiguous-child',
    `"${path}" from ${access.describe(entity)} must lead to one entity. ${why}`,
  );
}
