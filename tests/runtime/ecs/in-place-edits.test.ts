import { component, createApp, query, resource, resourceChanged, system, t, Update, World } from 'spawnwright';
import { describe, expect, test } from 'vitest';

const FIELDS = {
  size: t.option(t.vec2(), { default: [1, 1] }),
  items: t.list(t.string(), { default: ['b', 'a'] }),
  slots: t.list({ at: t.vec3(), wait: t.timer() }, { default: [{ wait: 5 }] }),
  stock: t.map(t.list(t.int()), { default: { ore: [1] } }),
  pair: t.tuple([t.number(), t.string()]),
  inner: t.struct({ tags: t.list(t.string()) }),
  task: t.enum({ Walk: { path: t.list(t.vec2()) } }),
  data: t.data({ default: { deep: [{ n: 1 }] } }),
};
const Marker = component('Marker');

const EDITS = [
  (box) => box.size.x++,
  (box) => box.items.push('c'),
  (box) => box.items.sort(),
  (box) => box.items.splice(0),
  (box) => box.slots[0].at.y++,
  (box) => box.slots[0].wait.tick(1),
  (box) => box.stock.get('ore').push(2),
  (box) => box.stock.set('gem', []),
  (box) => box.stock.delete('ore'),
  (box) => box.pair[0]++,
  (box) => box.inner.tags.push('x'),
  (box) => box.task.Walk.path.push({ x: 1, y: 2 }),
  (box) => box.data.deep[0].n++,
  (box) => delete box.data.deep,
  (box) => Object.assign(box.data, { self: [box.data, box.data, box.data] }),
];
const readAll = (box) => Object.keys(FIELDS).map((name) => box[name]);

describe.each(['table', 'sparse'])('in %s storage', (storage) => {
  const Box = component('Box', FIELDS, { storage });
  const watcher = () => system({ boxes: query().changed(Box) }, ({ boxes }) => boxes.entities());

  test('each edit is a change of its own entity, once, and reading is none', () => {
    const world = new World();
    const [edited] = world.spawnBatch(3, Box);
    const [changes, standing] = [watcher(), query().changed(Box)];
    const news = () => [world.run(changes), world.query(standing).entities()];
    news();
    world.query(query(Box)).each(readAll);
    expect(news()).toEqual([[], []]);
    for (const [i, edit] of EDITS.entries()) {
      if (i % 2) edit(world.get(edited, Box));
      else world.query(query(Box)).each((box, entity) => entity === edited && edit(box));
      expect([news(), news()].flat(), String(edit)).toEqual([[edited], [edited], [], []]);
    }
  });

  test('a list that code has kept is followed, also from before the first watcher and to another archetype', () => {
    const world = new World();
    const [other, entity] = world.spawnBatch(2, Box);
    const { items } = world.get(entity, Box);
    const changes = watcher();
    world.run(changes);
    for (const step of [() => {}, () => world.despawn(other), () => world.insert(entity, Marker)]) {
      step();
      expect(world.run(changes)).toEqual([]);
      items.push('more');
      expect(world.run(changes)).toEqual([entity]);
    }
    const standing = world.query(query().changed(Box));
    standing.entities();
    items.pop();
    expect([standing.find(entity), world.run(changes)]).toEqual([[], [entity]]);
    world.get(entity, Box).items = [];
    world.run(changes);
    items.push('no longer in the world');
    expect(world.run(changes)).toEqual([]);
  });

  test("a system's own edits are news to others and not to itself", () => {
    const world = new World();
    world.tracksAuthors = true;
    const entity = world.spawn(Box);
    const changes = watcher();
    const grow = system({ boxes: query(Box).changed(Box) }, function grow({ boxes }) {
      boxes.each((box) => box.items.push('again'));
    });
    world.run(changes);
    for (let i = 0; i < 3; i++) world.run(grow);
    expect([world.read(entity, Box).items, world.run(changes)]).toEqual([['b', 'a', 'again'], [entity]]);
    expect(world.changedBy(entity, Box)).toBe('grow');
  });

  test('what a view hands out is the real array or Map', () => {
    const world = new World();
    const box = world.get(world.spawn(Box), Box);
    world.run(watcher());
    expect(structuredClone([box.items, box.stock])).toStrictEqual([['b', 'a'], new Map([['ore', [1]]])]);
  });
});

test('an edit inside a resource is a change', () => {
  const Log = resource('Log', { lines: t.list(t.string()) });
  const app = createApp().insertResource(Log);
  const { lines } = app.world.getResource(Log);
  const seen = [];
  app.addSystems(Update, { show: system(() => seen.push(app.time.frame)) }, { runIf: resourceChanged(Log) });
  for (const edit of [
    () => {},
    () => {},
    () => lines.push('a'),
    () => {},
    () => app.world.getResource(Log).lines.pop(),
  ]) {
    edit();
    app.update();
  }
  expect(seen).toEqual([1, 3, 5]);
});

test('among many lists, a fresh edit is seen at once, and one through a kept reference soon and once', () => {
  const Bag = component('Bag', { items: t.list(t.int()) });
  const world = new World();
  const all = world.spawnBatch(1000, Bag);
  const changes = system({ bags: query().changed(Bag) }, ({ bags }) => bags.entities());
  world.run(changes);
  const kept = all.map((entity) => world.get(entity, Bag).items);
  world.run(changes);
  world.get(all[900], Bag).items.push(1);
  world.insert(all[900], Marker);
  expect(world.run(changes)).toEqual([all[900]]);
  for (const i of [0, 500, 999]) kept[i].push(1);
  expect(
    Array.from({ length: 10 }, () => world.run(changes))
      .flat()
      .sort((a, b) => a - b),
  ).toEqual([all[0], all[500], all[999]]);
});
