export const setting: Setting = {
  page: 'docs/2d.md',
  files: { 'art/grass.png': '', 'art/hero.png': '', 'art/clouds.svg': '' },
};

test('an explosion is cleared away at its end, and other clips are not', () => {
  const play = start(setting);
  // example: const clearAway
  play.app.addSystems(Update, { clearAway });
  const playing = (clip: string) =>
    play.world.spawn(
      Sprite({ image: 'art/hero.png', columns: 2 }),
      SpriteAnimation({ clip, repeat: false, clips: { [clip]: { frames: [0, 1] } } }),
    );
  const entities = [playing('explode'), playing('land')];
  play.advance(60);
  expect(entities.map((entity) => play.world.isAlive(entity))).toEqual([false, true]);
});

test('aiming runs without a renderer', () => {
  const { world } = start(setting);
  // example: const aim
  world.run(aim);
  expect(world.getResource(Picking).rayAt({ x: 0, y: 0 })).toBeUndefined();
});
