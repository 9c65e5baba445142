// A save or a request that is refused leaves the world as it was; after one that is taken, the game runs and saves.
import { Levels, query, Saves } from 'spawnwright';
import { Remote, remote } from 'spawnwright/remote';
import { expect, test } from 'vitest';
import { FORMAT_1, opened } from '../frozen/stored.ts';
import { readText } from '../support/index.ts';
import { ACCIDENT, campaign, expectRefusal, mutateData, mutateJson } from './mutate.ts';

const SAVE = readText(FORMAT_1, 'save.json');

/** The frozen game, under way. `state` is all that a save would hold, and the ids of what is alive. */
async function underWay() {
  const { play, world } = opened();
  world.onWarning = (message) => expect(message).not.toMatch(ACCIDENT);
  const saves = world.getResource(Saves);
  const state = () => ({
    ...JSON.parse(saves.serialize()),
    savedAt: null,
    alive: world.query(query()).entities(),
  });
  const goOn = async () => {
    await play.ready().catch(expectRefusal);
    play.advance(2);
    saves.restore(saves.serialize());
  };
  play.app.addPlugins(remote);
  await play.ready();
  return { play, world, saves, state, goOn };
}

test('mutated saves', async () => {
  let game: Awaited<ReturnType<typeof underWay>> | undefined;
  await campaign(1000, async (random) => {
    // A fault leaves no game behind, so that the next mutant is not blamed for it.
    const current = game ?? (await underWay());
    game = undefined;
    const { saves, state, goOn } = current;
    saves.restore(SAVE);
    const before = state();
    let isTaken = true;
    try {
      saves.restore(mutateJson(SAVE, random));
    } catch (error) {
      expectRefusal(error);
      expect(state()).toEqual(before);
      isTaken = false;
    }
    if (isTaken) await goOn();
    game = current;
    return isTaken;
  });
});

const requests = (entity: number, other: number) => {
  const components = {
    Transform: { translation: [1, 2, 3], rotation: [0, 0, 0, 1], scale: [1, 1, 1] },
    Quirks: { tint: '#ff8800', gait: { Hop: 2 }, pair: [3, 'three'], notes: { any: [1] } },
    Nest: { lays: 'Imp', every: { duration: 2, mode: 'Repeating' } },
    Lever: { opens: other },
    Collider: { Cuboid: [1, 1, 1] },
    RigidBody: 'Dynamic',
    ChildOf: other,
  };
  return Object.entries({
    'world.get_components': { entity, components: ['Transform', 'Name'], strict: true },
    'world.query': {
      data: { components: ['Name'], option: ['Health'], has: ['Loot'] },
      filter: { without: ['Lever'] },
    },
    'world.list_components': { entity },
    'world.spawn_entity': { components },
    'world.insert_components': { entity, components },
    'world.remove_components': { entity, components: ['Transform', 'ChildOf'] },
    'world.mutate_components': { entity, component: 'Transform', path: 'translation.y', value: 2 },
    'world.reparent_entities': { entities: [entity], parent: other },
    'world.despawn_entity': { entity },
    'world.get_resources': { resource: 'Score' },
    'world.insert_resources': { resource: 'Score', value: { points: 1, leader: other } },
    'world.mutate_resources': { resource: 'Score', path: 'points', value: 3 },
    'world.remove_resources': { resource: 'Score' },
    'registry.schema': { with_crates: ['game'], type_limit: { with: ['Component'] } },
    'spawnwright.spawn_prototype': { prototype: 'Imp', components, parent: other },
    'spawnwright.list_entities': { expanded: [entity], search: 'Imp', offset: 0, limit: 5, reveal: other },
  }).map(([method, params]) => ({ jsonrpc: '2.0', id: 1, method, params }));
};

test('mutated requests', async () => {
  let game: Awaited<ReturnType<typeof underWay>> | undefined;
  await campaign(1000, async (random) => {
    const current = game ?? (await underWay());
    game = undefined;
    const { world, saves, state, goOn } = current;
    saves.restore(SAVE);
    const before = state();
    const parts = world.descendantsOf(world.getResource(Levels).root);
    const request = random.pick(requests(random.pick(parts), random.pick(parts)));
    const mailbox = world.getResource(Remote);
    const answer = mailbox.call(JSON.parse(JSON.stringify(mutateData(request, random))));
    // Without a frame, so that whatever changes is the request's doing.
    mailbox.work(false);
    const { error } = await answer;
    if (error) {
      if (error.code === -32603 || ACCIDENT.test(error.message)) throw new Error(error.message);
      expect(state()).toEqual(before);
    } else await goOn();
    game = current;
    return !error;
  });
});
