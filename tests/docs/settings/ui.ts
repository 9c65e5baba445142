const Run = resource('Run', { score: t.int(), health: t.number() });

export const setting: Setting = {
  page: 'docs/ui.md',
  types: [Run],
  plugin: (app) => app.insertResource(Run({ score: 12, health: 0.5 })),
};

test('the HUD follows its resource', () => {
  const play = start(setting);
  play.world.spawn('Hud');
  play.advance();
  expect(play.world.get(play.named('Score'), UiText).text).toBe('Score 12');
  expect(play.world.get(play.named('Health'), UiBar).value).toBe(0.5);
});
