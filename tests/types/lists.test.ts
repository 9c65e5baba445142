// Two lists of names exist only for the type checker, and must keep up with the code.
import path from 'node:path';
import { createApp } from 'spawnwright';
import * as physics from 'spawnwright/physics';
import { expect, test } from 'vitest';
import { listFiles, readText, repository } from '../support/folder.ts';

const keysOf = (file: string) =>
  [...readText(repository, file).matchAll(/^ {2}'?([\w-]+)'?: /gm)].map(([, key]) => key);

test('every code that a game can catch is an ErrorCode', () => {
  const thrown = ['runtime', 'tools/testing', 'tools/project', 'tools/vite'].flatMap((top) =>
    listFiles(path.join(repository, top)).flatMap((file) =>
      [...readText(repository, `${top}/${file}`).matchAll(/new (?:\w+Error|Unreadable)\(\s*'([a-z-]+)',/g)].map(
        ([, code]) => code,
      ),
    ),
  );
  expect(thrown).toContain('stale-entity');
  const listed = keysOf('runtime/core/error-codes.ts');
  expect(thrown.filter((code) => !listed.includes(code))).toEqual([]);
});

test('every vector, rotation, colour and timer of a built-in type can be assigned in any spelling', () => {
  const hasSpellings = (field) =>
    /vector|quat|color|timer|stopwatch/.test(field.kind) || (field.item && hasSpellings(field.item));
  const names = [...createApp().register(physics).registry]
    .filter(({ role, field, computed }) => /component|resource/.test(role) && field.kind === 'struct' && !computed)
    .flatMap(({ field }) => [...field.fields].filter(([, inner]) => hasSpellings(inner)).map(([name]) => name));
  expect(names).toContain('translation');
  expect(keysOf('runtime/ecs/values/view-types.ts')).toEqual(expect.arrayContaining(names));
});
