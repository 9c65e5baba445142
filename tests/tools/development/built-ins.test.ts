import {
  type App,
  Camera2d,
  Camera3d,
  CameraFollow,
  ChildOf,
  component,
  InputMap,
  Mesh3d,
  Name,
  query,
  resource,
  SoundListener,
  Sprite,
  StandardMaterial,
  system,
  Text,
  Transform,
  t,
  UiBar,
  UiButton,
  UiText,
  Update,
  Visibility,
  type World,
} from 'spawnwright';
import { physics, Velocity } from 'spawnwright/physics';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { folder } from '../../support/folder.ts';
import { gltf } from '../../support/gltf.ts';

const Run = resource('Run', { score: t.number() });
const Rock = component('Rock');

const PROTOTYPES = `
- { name: Red, components: { StandardMaterial: { baseColor: red } } }
- { name: Boulder, templates: [Red], components: { Rock: } }
- { name: Ghost, components: { Mesh3d: , StandardMaterial: { baseColor: "#ffffff80" } } }`;

const LEVEL = gltf({ extras: { BlenderToneMapping: 'Filmic', BlenderColorGrading: '(exposure: 0.0, gamma: 1.0)' } });

/** The warnings of a second's play after `act`. */
async function warningsOf(act: (world: World) => unknown, ...plugins: ((app: App) => void)[]) {
  const giveMeshes = system({ rocks: query().with(Rock).without(Mesh3d) }, ({ rocks, commands }) => {
    for (const rock of rocks.entities()) commands.insert(rock, Mesh3d);
  });
  const game = testGame(
    (app) =>
      void app
        .register(Run, Rock)
        .addSystems(Update, { giveMeshes })
        .addPlugins(...plugins),
    { root: folder({ 'a.yaml': PROTOTYPES, 'Level.gltf': LEVEL }) },
  );
  const warnings: string[] = [];
  game.world.onWarning = (message) => warnings.push(message);
  act(game.world);
  await game.ready();
  game.advance(60);
  return warnings;
}

test.each<[RegExp, (world: World) => unknown]>([
  [/^The StandardMaterial of "Red" has no effect, since the entity has no Mesh3d/, (w) => w.spawnBatch(2000, 'Red')],
  [/^StandardMaterial.ior of an unnamed entity/, (w) => w.spawn(Mesh3d, StandardMaterial({ ior: 2 }))],
  [/^The Text of "Sign" .* drawn in 3D. Use a UiText/, (w) => [w.spawn(Camera3d), w.spawn(Text, Name('Sign'))]],
  [/^The Mesh3d .* drawn in 2D/, (w) => [w.spawn(Camera2d), w.spawn(Mesh3d)]],
  [/^The CameraFollow .* is for a Camera2d/, (w) => w.spawn(Camera3d, CameraFollow)],
  [/"Goal" has no Transform/, (w) => w.spawn(Camera2d, CameraFollow({ target: w.spawn(Name('Goal')) }))],
  [
    /moves along with it/,
    (w) => {
      const target = w.spawn(Transform);
      w.insert(target, ChildOf(w.spawn(Camera2d, CameraFollow({ target }))));
    },
  ],
  [/action "jump", which the InputMap lacks/, (w) => w.spawn(UiButton({ action: 'jump' }))],
  [/^The UiText .* nothing of Run/, (w) => w.spawn(UiText({ format: '{{Score}} {Run.score:1}' }))],
  [/^The UiBar .* nothing of Run/, (w) => w.spawn(UiBar({ from: 'Run.score' }))],
  [/SoundListener of "B" .* "A" has one too/, (w) => ['A', 'B'].map((name) => w.spawn(SoundListener, Name(name)))],
  [/holds NaN/, (w) => w.spawn(Transform({ translation: [Number.NaN, 0, 0] }))],
])('testGame warns once: %s', async (pattern, act) => {
  expect(await warningsOf(act)).toEqual([expect.stringMatching(pattern)]);
});

test('the types of a plugin are checked too', async () => {
  expect(await warningsOf((w) => w.spawn(Velocity), physics)).toEqual([expect.stringContaining('no RigidBody')]);
});

test.each<[string, (world: World) => unknown]>([
  ['a system adds the companion', (w) => w.spawn('Boulder')],
  ['a mixin is applied to an entity that has it', (w) => w.insert(w.spawn(Mesh3d), 'Red')],
  ['the value is from a file, where check has its say', (w) => w.spawn('Ghost')],
  ['the entity is gone at once', (w) => w.despawn(w.spawn('Red'))],
  ['there are cameras of both kinds', (w) => [Camera2d, Camera3d, Sprite, Mesh3d].map((type) => w.spawn(type))],
  ['a hidden widget waits for its resource', (w) => w.spawn(UiBar({ from: 'Run.score' }), Visibility('Hidden'))],
  ['code makes the action', (w) => [w.insertResource(InputMap({ jump: {} })), w.spawn(UiButton({ action: 'jump' }))]],
])('testGame is silent when %s', async (_, act) => {
  expect(await warningsOf(act)).toEqual([]);
});

test("a level without a camera gets no warning for the exporter's camera effects", async () => {
  expect(await warningsOf((world) => world.spawn('Level.gltf'))).toEqual([]);
});
