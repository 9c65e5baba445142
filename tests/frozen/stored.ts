import path from 'node:path';
import { Name, writePlain } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect } from 'vitest';
import { readText, repository } from '../support/index.ts';
import game from './format-1/game.ts';

export const FORMAT_1 = path.join(repository, 'tests/frozen/format-1');

/** The frozen game on a folder of assets. `tree` gives an entity in plain form, with names for the ids in its fields. */
export function opened(root = path.join(FORMAT_1, 'assets')) {
  const play = testGame(game, { root });
  const { world, registry } = play.app;
  world.onWarning = (message) => {
    throw new Error(message);
  };
  const tree = (entity) => {
    const types = world.componentsOf(entity).filter((type) => registry.find(type.path) && !type.computed);
    const plain = Object.fromEntries(
      types.map((type) => [type.path, writePlain(type, world.read(entity, type), registry)]),
    );
    delete plain['spawnwright::ChildOf'];
    if (plain['game::Lever']) plain['game::Lever'] = { opens: world.read(plain['game::Lever'].opens, Name) };
    return { ...plain, children: world.childrenOf(entity).map(tree) };
  };
  return { play, world, registry, tree };
}

/** A record of what version 1 gave, for `toMatchObject`: a later release may add fields, and round differently. */
export function recorded(file: string) {
  const roughly = (_key, value) => (typeof value === 'number' ? expect.closeTo(value, 4) : value);
  return JSON.parse(readText(FORMAT_1, file), roughly);
}
