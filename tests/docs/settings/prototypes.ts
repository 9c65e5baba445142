import { loadPrototypes } from 'spawnwright/loader';

import { logged } from '../stage.ts';

const Health = component('Health', { current: t.number(), max: t.number() });
const Loot = component('Loot', { items: t.list(t.string()) });
const Patrol = component('Patrol', { speed: t.number(), radius: t.number() });
const Attack = component('Attack', { damage: t.number() });
const Pickup = component('Pickup', { score: t.int() });
const Cowardly = component('Cowardly');

export const setting: Setting = {
  page: 'docs/prototypes.md',
  types: [Health, Loot, Patrol, Attack, Pickup, Cowardly, component('Boss')],
  files: {
    'art/floor.png': '',
    'voices/elder.ogg': '',
    'bases.yaml': `
      - name: Torch
      - name: Dungeon
        components: { Sprite: { image: art/floor.png } }
      - name: Goblin
        components:
          Transform: { scale: 2 }
          Health: { current: 7, max: 10 }
          Loot: { items: [Rags, Bone] }
          Patrol: { speed: 3, radius: 9 }
          Cowardly:
        children:
          - name: Body
            children: [{ name: Hat }, { name: Hand, children: [{ name: Sword }] }]`,
  },
};

test('the chief is a goblin with changes', () => {
  const play = start(setting);
  const { world } = play;
  const chief = world.spawn('Goblin Chief');
  expect(world.read(chief, Health)).toEqual({ current: 7, max: 80 });
  expect(world.read(chief, Loot).items).toEqual(['Bone', 'Crown']);
  expect(world.read(chief, Patrol)).toEqual({ speed: 1, radius: 0 });
  expect(world.has(chief, Cowardly)).toBe(false);
  const names = world.descendantsOf(chief).map((entity) => world.read(entity, Name));
  expect(names.sort()).toEqual(['Aura', 'Body', 'Hand', 'Sword', 'Torch']);
  expect(world.get(play.named('Sword'), Attack).damage).toBe(20);
  expect(world.getResource(AmbientLight).brightness).toBe(40);
});

test('a patch changes one field, and a value replaces all', () => {
  const { world } = start(setting);
  const entity = world.spawn(Name('Grub'));
  // example: world.spawnBatch(500
  const goblins = world.query(query(Health)).entities();
  expect(goblins).toHaveLength(504);
  const moved = goblins.filter((goblin) => world.get(goblin, Transform).translation.x === 3);
  expect(moved.map((goblin) => world.get(goblin, Transform).scale.x)).toEqual([2]);
  expect(goblins.map((goblin) => world.read(goblin, Health))).toContainEqual({ current: 0, max: 50 });
  expect([world.read(entity, Name), world.childrenOf(entity).length]).toEqual(['Grub', 1]);
});

test('a name is looked up, and its files are loaded ahead', async () => {
  const { world } = start(setting);
  const text: string = 'Goblin';
  // example: prototypes.find(text)
  expect(prototypes.find('Gobiln')).toBeUndefined();
  expect(() => prototypes.get('Gobiln')).toThrow('Did you mean "Goblin"?');
  expect(prototypes.names).toContain(text);
  const log = logged();
  // example: prototypes.with(Health
  expect(log).toEqual([
    ['Goblin', 10],
    ['Goblin Chief', 80],
  ]);
  // example: prototypes.preload(
  expect(world.query(query(Sprite)).count).toBe(1);
});

test('a recipe stands for its components', () => {
  const { world } = start(setting);
  // example: const Coin
  const [pickup, transform] = world.query(query(Pickup, Transform)).single();
  expect([pickup.score, transform.scale.x]).toEqual([5, 1.5]);
});

test('a component names the files that it needs', async () => {
  // example: const Voice
  const files = { 'elder.yaml': 'components: { Voice: elder }', 'mute.yaml': 'components: { Voice: mute }' };
  const { world } = start({ ...setting, plugin: (app) => app.register(Voice), files: { ...setting.files, ...files } });
  await world.getResource(Prototypes).preload('elder').value;
  await expect(world.getResource(Prototypes).preload('mute').value).rejects.toThrow('voices/mute.ogg');
});

test('a format of its own is read, and its mistakes have a line', () => {
  const { app, world } = start(setting);
  // example: extensions: ['hp']
  loadPrototypes(app, { 'vermin.hp': 'Rat=3\nBat=2\n' });
  expect(world.get(world.spawn('Rat'), Health).max).toBe(3);
  const { diagnostics } = loadPrototypes(app, { 'more.hp': 'Cat=3\nCat=2\n' });
  expect(diagnostics).toMatchObject([{ code: 'duplicate-name', line: 2 }]);
});

test('a format reads another file, and reports mistakes there', () => {
  const { app } = start(setting);
  // example: const sheets
  const { diagnostics } = loadPrototypes(app, { 'a.sheet': './a.csv', 'a.csv': 'Cat,3\nCat,2\n' });
  expect(diagnostics).toMatchObject([{ code: 'duplicate-name', file: 'a.csv', line: 2 }]);
});
