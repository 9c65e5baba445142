import { CharacterController, Collider, CollisionStarted, Physics } from 'spawnwright/physics';
import { logged } from '../stage.ts';

export const setting: Setting = {
  page: 'docs/physics.md',
  plugin(app) {
    // example: app.addPlugins(physics)
  },
};

const Coin = component('Coin');
const Player = component('Player');
const at = (x: number, y: number) => Transform({ translation: [x, y, 0] });

/** A player who stands on a floor, at the origin. */
async function standing() {
  const play = start(setting);
  const { world } = play;
  world.insertResource(InputMap({ move: {}, jump: {} }));
  world.spawn(Collider({ Cuboid: [20, 1, 20] }), at(0, -1));
  const player = world.spawn(Player, CharacterController, Collider({ Ball: 0.5 }), at(0, 0.52));
  await play.ready();
  play.advance(5);
  return { play, world, player };
}

test('a character walks into a coin, and jumps', async () => {
  const { play, world, player } = await standing();
  // example: const collect
  // example: const walk
  play.app.addSystems(Update, { collect, walk });
  const coin = world.spawn('Coin', Coin, at(3, 0.5));
  play.actions.hold('move', { x: 1, y: 0 });
  play.advance(60);
  expect(world.isAlive(coin)).toBe(false);
  play.actions.tap('jump');
  play.advance(20);
  expect(world.get(player, Transform).translation.y).toBeGreaterThan(1.5);
});

test('a ray from inside the player finds a crate', async () => {
  const { play, world, player } = await standing();
  const crate = world.spawn('Crate', at(4, 0.5));
  await play.ready();
  play.advance(2);
  const log = logged();
  const eye = world.get(player, Transform).translation;
  const direction = { x: 1, y: 0, z: 0 };
  // example: castRay(
  expect(log[0]?.slice(0, 2)).toEqual([crate, expect.closeTo(3.2, 1)]);
});
