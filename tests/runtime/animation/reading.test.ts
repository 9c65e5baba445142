import { AnimationClips, AnimationPlayer, createApp, MorphWeights, Name, Skin } from 'spawnwright';
import { expect, test } from 'vitest';
import { readBevyRegistry } from '../../../runtime/importers/bevy/registry.ts';
import { glb } from '../../support/gltf.ts';
import { CLIPS } from '../../support/rigged.ts';
import { stage } from './stage.ts';

test.each(['Shoulder', '..', '.', 'a/b', 'Arm#2', 'back\\', 'Arm', 'Hat_components'])(
  'a skin finds its own joints when they and a decoy are named %s',
  async (name) => {
    const edit = (document, node) => {
      const [scene, shoulder, elbow] = [document.getRoot().getDefaultScene(), node('Shoulder'), node('Elbow')];
      node('Hand').dispose();
      node('Arm').getMesh().addPrimitive(node('Arm').getMesh().listPrimitives()[0].clone());
      scene.removeChild(shoulder).addChild(document.createNode(name)).addChild(shoulder.setName(name));
      elbow.setName(name);
    };
    const { world, spawn, node } = await stage({ edit });
    await spawn('Rig.glb');
    const root = await spawn('Rig.glb');
    const shoulder = world.childrenOf(root).at(-1);
    for (const primitive of ['Primitive0', 'Primitive1']) {
      const joints = [shoulder, ...world.childrenOf(shoulder)];
      expect(world.read(node(root, primitive), Skin)).toEqual({ asset: 'Rig.glb#Skin0', joints });
    }
  },
);

test('a joint outside the scene is a warning, and keeps its place in the list', async () => {
  const edit = (document, node) => node('Arm').getSkin().addJoint(document.createNode('Lost'));
  const { world, diagnostics, node } = await stage({ edit });
  expect(diagnostics).toMatchObject([{ code: 'missing-joint', severity: 'warning', node: 'Arm' }]);
  const { joints } = world.read(node(world.spawn('Rig.glb'), 'Arm'), Skin);
  expect(joints.map((joint) => joint && world.read(joint, Name))).toEqual(['Shoulder', 'Elbow', null]);
});

test("morph weights are the node's, or else the mesh's", async () => {
  const edit = (document, node) => {
    const mesh = node('Blob').getMesh().setWeights([0.5, 0]);
    document
      .getRoot()
      .getDefaultScene()
      .addChild(document.createNode('Twin').setMesh(mesh).setWeights([0, 1]));
  };
  const { world, spawn, node } = await stage({ edit });
  const root = await spawn('Rig.glb');
  expect(world.read(node(root, 'Blob'), MorphWeights)).toEqual({ weights: [0.5, 0], names: ['Tall', 'Wide'] });
  expect(world.read(node(root, 'Twin'), MorphWeights).weights).toEqual([0, 1]);
});

test('unnamed and repeated clips get names', async () => {
  const { world, spawn } = await stage({ clips: ['Walk', '', 'Walk', '__proto__'].map((name) => [name, CLIPS[0][1]]) });
  const clips = world.read(await spawn('Rig.glb'), AnimationClips);
  expect([...clips.keys()]).toEqual(['Walk', 'Animation1', 'Walk#2', '__proto__']);
  expect(clips.get('Walk#2')).toMatchObject({ asset: 'Rig.glb#Animation2', duration: 1 });
});

test('an animation that refers to what the file lacks is reported with the file', async () => {
  const animations = [{ channels: [{ sampler: 3, target: { node: 0, path: 'scale' } }], samplers: [] }];
  const { diagnostics } = await stage({}, { 'Bad.glb': glb({ nodes: [{ name: 'A' }], animations }) });
  expect(diagnostics).toMatchObject([
    { file: 'Bad.glb', message: expect.stringContaining('animations[0].channels[0].sampler') },
  ]);
});

test('infos of what is no clip and empty markers, as Blenvy writes them, pass without a word', async () => {
  const range =
    'frame_start: 1.0, frame_end: 1.0, frames_length: 0.0, frame_start_override: 0.0, frame_end_override: 0.0';
  const edit = (_, node) => {
    node('Crate').setExtras({
      AnimationInfos: `(animations: [(name: "[Action Stash]", ${range}), (name: "Lift", ${range})])`,
      AnimationMarkers: '( {"[Action Stash]":{}, "Lift":{}, } )',
    });
    node('Blob').setExtras({ AnimationInfos: '(animations: [])', AnimationMarkers: '({})' });
  };
  const { world, spawn } = await stage({ edit });
  expect(world.read(await spawn('Rig.glb'), AnimationClips).get('Lift')).toMatchObject({ frameRate: 24 });
});

test("the types in a Bevy game's registry do not hide the built-in ones", () => {
  const { registry } = createApp();
  const type = { isComponent: true, typeInfo: 'Struct', properties: {} };
  const $defs = { 'bevy_animation::AnimationPlayer': type, 'bevy_render::mesh::morph::MorphWeights': type };
  readBevyRegistry({ $defs }, registry);
  expect([registry.get('AnimationPlayer'), registry.get('MorphWeights')]).toEqual([AnimationPlayer, MorphWeights]);
});
