// The tests of `drawWith`'s object form, which both renderers must pass unchanged.
import { component, createApp, Prototypes, Transform, t } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { expect, test } from 'vitest';
import type { Tab } from './site.ts';

/** What differs between the renderers. The functions in `node` run in the page. */
interface Renderer {
  tab(): Tab;
  node: {
    /** Creates a white square that covers the middle of the canvas at a scale of 1. */
    create(kit): unknown;
    scale(node, size: number): void;
    isDestroyed(node): boolean;
  };
  /** The colour in the middle of the canvas. */
  middle(): Promise<number[]>;
}

const [BLACK, WHITE] = [Array(3).fill(0), Array(3).fill(255)];

/** What the dev server sends to a running game when the prototype's file is saved. */
function bundleOf(size: number) {
  const app = createApp((game) =>
    game.register(component('Tile', { size: t.number(), fails: t.string() }, { requires: [Transform] })),
  );
  expect(loadPrototypes(app, { 'Floor.yaml': `components: { Tile: { size: ${size} } }` }).ok).toBe(true);
  return { definitions: [app.world.getResource(Prototypes).definitionOf('Floor')] };
}

export function testDrawCallbacks({ tab, node, middle }: Renderer): void {
  /** Runs `action`, draws a frame, and returns the callbacks that were called. */
  const calls = async (action, argument?: unknown) => {
    await tab().run(action, argument);
    return tab().run((kit) => {
      kit.app.update(0);
      return kit.calls.splice(0);
    });
  };
  const set = (value) => calls((kit, to) => kit.world.insert(kit.tile, kit.Tile(to)), value);
  const undestroyed = () => tab().run((kit) => kit.built.filter((built) => !kit.node.isDestroyed(built)).length);

  async function start(): Promise<void> {
    await tab().page.evaluate(`kit.node = { ${Object.entries(node).map(([name, code]) => `${name}: ${code}`)} }; 0`);
    await tab().run((kit) => {
      Object.assign(kit, { calls: [], built: [] });
      if (kit.Tile) return;
      kit.Tile = kit.component('Tile', { size: kit.t.number(), fails: kit.t.string() }, { requires: [kit.Transform] });
      const call = (name, built, fails, entity) => {
        kit.calls.push(`${name} ${kit.built.indexOf(built)}${entity === kit.tile ? '' : ' of another'}`);
        if (fails === name) throw new Error('Out of paint.');
      };
      const plugin = kit.drawWith(kit.Tile, {
        build({ size, fails }, ...rest) {
          if (fails === 'build') throw new Error('Out of paint.');
          if (fails === 'return') return undefined;
          const built = Object.assign(kit.node.create(kit), { fails });
          kit.built.push(built);
          kit.node.scale(built, size);
          call('build', built, fails, rest.at(-1));
          return built;
        },
        update(built, { size, fails }, entity) {
          call('update', built, fails, entity);
          if (size > 1) return false;
          kit.node.scale(built, size);
        },
        dispose: (built, entity) => call(kit.node.isDestroyed(built) ? 'late' : 'dispose', built, built.fails, entity),
      });
      kit.app.register(kit.Tile).addPlugins(plugin);
    });
  }

  test('drawWith updates a node in place, also on live reload, and disposes of each node once', async () => {
    await start();
    const install = (size) =>
      calls((kit, bundle) => kit.world.getResource(kit.Prototypes).install(bundle), bundleOf(size));
    await install(0);
    expect(await calls((kit) => (kit.tile = kit.world.spawn('Floor')))).toEqual(['build 0']);
    expect(await middle()).toEqual(BLACK);
    expect(await install(1)).toEqual(['update 0']);
    expect(await middle()).toEqual(WHITE);
    expect(await calls((kit) => kit.world.insert(kit.tile, kit.Transform({ scale: 2 })))).toEqual([]);
    expect(await set({ size: 2 })).toEqual(['update 0', 'dispose 0', 'build 1']);
    const replace = (kit) => {
      kit.world.remove(kit.tile, kit.Tile);
      kit.world.insert(kit.tile, kit.Tile({ size: 1 }));
    };
    expect(await calls(replace)).toEqual(['update 1']);
    expect(await calls((kit) => kit.world.remove(kit.tile, kit.Tile))).toEqual(['dispose 1']);
    expect(await middle()).toEqual(BLACK);
    expect(await set({ size: 1 })).toEqual(['build 2']);
    expect(await calls((kit) => kit.world.despawn(kit.tile))).toEqual(['dispose 2']);
    expect(await undestroyed()).toBe(0);
  });

  test('a callback of drawWith that throws is reported, leaks nothing and leaves the others drawn', async () => {
    await start();
    const spawnBoth = (kit) => {
      kit.tile = kit.world.spawn(kit.Name('Bad'), kit.Tile({ fails: 'build' }));
      kit.other = kit.world.spawn(kit.Tile({ size: 1 }));
    };
    expect(await calls(spawnBoth)).toEqual(['build 0 of another']);
    expect(await middle()).toEqual(WHITE);
    expect(await set({ fails: 'build' })).toEqual([]);
    expect(await set({})).toEqual(['build 1']);
    expect(await set({ fails: 'update' })).toEqual(['update 1', 'dispose 1', 'build 2']);
    expect(await set({ size: 2, fails: 'return' })).toEqual(['update 2', 'dispose 2']);
    expect(await set({ fails: 'dispose' })).toEqual(['build 3']);
    const despawnBoth = (kit) => [kit.tile, kit.other].map((entity) => kit.world.despawn(entity));
    expect(await calls(despawnBoth)).toEqual(['dispose 3', 'dispose 0 of another']);
    expect([await undestroyed(), await tab().state()]).toEqual([0, 'running']);
    const entity = `entity ${await tab().run((kit) => kit.tile)}`;
    expect(tab().errors.splice(0)).toEqual([
      `The build callback of drawWith(Tile) failed on ${entity} "Bad": Out of paint.`,
      `The update callback of drawWith(Tile) failed on ${entity} "Bad": Out of paint.`,
      expect.stringContaining(`The build callback of drawWith(Tile) failed on ${entity} "Bad": It must return a`),
      `The dispose callback of drawWith(Tile) failed on ${entity}: Out of paint.`,
    ]);
  });

  test('drawWith refuses an object without build, and an error in a bare function fails the frame', async () => {
    await expect(tab().run((kit) => kit.drawWith(kit.Transform, {}))).rejects.toThrow('"build" is not a function');
    const drawBroken = (kit) => {
      const Broken = kit.component('Broken', {}, { requires: [kit.Transform] });
      kit.app.addPlugins(kit.drawWith(Broken, () => JSON.parse('')));
      const entity = kit.world.spawn(Broken);
      try {
        kit.app.update(0);
      } finally {
        kit.world.despawn(entity);
      }
    };
    await expect(tab().run(drawBroken)).rejects.toThrow(/drawWith\(Broken\) failed on entity \d+: /);
  });
}
