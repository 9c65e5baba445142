import { loadPrototypes } from 'spawnwright/loader';
import { glb } from '../../support/gltf.ts';
import { logged } from '../stage.ts';

const model = glb({ nodes: [{ name: 'Part', mesh: {} }] });

export const setting: Setting = { page: 'docs/assets.md', files: { 'levels/Crypt.glb': model } };

test('a level is waited for, and greeted', async () => {
  const { app, world } = start(setting);
  const log = logged();
  const frames = setInterval(() => app.update());
  onTestFinished(() => clearInterval(frames));
  // example: const crypt
  app.update();
  expect(world.getResource(Readiness).progressOf(crypt)).toBe(1);
  expect(log).toEqual([['levels/Crypt.glb is here']]);
});

test("a mod's prototype finds the mod's blueprint", () => {
  const { app, world } = start(setting);
  const [text, bytes] = ['{ name: Hat, template: blueprints/Cap.glb }', model];
  // example: addSource('mods'
  const [part] = world.childrenOf(world.spawn('Hat'));
  expect(world.read(part!, InBlueprint)).toBe('mods://blueprints/Cap.glb');
});
