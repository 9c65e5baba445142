import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { personalise } from '../../generators/app/personalise.ts';
import { findTemplate, listTemplates, readTemplate } from '../../generators/app/templates.ts';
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

  test('keeps neither the title nor the save key of the template', () => {
    const title = /<title>(.*)<\/title>/.exec(String(files.get('index.html')))![1];
    const made = [...personalise(files, { title: AWKWARD, runtime: 'file:x.tgz' })];
    const text = made
      .flatMap(([name, contents]) => (/^(src|assets)\/.*\.(ts|yaml)$/.test(name) ? contents : []))
      .join('\n');
    expect(text).not.toMatch(new RegExp(`(text|game): ["']?(${title}|${template.name})["']? *([,}]|$)`, 'im'));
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

test('any title stays text on a title screen, and other words are left alone', () => {
  const screens = `- { text: MOON BASE, size: 9 }\n- text: "Moon Base" # big\n- text: Moon Base 2\n- name: Moon Base\n`;
  const files = new Map([
    ['index.html', '<title>Moon Base</title>'],
    ['assets/screens.yaml', screens],
  ]);
  const written = (title: string) => (title.startsWith('=') ? { $literal: title } : title);
  const staysText = (title: string) =>
    void expect(parse(String(personalise(files, { title, runtime: '' }).get('assets/screens.yaml')))).toEqual([
      { text: written(title), size: 9 },
      { text: written(title) },
      { text: 'Moon Base 2' },
      { name: 'Moon Base' },
    ]);
  fc.assert(fc.property(fc.string({ unit: 'grapheme' }), staysText), {
    seed: 1,
    examples: [[`"a", }: $& \\ #`], ['007'], ['= gold']],
  });
});

test('games with different titles keep their saves apart', () => {
  const arena = readTemplate(findTemplate('arena'));
  const keyOf = (title: string) =>
    /game: '([a-z0-9-]+)'/.exec(String(personalise(arena, { title, runtime: '' }).get('src/game.ts')))![1];
  expect(new Set(['游戏', '太空', "Zoë's", 'Zoes'].map(keyOf)).size).toBe(4);
});
