import { logged } from '../stage.ts';

export const setting: Setting = { page: 'docs/remote.md' };

test("the request for curl gives the entities' names", async () => {
  // example: curl 127.0.0.1
  const app = createApp(remote);
  app.world.spawn(Name('Cave'));
  const reply = app.world.getResource(Remote).call(JSON.parse(example.match(/-d '(.*)'/)![1]!));
  app.update();
  expect(await reply).toMatchObject({ result: [{ components: { Name: 'Cave' } }] });
});

test("a game's own method heals, and refuses to hurt", async () => {
  // example: const heal
  const app = createApp(remote, game);
  const patient = app.world.spawn(Health);
  const call = (params: object) => app.world.getResource(Remote).call({ id: 1, method: 'game.heal', params });
  const replies = Promise.all([call({}), call({ amount: -1 })]);
  app.update();
  expect(await replies).toMatchObject([{ result: { healed: 1 } }, { error: { code: 1 } }]);
  expect(app.world.get(patient, Health).points).toBe(10);
});

test('a built game answers through its mailbox', async () => {
  const log = logged();
  // example: server.call(
  expect(log.flat()).toContainEqual(expect.objectContaining({ id: 1, result: expect.any(Array) }));
  expect(log.flat()).not.toContainEqual(expect.objectContaining({ error: expect.anything() }));
});
