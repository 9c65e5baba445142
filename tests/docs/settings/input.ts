export const setting: Setting = { page: 'docs/input.md' };

test('a key steers the player for as long as it is held', () => {
  const { app, world } = start(setting);
  const Player = component('Player');
  const player = world.spawn(Player, Transform);
  world.spawn('Controls');
  // example: const steer
  app.addSystems(Update, { steer });
  // example: keyboard.press(
  app.update();
  expect(world.get(player, Transform).translation.x).toBeCloseTo(4 / 60);
});

test('a click opens the chest', () => {
  const { world } = start(setting);
  const Open = component('Open');
  const chest = world.spawn();
  // example: world.observe(PointerClick
  world.trigger(PointerClick({ entity: chest }), chest);
  expect(world.has(chest, Open)).toBe(true);
});
