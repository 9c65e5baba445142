import {
  anyTypeWith,
  component,
  Levels,
  Name,
  query,
  resource,
  Saves,
  savedGames,
  t,
  typeData,
  valueType,
} from 'spawnwright';
import { Lever, game as prototypeGame, Wind } from '../prototypes/fixtures.ts';

const Effect = typeData<true>('effect');
export const Homing = valueType('Homing', { on: t.entity() }, { data: [Effect(true)] });
export const Score = resource('Score', { points: t.int(), leader: t.entity() });
export const Stunned = component('Stunned', t.number(), { storage: 'sparse' });
export const Everything = component(
  'Everything',
  {
    number: t.number({ min: 0, max: 1 }),
    int: t.int(),
    flag: t.boolean(),
    text: t.string(),
    vec2: t.vec2(),
    vec4: t.vec4(),
    rotation: t.rotation(),
    color: t.color(),
    timer: t.timer(),
    watch: t.stopwatch(),
    file: t.asset(),
    prototype: t.prototype(),
    inner: t.struct({ a: t.number(), who: t.entity() }),
    pair: t.tuple([t.number(), t.entity()]),
    mood: t.enum({ Idle: null, Chasing: t.struct({ prey: t.entity() }) }),
    maybe: t.option(t.struct({ who: t.entity() })),
    byName: t.map(t.list(t.entity())),
    data: t.data(),
    effect: anyTypeWith(Effect),
  },
  { requires: [Lever] },
);

export const FILES = {
  'Goblin.yaml': `
components: { Dynamic: {}, Stats: { hp: 5, moveSpeed: 2 }, Lever: { opens: Arm/Sword } }
children:
  - { name: Arm, children: [{ name: Sword, components: { Loot: { items: [rust] } } }] }
  - { name: Hat, components: { Shy: {} } }
  - { name: Hat }`,
  'Burning.yaml': '{ components: { Stunned: 3 }, children: [{ name: Flame }] }',
  'Cave.yaml': `
resources: { Wind: { speed: 4 } }
children:
  - { name: Wall, children: [{ name: Hook }, { name: Bat, components: { Dynamic: {} } }] }
  - Goblin
  - { name: Door, components: { Dynamic: {}, Lever: { opens: ../Wall } } }`,
  'Field.yaml': 'children: [{ name: Tree }]',
};

/** A game with the files above. `warnings` holds what the world was warned of. */
export function game({ files = {}, types = [], ...options } = {} as Record<string, never>) {
  const kit = prototypeGame(Everything, Homing, Stunned, ...types);
  const { app, world } = kit;
  const warnings: string[] = [];
  world.onWarning = (message) => void warnings.push(message);
  app.addPlugins(savedGames({ game: 'test', resources: [Score, Wind], ...options }));
  kit.load(Object.fromEntries(Object.entries({ ...FILES, ...files }).filter(([, text]) => text !== null)));
  const everyone = () => world.query(query()).entities();
  const named = (name: string) => everyone().filter((entity) => world.find(entity, Name)?.value === name);
  return { ...kit, warnings, everyone, named, saves: world.getResource(Saves), levels: world.getResource(Levels) };
}

/** A save as data, without its time. */
export function contents(text: string) {
  return { ...JSON.parse(text), savedAt: undefined };
}
