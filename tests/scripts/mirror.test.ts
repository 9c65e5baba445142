import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { mirror } from '../../scripts/build/mirror.mjs';
import { folder, readFiles } from '../support/folder.ts';

test('a build replaces what changed, prunes what is stale and does not touch the rest', () => {
  const built = { 'same.js': 'same', 'deep/changed.js': 'new', 'added/file.js': 'added' };
  const dist = folder({ 'same.js': 'same', 'deep/changed.js': 'old', 'deep/stale.js': '', 'gone/file.js': '' });
  const identity = () => statSync(path.join(dist, 'same.js'), { bigint: true }).ino;
  const before = identity();
  mirror(folder(built), dist);
  expect(readFiles(dist)).toEqual(built);
  expect(readdirSync(dist)).not.toContain('gone');
  expect(identity()).toBe(before);
});
