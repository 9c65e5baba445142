import path from 'node:path';
import { expect, test } from 'vitest';
import { findGameRoot } from '../../../tools/project/game-root.ts';
import { folder } from '../../support/folder.ts';

const GAME = JSON.stringify({ dependencies: { spawnwright: '*' } });

test('finds the nearest game, past projects that are none', () => {
  const root = folder({
    'package.json': GAME,
    'inner/package.json': `\uFEFF${JSON.stringify({ devDependencies: { spawnwright: '*' } })}`,
    'inner/tool/package.json': JSON.stringify({ name: 'spawnwright', scripts: { spawnwright: 'true' } }),
    'inner/tool/broken/package.json': '{',
  });
  expect(findGameRoot(path.join(root, 'inner/tool/broken'))).toBe(path.join(root, 'inner'));
  expect(findGameRoot(root)).toBe(root);
});

test('finds nothing outside a game', () => {
  expect(findGameRoot(folder({ 'package.json': '{}' }))).toBeUndefined();
});

test("names a game's broken package.json instead of passing it by", () => {
  const root = folder({ 'package.json': GAME.slice(0, -1) });
  expect(() => findGameRoot(root)).toThrow(`${path.join(root, 'package.json')} is not valid JSON`);
});
