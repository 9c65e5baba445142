export const setting: Setting = { page: 'docs/audio.md', files: { 'sounds/boom.wav': '', 'sounds/water.wav': '' } };

test('a test can read the sounds that a system plays', () => {
  const { world } = start(setting);
  const Weapon = component('Weapon', { sound: t.asset() });
  world.spawn(Weapon({ sound: 'sounds/boom.wav' }), Transform({ translation: [1, 2, 3] }));
  const fire = system({ armed: query(Weapon, Transform) }, ({ armed, commands }) => {
    armed.each((weapon, transform) => {
      // example: PlaySound(
    });
  });
  world.run(fire);
  const sounds = world.run(system({ sounds: PlaySound }, ({ sounds }) => [...sounds]));
  expect(sounds).toMatchObject([{ asset: 'sounds/boom.wav', range: 30, position: { x: 1, y: 2, z: 3 } }]);
});
