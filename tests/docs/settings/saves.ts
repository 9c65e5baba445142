import { glb } from '../../support/gltf.ts';

const Health = component('Health', { current: t.number({ default: 10 }) });
const Held = component('Held');
const Score = resource('Score', { points: t.int(), leader: t.entity() });
const Mode = states('Mode', ['Playing', 'Paused']);

export const setting: Setting = {
  page: 'docs/saves.md',
  types: [Health, Held, Score],
  plugin: (app) => app.addStates(Mode).insertResource(Score({})),
  files: {
    'levels/World.glb': glb(),
    'levels/Cave.glb': glb({ nodes: ['Wall', 'Door'].map((name) => ({ name, mesh: {}, extras: { Dynamic: '' } })) }),
    'goblin.yaml': `
      name: Goblin
      components: { Health: {}, Dynamic: {} }
      children: [{ name: Arm, children: [{ name: Sword, components: { Held: {} } }] }]`,
  },
};

test('an exit leads the player to the next level, behind a loading screen', async () => {
  const play = start(setting);
  const { app, world } = play;
  const ExitReached = event('ExitReached', { player: t.entity() });
  const shown: number[] = [];
  const showProgress = (share: number) => shown.push(share);
  // example: const leave
  // example: const loadingScreen
  app.addSystems(Update, { leave, loadingScreen });
  const [player, other] = [world.spawn('Goblin'), world.spawn('Goblin')];
  world.send(ExitReached({ player }));
  play.advance();
  expect([levels.current, world.isAlive(player), world.isAlive(other)]).toEqual(['Cave', true, false]);
  expect(world.has(play.named('Wall'), Invisible)).toBe(true);
  await play.ready();
  play.advance();
  expect([shown[0], shown.at(-1)]).toEqual([0, 1]);
  expect(world.has(play.named('Wall'), Invisible)).toBe(false);
});

test('keys save and load, and a failure is shown', async () => {
  const play = start(setting);
  const { app, world } = play;
  const toasts: string[] = [];
  const showToast = (message: string) => toasts.push(message);
  // example: const quickSave
  app.addSystems(Update, { quickSave });
  const tap = async (key: string) => {
    play.press(key);
    play.release(key);
    play.advance();
    const slots = await world.getResource(Saves).list();
    play.advance();
    return slots;
  };
  world.onWarning = () => {};
  await tap('KeyL');
  expect(toasts).toEqual([expect.stringContaining('quick')]);
  expect(await tap('KeyK')).toMatchObject([{ slot: 'quick', note: { chapter: 2 } }]);
  world.getResource(Score).points = 5;
  await tap('KeyL');
  expect(world.getResource(Score).points).toBe(0);
});

test('the save that is shown loads', () => {
  const play = start(setting);
  const { app, world } = play;
  // example: "spawnwright-save"
  app.addPlugins(savedGames({ game: 'moon-miner', resources: [Score] }));
  expect(world.getResource(Saves).restore(example)).toEqual({ warnings: [] });
  expect(world.readResource(Score)).toEqual({ points: 7, leader: play.named('Goblin') });
  expect(world.get(play.named('Goblin'), Health).current).toBe(3);
  expect(world.childrenOf(play.named('Wall'))).toEqual([play.named('Sword')]);
  expect(world.has(play.named('Sword'), Held)).toBe(false);
  expect(() => play.named('Door')).toThrow('there are 0');
});

test("an old save's orc becomes a goblin", () => {
  const old = start({ ...setting, files: { ...setting.files, 'orc.yaml': '{ name: Orc, template: Goblin }' } });
  old.app.addPlugins(savedGames({ game: 'moon-miner' })).world.spawn('Orc');
  const { app, world } = start(setting);
  // example: migrate(save
  world.getResource(Saves).restore(old.world.getResource(Saves).serialize());
  expect(world.prototypeOf(world.query(query(Health)).single()[1])).toBe('Goblin');
});
