import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { listFiles, readText, repository } from '../support/index.ts';

const manual = listFiles(path.join(repository, 'docs')).flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : []));
const proseOf = (page: string) => readText(repository, page).replace(/^```.*?^```/gms, '');
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(['README.md', 'CONTRIBUTING.md', ...manual])('the links of %s lead somewhere', (page) => {
  const links = [...proseOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file === '' ? page : path.join(page, '..', file);
    return !existsSync(path.join(repository, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README leads to every page', () => {
  expect(manual.filter((page) => !proseOf('README.md').includes(`](${page})`))).toEqual([]);
});

test('docs/api.md lists every export', () => {
  const reports = listFiles(path.join(repository, 'api')).map((file) => readText(repository, `api/${file}`));
  const names = [...reports.join('\n').matchAll(/^export (?:\{ \w+ as|\w+) (\w+)/gm)].map(([, name]) => name);
  expect(names).toContain('component');
  expect(names.filter((name) => !new RegExp(`\`${name}[\`<]`).test(proseOf('docs/api.md')))).toEqual([]);
});
