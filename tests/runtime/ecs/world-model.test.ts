import { deepStrictEqual as same, throws } from 'node:assert';
import fc from 'fast-check';
import { ChildOf, Commands, offsetOf, optional, query, removed, system, World } from 'spawnwright';
import { test } from 'vitest';
import { Model, TYPES } from './model.ts';

const small = fc.integer({ min: -9, max: 9 });
const pick = fc.nat(999);
const plainRecord = (model, requiredKeys) => fc.record(model, { requiredKeys, noNullPrototype: true });
const typeIndex = fc.nat(TYPES.length - 1);
const input = plainRecord(
  {
    n: small,
    at: plainRecord({ x: small, y: small }),
    tag: fc.constantFrom('a', 'b'),
    list: fc.array(small, { maxLength: 2 }),
  },
  [],
);
const gifts = fc.array(fc.record({ type: typeIndex, input, isPatch: fc.boolean() }), { maxLength: 3 });
const KINDS = [
  ...['spawn', 'spawn', 'spawnChild', 'spawnChild', 'batch', 'insert', 'insert', 'remove', 'remove', 'despawn'],
  ...['attach', 'attach', 'detach', 'revive', 'claim', 'reserve', 'write', 'writeInLoop', 'push'],
];
const operation = fc.record({
  kind: fc.constantFrom(...KINDS),
  who: pick,
  other: pick,
  type: typeIndex,
  gifts,
  n: small,
});
const rounds = fc.array(fc.record({ deferred: fc.boolean(), operations: fc.array(operation, { maxLength: 8 }) }), {
  minLength: 4,
  maxLength: 12,
});
const few = fc.oneof({ arbitrary: fc.constant([]), weight: 2 }, fc.array(typeIndex, { maxLength: 2 }));
const terms = fc.array(fc.record({ type: typeIndex, isOptional: fc.boolean() }), { maxLength: 5 });
const specs = fc.array(fc.record({ terms, having: few, without: few, added: few, changed: few }), {
  minLength: 6,
  maxLength: 6,
});

const ALL = [...TYPES, ChildOf];
const typed = (items) => items.map((item) => ({ ...item, type: TYPES[item.type] }));
const values = (given) => given.map(({ type, input, isPatch }) => (isPatch ? type.patch(input) : type(input)));
const byId = (rows) => rows.toSorted((a, b) => a[0] - b[0]);
const sorted = (ids) => ids.toSorted((a, b) => a - b);
const copy = (view) => view && { n: view.n, at: { x: view.at.x, y: view.at.y }, tag: view.tag, list: [...view.list] };

/** A real world and a model, which are given the same operations. */
class Pair {
  world = new World();
  model = new Model();
  commands = new Commands(this.world);
  everUsed = new Set();
  kept = [];
  hookCalls = [];

  constructor(withHooks) {
    if (!withHooks) return;
    for (const type of ALL) {
      const note = (moment) => (id) => this.hookCalls.push([moment, type.name, id, this.world.has(id, type)].join());
      this.world.onAdd(type, note('add'));
      this.world.onRemove(type, note('remove'));
    }
  }

  perform({ kind, who, other, type: typeAt, gifts, n }, deferred) {
    const { world, model } = this;
    const ids = [...model.entities.keys()];
    const [id, otherId, type, given] = [ids[who % ids.length], ids[other % ids.length], TYPES[typeAt], typed(gifts)];
    const target = deferred ? this.commands : world;
    const parent = kind === 'spawn' || (kind === 'batch' && n < 0) ? undefined : otherId;
    const spawnArguments = [...values(given), ...(parent === undefined ? [] : [ChildOf(parent)])];
    const born = (spawned) => {
      same(this.everUsed.has(spawned), false);
      this.everUsed.add(spawned);
      model.spawn(spawned, given, parent);
    };
    if (kind === 'spawn' || kind === 'spawnChild') return born(target.spawn(...spawnArguments));
    if (kind === 'batch') return target.spawnBatch(Math.abs(n), ...spawnArguments).forEach(born);
    if (id === undefined) return;
    if (kind === 'insert') {
      target[n < 0 ? 'insertOrSpawn' : 'insert'](id, ...values(given));
      model.insert(id, given);
    } else if (kind === 'remove' || kind === 'detach') {
      target.remove(id, kind === 'remove' ? type : ChildOf);
      model.remove(id, kind === 'remove' ? type : ChildOf);
    } else if (kind === 'despawn') {
      target.despawn(id);
      model.despawn(id);
    } else if (kind === 'attach' && !model.treeOf(id).includes(otherId)) {
      target.insert(id, ChildOf(otherId));
      model.attach(id, otherId);
    } else if (!deferred) this.#performAtOnce(kind, id, otherId, type, given, n, who);
  }

  #performAtOnce(kind, id, otherId, type, given, n, who) {
    const { world, model } = this;
    if (kind === 'attach')
      throws(() => world.insert(id, ...values(given), ChildOf(otherId)), { code: 'hierarchy-cycle' });
    if (kind === 'reserve') world.reserve(who, ...values(given));
    if (kind === 'revive' || kind === 'claim') {
      const gone = [...this.everUsed].filter((used) => !model.entities.has(used));
      const wanted = kind === 'claim' ? 1 + (who % 60) : gone[who % gone.length];
      if (wanted === undefined || model.entities.has(wanted)) return;
      // Ids that are equal in their low 24 bits share a place.
      if ([...model.entities.keys()].some((alive) => (alive - wanted) % 2 ** 24 === 0)) {
        throws(() => world.insertOrSpawn(wanted, ...values(given)), { code: 'id-taken' });
        return;
      }
      world.insertOrSpawn(wanted, ...values(given));
      model.spawn(wanted, given);
      this.everUsed.add(wanted);
    }
    if (!model.entities.get(id).parts.has(type)) return;
    const move = (value) => {
      value.at.y = n;
      value.tag = `moved ${n}`;
    };
    if (kind === 'write') {
      const view = world.get(id, type);
      this.kept.push({ id, type, view, at: view.at });
      move(view);
    }
    if (kind === 'writeInLoop') world.query(query(type)).each((view, entity) => entity === id && move(view));
    if (kind === 'write' || kind === 'writeInLoop') model.write(id, type, move);
    if (kind === 'push') {
      world.get(id, type).list.push(n);
      world.markChanged(id, type);
      model.write(id, type, (value) => value.list.push(n));
    }
  }

  checkEntities() {
    const { world, model } = this;
    for (const id of this.everUsed) {
      const expected = model.entities.get(id);
      same(world.isAlive(id), expected !== undefined);
      if (!expected) continue;
      const actual = world.componentsOf(id).map((type) => [type.name, world.read(id, type)]);
      const wanted = [...expected.parts].map(([type, { value }]) => [type.name, value]);
      same(Object.fromEntries(actual), Object.fromEntries(wanted));
      same(world.childrenOf(id), expected.children);
      same(world.descendantsOf(id), model.treeOf(id).slice(1));
    }
    for (const { id, type, view, at } of this.kept) {
      const expected = model.entities.get(id)?.parts.get(type)?.value;
      if (expected) same([copy(view), at.y], [expected, expected.at.y]);
      else throws(() => at.y, { code: model.entities.has(id) ? 'missing-component' : 'stale-entity' });
    }
  }

  /** A system that compares each way of asking one query with the model. */
  watcher(drawn) {
    const spec = { terms: typed(drawn.terms) };
    for (const key of ['having', 'without', 'added', 'changed']) spec[key] = drawn[key].map((i) => TYPES[i]);
    let definition = query(...spec.terms.map(({ type, isOptional }) => (isOptional ? optional(type) : type)))
      .with(...spec.having)
      .without(...spec.without);
    if (spec.added.length > 0) definition = definition.added(...spec.added);
    if (spec.changed.length > 0) definition = definition.changed(...spec.changed);
    const named = [spec.terms.map(({ type }) => type), spec.having, spec.without, spec.added, spec.changed].flat();

    return system({ found: definition }, ({ found }) => {
      const expected = byId(this.model.select(spec));
      const ids = expected.map(([id]) => id);
      const rows = [];
      found.each((...args) => rows.push([args.pop(), ...args.map(copy)]));
      same(byId(rows), expected);
      same([found.count, sorted(found.entities())], [ids.length, ids]);
      same(ids.includes(found.first()?.at(-1)), ids.length > 0);
      same(
        byId([...this.everUsed].flatMap((id) => (found.find(id) ? [[id, ...found.find(id).map(copy)]] : []))),
        expected,
      );
      if (named.some((type) => type.storage === 'sparse')) return;
      const raw = [];
      found.columns((...columns) => {
        const table = columns.pop();
        const yAt = (row) => (column, i) => column?.numbers[row * column.stride + offsetOf(spec.terms[i].type, 'at.y')];
        for (let row = 0; row < table.count; row++) {
          if (table.passes(row)) raw.push([table.entityAt(row), ...columns.map(yAt(row))]);
        }
      });
      same(
        byId(raw),
        expected.map(([id, ...parts]) => [id, ...parts.map((value) => value?.at.y)]),
      );
    });
  }

  /** Systems that compare what `removed` gives with the model. */
  removalWatchers() {
    return ALL.map((type) =>
      system({ lost: removed(type) }, ({ lost }) => {
        const due = this.model.hookCalls.filter(([moment, of]) => moment === 'remove' && of === type);
        same(sorted(lost), sorted(due.map(([, , id]) => id)));
      }),
    );
  }
}

test.each([
  ['without', false],
  ['with', true],
])('a world %s hooks agrees with a naive model', (_, withHooks) => {
  const property = fc.property(specs, rounds, (specs, rounds) => {
    const pair = new Pair(withHooks);
    const { world, model } = pair;
    const watchers = [...specs.map((spec) => pair.watcher(spec)), ...(withHooks ? pair.removalWatchers() : [])];
    for (const { deferred, operations } of [{ deferred: false, operations: [] }, ...rounds]) {
      for (const operation of operations) pair.perform(operation, deferred);
      pair.commands.apply();
      pair.checkEntities();
      for (const watcher of watchers) world.run(watcher);
      const due = model.hookCalls.splice(0).map(([moment, type, id]) => [moment, type.name, id, true].join());
      if (withHooks) same(pair.hookCalls.splice(0).sort(), due.sort());
      model.moment++;
      world.endFrame();
    }
  });
  fc.assert(property, { seed: withHooks ? 31 : 32, numRuns: 70 });
});
