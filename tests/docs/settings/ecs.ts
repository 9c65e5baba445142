import { loadPrototypes } from 'spawnwright/loader';
import { logged } from '../stage.ts';

export const setting: Setting = { page: 'docs/ecs.md' };

test('the page is one program, from top to bottom', () => {
  const log = logged();
  // example: const Frozen
  loadPrototypes(app, { 'all.yaml': '[{ name: Goblin, components: { Health: {} } }, name: Level, name: Chick]' });
  const count = (name: string) =>
    world
      .query(query(Name))
      .entities()
      .filter((entity) => world.prototypeOf(entity) === name).length;

  // example: const rock
  expect(world.get(goblin, Health).current).toBe(9);
  expect(world.childrenOf(rock)).toEqual([goblin]);
  const [moving, frozen] = [world.spawn(Velocity([4, 0, 0])), world.spawn(Velocity([4, 0, 0]), Frozen)];
  app.update(0.25);
  expect([moving, frozen].map((entity) => world.get(entity, Transform).translation.x)).toEqual([1, 0]);

  // example: const mourn
  world.run(mourn);
  world.spawn(Health({ current: 0 }), Name('Imp'));
  world.remove(frozen, Frozen, Velocity);
  world.run(mourn);
  expect(log).toEqual([['Imp fell']]);
  expect(world.has(frozen, Velocity)).toBe(true);

  // example: const rise
  world.run(rise);
  expect(world.get(rock, Transform).translation.y).toBe(-0.25);

  // example: const paths
  const walker = world.spawn(Velocity);
  expect(paths.get(walker)).toEqual([]);
  world.despawn(walker);
  expect(paths.size).toBe(0);

  // example: const Score
  expect(world.getResource(Score).points).toBe(10);

  // example: const Hit
  expect(world.isAlive(goblin)).toBe(false);
  world.insert(moving, Frozen);
  expect(world.has(moving, Velocity)).toBe(true);

  // example: const Combat
  app.update();
  expect(world.getResource(Score).points).toBe(12);

  // example: const Mode
  app.update();
  expect(count('Level')).toBe(0);
  world.getResource(Keyboard).press('Enter');
  app.update();
  app.update();
  expect(count('Level')).toBe(1);

  // example: const Nest
  world.spawn(Nest({ hatches: 'Chick' }));
  app.addSystems(Update, { hatch });
  for (let frame = 0; frame < 240; frame++) app.update(1 / 60);
  expect(count('Chick')).toBe(2);

  // example: const Effect
  expect([...app.registry.withData(Effect)]).toEqual([[Heal, { icon: 'heart.png' }]]);
  expect(world.query(query(Potion)).single()[0].effect?.value).toEqual({ amount: 5 });
});
