import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { component, t } from 'spawnwright';

/** The components of the generated prototypes, beside the built-in ones. */
export const TYPES = [
  component('Health', { max: t.number({ min: 1 }), regeneration: t.number(), resist: t.map(t.number()) }),
  component('Loot', { items: t.list(t.string()), chance: t.number({ min: 0, max: 1 }) }),
  component('Attack', {
    damage: t.int(),
    kind: t.enum(['Melee', 'Ranged', 'Magic']),
    every: t.timer(),
    shot: t.option(t.prototype()),
  }),
  component('Enemy'),
];

const PER_FILE = 10;
const FAMILY = 100;

/** Families of a hundred, each member inheriting from an earlier one; one in ten has two templates, and one in five a child. */
function prototype(n: number): string {
  const member = n % FAMILY;
  const first = n - member;
  const templates =
    member === 0 ? [] : [`Thing${first + (member >> 1)}`, ...(member % 10 === 9 ? [`Thing${first + 3}`] : [])];
  return `- name: Thing${n}
  templates: [${templates.join(', ')}]
  components:
    Enemy:
    Transform: { translation: [${n % 50}, 0, ${n % 37}], rotation: { degrees: [0, ${n % 360}, 0] } }
    Health:
      max: ${10 + (n % 90)}
      resist: { ${['fire', 'ice', 'acid'][n % 3]}: 0.${n % 10} }
    Loot:
      items: ${member === 0 ? '[coin]' : `{ $append: [gem${member}] }`}
    Attack:
      damage: ${n % 20}
      kind: ${['Melee', 'Ranged', 'Magic'][n % 3]}
      every: 1.5
      shot: Thing${first}
    StandardMaterial: { baseColor: "#${(0x100000 + ((n * 7919) % 0xefffff)).toString(16)}", metallic: 0.${n % 10} }
${member % 5 === 4 ? `  children:\n    - name: Lamp${member}\n      components:\n        PointLight: { range: ${1 + (n % 9)} }\n` : ''}`;
}

/** Writes a set of prototypes whose components are all registered. */
export function generate(folder: string, count: number): void {
  for (let n = 0; n < count; n += PER_FILE) {
    const file = path.join(folder, `family${Math.floor(n / FAMILY)}`, `things${n}.yaml`);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, Array.from({ length: PER_FILE }, (_, i) => prototype(n + i)).join('\n'));
  }
}
