import { Transform } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { Boss, Health, Look, Loot, Speed, workbench } from './workbench.ts';

const BASE = `name: Base
components:
  Loot: { items: [Rags], odds: { gold: 1, gem: 2 } }
  Look: { shape: { Ball: { rings: 8 } } }
`;

/** Saves some values into the prototype A, and gives its file. */
async function saved(before: string, values: unknown, file = 'A.yaml') {
  const { world, save, changed, text } = workbench({
    [file]: before,
    'base.yaml': BASE,
    'art/a.png': '',
    'art/b.png': '',
  });
  const entity = world.spawn('A');
  world.insert(entity, ...[values].flat());
  await save(entity);
  expect(await changed(entity)).toEqual([]);
  return text(file);
}

const move = (translation) => Transform.patch({ translation });
const turn = (...degrees) => Transform.patch({ rotation: { degrees } });
const tint = (color) => Look.patch({ tint: color });
const shape = (value) => Look.patch({ shape: value });
const items = (...names) => Loot.patch({ items: names });

describe('a value keeps its spelling', () => {
  test.each([
    ['Health: {max: 5}', Health.patch({ max: 7 }), 'Health: {max: 7}'],
    ['Health: { regen_rate: 1.50 }', Health.patch({ regenRate: 0.1 + 0.2 }), 'Health: { regen_rate: 0.30 }'],
    [`"${Health.path}": { max: 5 }`, Health.patch({ regenRate: 2 }), `"${Health.path}": { max: 5, regenRate: 2 }`],
    ['Health: { $replace: { max: 5 } }', Health.patch({ max: 6 }), 'Health: { $replace: { max: 6 } }'],
    ['Speed: 1', Speed(Math.fround(0.7)), 'Speed: 0.7'],
    ['Speed: 1', Speed(1234.5678), 'Speed: 1234.5678'],
    ['Speed: 1', Speed(1 / 3), 'Speed: 0.3333333'],
    ['Speed: 1', Speed(Infinity), 'Speed: .inf'],
    ['Transform: { translation: [1.0, 2e0,3] }', move([4, 2, 3]), 'Transform: { translation: [4.0, 2e0,3] }'],
    ['Transform: { translation: { y: 2, x: 1 } }', move([1, 5, 0]), 'Transform: { translation: { y: 5, x: 1 } }'],
    ['Transform: { translation: [1, 2] }', move([1, 2, 3]), 'Transform: { translation: [1, 2, 3] }'],
    ['Transform: { scale: 2 }', Transform.patch({ scale: 3 }), 'Transform: { scale: 3 }'],
    ['Transform: { scale: 2 }', Transform.patch({ scale: [2, 3, 2] }), 'Transform: { scale: [2, 3, 2] }'],
    [
      'Transform: { rotation: { degrees: [0, 270, 0] } }',
      turn(0, 280, 0),
      'Transform: { rotation: { degrees: [0, 280, 0] } }',
    ],
    [
      'Transform: { rotation: { degrees: [120, 0, 0] } }',
      turn(130, 0, 0),
      'Transform: { rotation: { degrees: [130, 0, 0] } }',
    ],
    [
      'Transform: { rotation: { lookAt: [1, 0, 0] } }',
      turn(-90, 30, 0),
      'Transform: { rotation: { degrees: [-90, 30, 0] } }',
    ],
    ['Transform: { rotation: [0, 0, 0, 1] }', turn(0, 90, 0), 'Transform: { rotation: [0, 0.707107, 0, 0.707107] }'],
    ["Look: { tint: '#FF8800' }", tint('#00aaff'), "Look: { tint: '#00AAFF' }"],
    ['Look: { tint: orange }', tint('#123456'), 'Look: { tint: "#123456" }'],
    ['Look: { tint: rgb(1 2 3) }', tint('rgb(9 8 7 / 0.5)'), 'Look: { tint: rgb(9 8 7 / 0.5) }'],
    [
      'Look: { tint: !Srgba { red: 1, green: 0, blue: 0 } }',
      tint('#ff3300'),
      'Look: { tint: !Srgba { red: 1, green: 0.2, blue: 0 } }',
    ],
    [
      'Look: { tint: red }',
      tint({ red: 4, green: 0, blue: 0 }),
      'Look: { tint: { LinearRgba: { red: 4, green: 0, blue: 0 } } }',
    ],
    ['Look: { label: a }', Look.patch({ label: 'true' }), 'Look: { label: "true" }'],
    ["Look: { label: 'a' }", Look.patch({ label: "it's, #1" }), "Look: { label: 'it''s, #1' }"],
    ['Look: { blink: 2 }', Look.patch({ blink: 3 }), 'Look: { blink: 3 }'],
    [
      'Look: { blink: 2 }',
      Look.patch({ blink: { duration: 2, mode: 'Repeating' } }),
      'Look: { blink: { duration: 2, mode: Repeating } }',
    ],
    ['Look: { picture: ./art/a.png }', Look.patch({ picture: 'art/b.png' }), 'Look: { picture: ./art/b.png }'],
    ['Look: { picture: art/a.png }', Look.patch({ picture: null }), 'Look: { picture: null }'],
    ['Look: { shape: Ball }', shape({ Ball: { radius: 2, rings: 8 } }), 'Look: { shape: { Ball: { radius: 2 } } }'],
    ['Look: { shape: !Ball { radius: 3 } }', shape({ Box: { side: 2 } }), 'Look: { shape: !Box { side: 2 } }'],
    ['Look: { shape: !Ball { radius: 3 } }', shape('Point'), 'Look: { shape: Point }'],
    ['Loot: { items: { $append: [Axe] } }', items('Rags', 'Axe', 'Bow'), 'Loot: { items: { $append: [Axe, Bow] } }'],
    ['Loot: { items: { $append: [Axe] } }', items('Axe'), 'Loot: { items: [Axe] }'],
    ['Loot: { items: ["a", b, \'c\'] }', items('a', 'c'), 'Loot: { items: ["a", \'c\'] }'],
    ['Loot: { odds: { gem: 3 } }', Loot.patch({ odds: { gem: 3 } }), 'Loot: { odds: { gem: 3, $remove: [gold] } }'],
    ['Loot: { odds: { gem: 3 } }', Loot.patch({ odds: { gold: 1 } }), 'Loot: { odds: { $replace: { gold: 1 } } }'],
  ])('%s, case %#', async (before: string, value, after) => {
    const file = (line) => `template: Base\ncomponents:\n  ${line}  # why\n`;
    expect(await saved(file(before), value)).toBe(file(after));
  });
});

describe('what is added follows the style of its file', () => {
  test.each([
    [
      'a field, below the comment of the last',
      'components:\n    Health:\n        max: 5 # low\n\n    # Fast.\n    Speed: 2',
      Health.patch({ regenRate: 2 }),
      'components:\n    Health:\n        max: 5 # low\n        regenRate: 2\n\n    # Fast.\n    Speed: 2',
    ],
    [
      'components, in blocks and without a final line end',
      'components:\n    Health:\n        max: 5',
      [Boss(), Look.patch({ edge: { width: 2 } })],
      'components:\n    Health:\n        max: 5\n    Boss: {}\n    Look:\n        edge:\n            width: 2',
    ],
    [
      'the fields of a bare component',
      'components:\n  Health: # tough\n  Look: { label: a }\n',
      Health.patch({ max: 3 }),
      'components:\n  Health: { max: 3 } # tough\n  Look: { label: a }\n',
    ],
    [
      'components before children',
      'name: A\nchildren:\n- Base\n',
      Speed(2),
      'name: A\ncomponents:\n  Speed: 2\nchildren:\n- Base\n',
    ],
    ['into an empty section', 'name: A\ncomponents: # none\n', Speed(2), 'name: A\ncomponents: # none\n  Speed: 2\n'],
    [
      'items of a list, whose others keep their comments',
      'components:\n  Loot:\n    items:\n    - a # one\n    - b # two\n',
      items('z', 'a', 'b'),
      'components:\n  Loot:\n    items:\n    - z\n    - a # one\n    - b # two\n',
    ],
    [
      'nothing, where an item goes',
      'components:\n  Loot:\n    items:\n    - a # one\n    - b # two\n    - c # three\n',
      items('a', 'c'),
      'components:\n  Loot:\n    items:\n    - a # one\n    - c # three\n',
    ],
    [
      'text in place of block text, whose comment stays',
      'components:\n  Look:\n    label: | # why\n      a\n    blink: 1\n',
      Look.patch({ label: 'b' }),
      'components:\n  Look:\n    label: b # why\n    blink: 1\n',
    ],
    [
      'another variant',
      'components:\n  Look:\n    shape: # round\n      Ball:\n        radius: 2\n  Speed: 1\n',
      shape({ Box: { side: 3 } }),
      'components:\n  Look:\n    shape: # round\n      Box:\n        side: 3\n  Speed: 1\n',
    ],
    [
      "bevy_proto's list, where nothing is inherited",
      'template: Base\ncomponents:\n  - type: Speed\n    value: 1\n',
      [Speed(2), items('Axe')],
      'template: Base\ncomponents:\n  - type: Speed\n    value: 2\n  - type: Loot\n    value:\n      items: [Axe]\n      odds:\n        gold: 1\n        gem: 2\n',
    ],
    [
      'the right one of several documents',
      '---\n---\n- x-note: 1\n- name: B\n  components: { Speed: 1 }\n---\nname: A\ncomponents: { Speed: 1 }\n...\n',
      Speed(2),
      '---\n---\n- x-note: 1\n- name: B\n  components: { Speed: 1 }\n---\nname: A\ncomponents: { Speed: 2 }\n...\n',
    ],
    [
      'beside an alias, whose anchor stays',
      'x-hp: &hp { max: 5, regenRate: 1 }\ncomponents:\n  Health: *hp\n',
      Health.patch({ max: 6 }),
      'x-hp: &hp { max: 5, regenRate: 1 }\ncomponents:\n  Health: { <<: *hp, max: 6 }\n',
    ],
    [
      'beside a merge key',
      'x-hp: &hp { max: 5 }\ncomponents:\n  Health:\n    <<: *hp\n',
      Health.patch({ max: 6 }),
      'x-hp: &hp { max: 5 }\ncomponents:\n  Health:\n    <<: *hp\n    max: 6\n',
    ],
  ])('%s', async (_, before, values, after) => {
    expect(await saved(before, values)).toBe(after);
  });

  test.each(['', '  ', '\t'])('JSON indented by %j stays as JSON.stringify would write it', async (indent) => {
    const file = (components) => JSON.stringify({ components }, null, indent);
    const before = file({ Health: { max: 5 }, Loot: { items: ['a', 'b'] } });
    const values = [Health.patch({ regenRate: 2 }), items('a'), Look.patch({ edge: { soft: true } })];
    const after = file({ Health: { max: 5, regenRate: 2 }, Loot: { items: ['a'] }, Look: { edge: { soft: true } } });
    expect(await saved(before, values, 'A.json')).toBe(after);
  });

  test('JSON keeps its comments and trailing commas', async () => {
    const before = '{\n  "components": {\n    "Speed": 1, // slow\n  },\n}\n';
    const after = '{\n  "components": {\n    "Speed": "Infinity", // slow\n    "Boss": {},\n  },\n}\n';
    expect(await saved(before, [Speed(Infinity), Boss()], 'A.json')).toBe(after);
  });
});
