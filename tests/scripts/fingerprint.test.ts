import { expect, test } from 'vitest';
import { fingerprint } from '../../scripts/build/fingerprint.mjs';
import { type Files, folder } from '../support/folder.ts';

const hashOf = (files: Files) => fingerprint(folder(files), ['src', 'settings.json']);

test('a fingerprint changes with each edit, addition, removal and rename, and with nothing else', () => {
  const files = { 'src/deep/a.ts': 'one', 'settings.json': '{}' };
  const changed = [
    { ...files, 'src/deep/a.ts': 'two' },
    { ...files, 'src/b.ts': '' },
    { 'src/deep/a.ts': 'one' },
    { 'src/deep/b.ts': 'one', 'settings.json': '{}' },
  ];
  expect(new Set([files, ...changed].map(hashOf)).size).toBe(5);
  expect(hashOf({ ...files, 'notes.md': '', 'src/__pycache__/a.pyc': '' })).toBe(hashOf(files));
});
