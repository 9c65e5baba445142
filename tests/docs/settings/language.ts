import { loadPrototypes } from 'spawnwright/loader';

const Health = component('Health', { max: t.number() });
const Weapon = component('Weapon', { damage: t.number(), reach: t.number({ default: 1 }) });
const Price = component('Price', t.int());

function weapons(): string {
  // example: Name,Damage,Reach,Cost
  return example;
}

export const setting: Setting = {
  page: 'docs/language.md',
  types: [Health, Weapon, Price],
  files: {
    'tables/weapons.csv': weapons(),
    'pieces.yaml': '[{ name: Stone }, { name: Flagstone }, { name: Barrel }]',
  },
};

const healthOf = (world: World, name: string) => world.get(world.spawn(name), Health).max;

test('two lights share a colour', () => {
  const { world } = start(setting);
  const [lantern, bonfire] = ['Lantern', 'Bonfire'].map((name) => world.read(world.spawn(name), PointLight));
  expect([lantern!.range, bonfire!.range]).toEqual([8, 24]);
  expect(lantern!.color).toEqual(bonfire!.color);
  expect(lantern!.color).not.toEqual(world.read(world.spawn(PointLight), PointLight).color);
});

test('tiers come from parameters, a loop, a mixin and a patch', () => {
  const { world } = start(setting);
  const names = ['Bandit', 'Raider 2', 'Raider 3', 'Raider 4', 'Armoured Raider', 'Bandit Chief'];
  expect(names.map((name) => healthOf(world, name))).toEqual([25, 40, 55, 70, 60, 127.5]);
  // example: const veteran
  expect([world.get(veteran, Weapon).damage, world.childrenOf(veteran).length]).toEqual([6, 1]);
  expect(world.childrenOf(world.spawn('Raider 2'))).toEqual([]);
});

test('the cellar is laid out as drawn', () => {
  const play = start(setting);
  const { world } = play;
  expect(world.childrenOf(world.spawn('Cellar'))).toHaveLength(24 + 3 + 3);
  const lantern = play.named('Lantern 1 1');
  expect(world.read(lantern, Transform).translation).toEqual({ x: 2, y: 1.5, z: 2 });
  expect(world.get(lantern, PointLight).range).toBe(5);
  expect(world.get(play.named('Bandit 3 2'), Health).max).toBe(40);
  const turns = [0, 1, 2].map((i) => world.get(play.named(`Barrel ${i}`), Transform).rotation.y);
  expect(new Set(turns).size).toBe(3);
});

test('each row is a weapon, and an empty cell sets nothing', () => {
  const { world } = start(setting);
  const made = ['Dagger', 'Spear', 'Maul'].map((name) => world.spawn(name));
  expect(made.map((each) => world.get(each, Weapon).reach)).toEqual([1, 2.5, 1.5]);
  expect(made.map((each) => world.read(each, Price))).toEqual([10, 25, 48]);
});

test('the mod doubles every bandit and changes every fire', () => {
  const { app, world } = start(setting);
  // example: # mods/grim
  expect(loadPrototypes(app, { 'prototypes/grim.yaml': example }, { mod: 'grim' }).report).toBe('');
  expect(['Bandit', 'Raider 2', 'Bandit Chief'].map((name) => healthOf(world, name))).toEqual([50, 80, 255]);
  const { color } = world.read(world.spawn('Bonfire'), PointLight);
  expect(color.green).toBeGreaterThan(color.red);
});

test('a former name still spawns', () => {
  const { world } = start(setting);
  expect(world.read(world.spawn('Chest'), Name)).toBe('Strongbox');
});
