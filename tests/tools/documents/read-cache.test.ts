import { expect, test } from 'vitest';
import { yamlFormat } from '../../../runtime/prototypes/read/yaml-format.ts';
import { withReadCache } from '../../../tools/documents/read-cache.ts';

function counted() {
  const parsed = [];
  const problems = [];
  const format = withReadCache({
    ...yamlFormat,
    read(bytes, context) {
      parsed.push(String(bytes));
      return yamlFormat.read(bytes, context);
    },
  });
  const read = (text) =>
    format.read(Buffer.from(text), {
      path: 'level.yaml',
      files: new Set(['level.yaml']),
      report: ({ code }) => problems.push(code),
    }).documents[0];
  return { parsed, problems, read };
}

test('going back and forth between two texts of a file parses each once, and older ones are let go', () => {
  const { parsed, read } = counted();
  const versions = [1, 2, 1, 2, 2, 3, 1];
  expect(versions.map((version) => read(`a: ${version}`).a)).toEqual(versions);
  expect(parsed).toEqual(['a: 1', 'a: 2', 'a: 3', 'a: 1']);
});

test('a mistake is reported every time', () => {
  const { problems, read } = counted();
  read('a: [');
  read('a: [');
  expect(problems).toEqual(['syntax', 'syntax']);
});
