import { Assets, createApp, Levels, Mesh3d, query, StandardMaterial } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { expect, test } from 'vitest';
import { glb, gltf, instance } from '../../support/gltf.ts';

test("a mod's level finds its blueprints and material library, whose side files need not be listed", () => {
  const app = createApp();
  const { world } = app;
  world.getResource(Assets).addSource('mods', async () => new Uint8Array());
  const { report } = loadPrototypes(app, {
    'mods://blueprints/Cap.gltf': gltf({
      nodes: [{ mesh: {}, extras: { MaterialInfos: '([(name: "Red", path: "materials/Red.glb")])' } }],
      buffers: [{ uri: 'Cap.bin', byteLength: 36 }],
    }),
    'mods://materials/Red.glb': glb({
      materials: [{ name: 'Red', pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
      textures: [{ source: 0 }],
      images: [{ uri: 'red.png' }],
    }),
    'mods://levels/Shop.glb': glb({ nodes: [{ extras: { BlueprintName: 'Cap' } }] }),
    'mods://levels/Shop_dynamic.glb': glb({ nodes: [instance('Cap', 'blueprints/Cap.gltf')] }),
  });
  expect(report).toBe('');
  world.getResource(Levels).load('mods://levels/Shop.glb');
  const caps = world.query(query().with(Mesh3d)).entities();
  expect(caps.map((cap) => [world.read(cap, Mesh3d), world.read(cap, StandardMaterial).baseColorTexture])).toEqual(
    Array(2).fill([{ Gltf: 'mods://blueprints/Cap.gltf#Mesh0/Primitive0' }, 'mods://materials/Red.glb#Texture0']),
  );
});

test("a mod's blueprint uses a material library of the game", () => {
  const app = createApp();
  const { world } = app;
  world.getResource(Assets).addSource('mods', async () => new Uint8Array());
  loadPrototypes(app, {
    'materials/Gold.glb': glb({ materials: [{ name: 'Gold', pbrMetallicRoughness: { metallicFactor: 0.75 } }] }),
  });
  const extras = { MaterialInfos: '([(name: "Gold", path: "materials/Gold.glb")])' };
  expect(loadPrototypes(app, { 'mods://Crown.glb': glb({ nodes: [{ mesh: {}, extras }] }) }).report).toBe('');
  const [mesh] = world.childrenOf(world.spawn('mods://Crown.glb'));
  expect(world.read(mesh, StandardMaterial).metallic).toBe(0.75);
});
