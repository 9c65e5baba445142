import { createApp } from 'spawnwright';
import { physics } from 'spawnwright/physics';
import { expect, test } from 'vitest';
import { folderLayout } from '../../../tools/project/layout.ts';
import { openLibrary } from '../../../tools/project/open-library.ts';
import { folder } from '../../support/folder.ts';

const app = createApp(physics);
const hints = (text: string) =>
  openLibrary(folderLayout(folder({ 'a.yaml': text })), app)
    .checkAll()
    .diagnostics.map(({ code, line }) => `${code} ${line}`);

const LAMP = '- name: Lamp\n  params: { reach: 0 }\n  components: { PointLight: { range: = reach } }\n';

test.each([
  [
    'a loop of children',
    'name: A\nchildren:\n  - { name: B, for: { i: { count: 50 } }, components: { Bloom: } }',
    ['missing-companion 3'],
  ],
  [
    'a loop of prototypes',
    'name: A\nfor: { i: { count: 50 } }\ncomponents: { PointLight: { range: 0, intensity: = i } }',
    ['empty-range 3'],
  ],
  [
    'a grid',
    'name: A\ngrid:\n  rows: [xxx]\n  legend: { x: { name: B, components: { Bloom: } } }',
    ['missing-companion 4'],
  ],
  [
    'an argument of children',
    `${LAMP}- { name: A, children: [{ template: Lamp, for: { i: [1, 2] }, with: { reach: 0 } }] }`,
    ['empty-range 3'],
  ],
  [
    'an argument of an heir',
    `${LAMP.replace('reach: 0', 'reach: 2')}- { name: A, template: Lamp, with: { reach: 0 } }`,
    ['empty-range 3'],
  ],
  [
    'a value beside a parameter',
    'name: A\nparams: { n: 1 }\ncomponents: { PointLight: { range: 0, intensity: = n } }',
    ['empty-range 3'],
  ],
  [
    'a prototype that contains itself',
    'name: A\nparams: { n: 2 }\ncomponents: { Bloom: }\nchildren: [{ template: A, if: = n > 0, with: { n: = n - 1 } }]',
    ['missing-companion 3'],
  ],
  ['at', 'name: A\ncomponents: { DirectionalLight: }\nat: [0, 5, 0]', ['unused-field 3']],
])('one mistake in %s gets one hint', (_, text, expected) => {
  expect(hints(text)).toEqual(expected);
});

test.each([
  ['a default that code may change', LAMP],
  [
    'a default that is passed on',
    `${LAMP.replace('reach: 0', 'reach: 2')}- { name: A, params: { n: 0 }, children: [{ template: Lamp, with: { reach: = n } }] }`,
  ],
  ['a default that is never used', `${LAMP}- { name: A, template: Lamp, with: { reach: 3 } }`],
  [
    'a child that a parameter adds',
    'name: A\nparams: { solid: false }\ncomponents: { RigidBody: Dynamic }\nchildren: [{ name: B, if: = solid, components: { Collider: } }]',
  ],
  ['at with degrees', 'name: A\ncomponents: { DirectionalLight: }\nat: [0, 5, 0]\ndegrees: [-45, 0, 0]'],
  [
    'an action that a patch adds',
    '- { name: A, resources: { InputMap: { jump: { buttons: [Space] } } } }\n- { patch: A, resources: { InputMap: { dash: { buttons: [KeyD] } } } }\n- { name: B, components: { UiButton: { action: dash } } }',
  ],
])('%s gets no hint', (_, text) => {
  expect(hints(text)).toEqual([]);
});
