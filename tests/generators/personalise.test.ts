import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { personalise } from '../../generators/app/personalise.ts';
import { listTemplates, readTemplate } from '../../generators/app/templates.ts';
import { readText, repository } from '../support/folder.ts';

describe.each(listTemplates())('the template $name', (template) => {
  const files = readTemplate(template);
  const named = (title: string, file: string) => String(personalise(files, { title, runtime: 'file:x.tgz' }).get(file));
  const AWKWARD = `Zoë's "</title>" & $& *2*`;

  test('shows an awkward title as text in its page', () => {
    expect(named(AWKWARD, 'index.html')).toContain(`<title>Zoë's "&lt;/title&gt;" &amp; $&amp; *2*</title>`);
  });

  test('shows an awkward title as text in its README', () => {
    expect(named(AWKWARD, 'README.md').split('\n')[0]).toBe(String.raw`# Zoë's "\</title\>" \& \$\& \*2\*`);
  });

  test.each([
    ["Zoë's Café 2", 'zoes-cafe-2'],
    ['游戏', 'game'],
    ['Spawnwright', 'spawnwright-game'],
  ])('called %s is the package %s', (title, name) => {
    expect(JSON.parse(named(title, 'package.json')).name).toBe(name);
  });

  test('gets a name that npm accepts from any title', () => {
    const isAccepted = (title: string) =>
      /^[a-z0-9][a-z0-9-]{0,213}$/.test(JSON.parse(named(title, 'package.json')).name);
    fc.assert(fc.property(fc.string({ unit: 'grapheme', maxLength: 300, size: 'max' }), isAccepted), { seed: 1 });
  });

  test('installs one renderer', () => {
    const { dependencies } = JSON.parse(String(files.get('package.json')));
    expect(['@babylonjs/core', 'pixi.js'].filter((name) => name in dependencies)).toHaveLength(1);
  });

  test('asks for the versions that this repository is tested with', () => {
    const { dependencies, devDependencies } = JSON.parse(String(files.get('package.json')));
    const { spawnwright: _, ...others } = { ...dependencies, ...devDependencies };
    expect(JSON.parse(readText(repository, 'package.json')).devDependencies).toMatchObject(others);
  });
});
