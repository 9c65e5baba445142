import { ChildOf, component, createApp, local, query, resource, system, t, Update, World } from 'spawnwright';
import { expect, test } from 'vitest';

const Health = component('Health', { current: t.number({ default: 10 }) });

const bagFields = {
  list: t.list({ n: t.int() }, { default: [{ n: 1 }] }),
  map: t.map(t.list(t.int()), { default: { a: [1] } }),
  maybe: t.option(t.vec2(), { default: [1, 1] }),
  pair: t.tuple([t.int(), t.list(t.int())]),
  choice: t.enum({ Some: { items: t.list(t.int()), wait: t.timer() } }),
  data: t.data({ default: { deep: [1] } }),
};

function scribble(bag) {
  bag.list[0].n++;
  bag.map.get('a').push(2);
  bag.maybe.x++;
  bag.pair[1].push(2);
  bag.choice.Some.items.push(2);
  bag.choice.Some.wait.tick(1);
  bag.data.deep.push(2);
}

test.each(['table', 'sparse'])('instances in %s storage never share anything editable', (storage) => {
  const Bag = component('Bag', bagFields, { storage });
  const Carrier = component('Carrier', {}, { requires: [Bag] });
  const world = new World();
  const source = world.spawn(Bag);
  const pristine = world.read(source, Bag);
  const [whole, patch] = [Bag(world.get(source, Bag)), Bag.patch(pristine)];
  const [inserted, patched, assigned] = [world.spawn(), world.spawn(Bag), world.spawn(Bag)];
  world.insert(inserted, whole);
  world.insert(patched, patch);
  for (const key of Object.keys(bagFields)) world.get(assigned, Bag)[key] = world.get(source, Bag)[key];
  const ids = [source, inserted, patched, assigned, world.spawn(whole), world.spawn(patch), world.spawn(Carrier)];
  ids.push(...world.spawnBatch(3, whole), ...world.spawnBatch(3, Carrier));
  scribble(world.read(source, Bag));
  for (const id of ids) {
    expect(world.read(id, Bag)).toEqual(pristine);
    scribble(world.get(id, Bag));
    expect(world.read(id, Bag)).not.toEqual(pristine);
  }
  for (const value of [Bag, whole, patch]) expect(world.read(world.spawn(value), Bag)).toEqual(pristine);
});

test('a variant is frozen, but a custom value inside it is left alone', () => {
  const own = { links: [] };
  own.self = own;
  const Order = component(
    'Order',
    t.enum({ Go: { to: t.vec2(), own: t.custom({ default: own, read: () => own, write: () => null }) } }),
  );
  const world = new World();
  const { Go } = world.get(world.spawn(Order), Order).value;
  expect([Object.isFrozen(Go), Object.isFrozen(Go.to), Object.isFrozen(Go.own)]).toEqual([true, true, false]);
});

test('two worlds share declarations and nothing else', () => {
  const Stock = resource('Stock', t.list(t.int()));
  const hurt = system(
    { all: query(Health), stock: Stock, runs: local(() => ({ count: 0 })) },
    ({ all, stock, runs }) => {
      stock.value.push(++runs.count);
      all.each((health) => health.current--);
    },
  );
  const [first, second] = [1, 2].map(() => createApp().insertResource(Stock).addSystems(Update, { hurt }));
  const [a, b] = [first.world.spawn(Health), second.world.spawn(Health)];
  for (const app of [first, second, first]) app.update();
  expect([first.world.read(a, Health).current, second.world.read(b, Health).current]).toEqual([8, 9]);
  expect([first.world.readResource(Stock), second.world.readResource(Stock)]).toEqual([[1, 2], [1]]);
});

test('loops over one query nest', () => {
  const world = new World();
  for (const current of [1, 2]) world.spawn(Health({ current }));
  const all = world.query(query(Health));
  const pairs = [];
  all.each((outer) => all.each((inner) => pairs.push(`${outer.current}${inner.current}`)));
  expect(pairs.sort()).toEqual(['11', '12', '21', '22']);
});

test("a system's own writes are not new to it, but what its commands add is", () => {
  const world = new World();
  world.spawn(Health);
  const look = system({ fresh: query(Health).changed(Health) }, ({ fresh, commands }, spawns) => {
    const { count } = fresh;
    fresh.each((health) => health.current++);
    if (spawns) commands.spawn(Health);
    return count;
  });
  expect([false, true, false, false].map((spawns) => world.run(look, spawns))).toEqual([1, 0, 1, 0]);
});

test('a query outside a system counts changes from its previous loop', () => {
  const world = new World();
  const [id] = world.spawnBatch(2, Health);
  const fresh = world.query(query().changed(Health));
  expect([fresh.entities().length, fresh.entities().length]).toEqual([2, 0]);
  world.query(query(Health)).columns((health, table) => {
    for (let row = 0; row < table.count; row++) if (table.entityAt(row) === id) health.markChanged(row);
  });
  expect(fresh.entities()).toEqual([id]);
});

test('resources are patched, made on demand and scoped', () => {
  const Rules = resource('Rules', { lives: t.int({ default: 3 }), speed: t.number() });
  class Socket {}
  const world = new World();
  const rules = world.getOrInsertResource(Rules);
  rules.speed = 2;
  world.insertResource(Rules.patch({ lives: 1 }));
  expect([rules.lives, world.getOrInsertResource(Rules).speed]).toEqual([1, 2]);
  const socket = world.getOrInsertResource(Socket);
  expect(world.scopeResource(Socket, (held) => [held === socket, world.findResource(Socket)])).toEqual([
    true,
    undefined,
  ]);
  expect(() => world.scopeResource(Socket, () => world.getResource(Socket))).toThrow(/Socket/);
  expect(world.getResource(Socket)).toBe(socket);
});

test('changedBy names the last system to write, however long ago', () => {
  const app = createApp();
  const { world } = app;
  world.tracksAuthors = true;
  const [hurt, whole] = world.spawnBatch(2, Health);
  const poison = system(({ time }) => {
    if (time.frame === 1) world.get(hurt, Health).current--;
  });
  app.addSystems(Update, { poison });
  for (let i = 0; i < 6000; i++) app.update();
  expect([world.changedBy(hurt, Health), world.changedBy(whole, Health)]).toEqual(['poison', undefined]);
});

test('a chain too long for recursion is despawned', () => {
  const world = new World();
  const root = world.spawn();
  for (let i = 0, parent = root; i < 50_000; i++) parent = world.spawn(ChildOf(parent));
  world.despawn(root);
  expect(world.query(query()).count).toBe(0);
});

test('values and order of children hold in a world big enough to split its tables', () => {
  const Wounded = component('Wounded');
  const world = new World();
  const root = world.spawn();
  const ids = [...world.spawnBatch(40_000, Health, ChildOf(root)), ...world.spawnBatch(40_001, Health, ChildOf(root))];
  world.query(query(Health)).each((health, id) => {
    health.current = id;
  });
  for (const [i, id] of ids.entries()) {
    if (i % 3 === 0) world.despawn(id);
    if (i % 3 === 1) world.insert(id, Wounded);
  }
  const late = world.spawnBatch(60_000, Health({ current: 0 }), ChildOf(root));
  const expected = new Map([...ids.filter((_, i) => i % 3 !== 0).map((id) => [id, id]), ...late.map((id) => [id, 0])]);
  expect(world.childrenOf(root).join()).toBe([...expected.keys()].join());
  world.query(query(Health)).each((health, id) => {
    if (health.current !== expected.get(id) || world.read(id, Health).current !== health.current)
      expect.unreachable(`entity ${id}`);
    expected.delete(id);
  });
  expect([expected.size, world.query(query(Wounded)).count]).toEqual([0, 26_667]);
});

test('a parent is null for a root, and for an entity that is gone', () => {
  const world = new World();
  const root = world.spawn();
  const child = world.spawn(ChildOf(root));
  expect([world.parentOf(child), world.parentOf(root)]).toEqual([root, null]);
  world.despawn(root);
  expect(world.parentOf(child)).toBeNull();
});
