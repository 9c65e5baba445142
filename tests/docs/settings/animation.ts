import { CLIPS, riggedGlb } from '../../support/rigged.ts';

const Speed = component('Speed', t.number());
const [, bend] = CLIPS.find(([name]) => name === 'Bend')!;

export const setting: Setting = {
  page: 'docs/animation.md',
  files: { 'blueprints/Fox.glb': await riggedGlb({ clips: ['Walk', 'Run', 'Survey'].map((name) => [name, bend]) }) },
};

test('a fast fox runs', () => {
  const { world } = start(setting);
  const foxes = [1, 5].map((speed) => world.spawn('Fox', Speed(speed)));
  // example: const gait
  world.run(gait);
  expect(foxes.map((fox) => world.get(fox, AnimationPlayer).clip)).toEqual(['Walk', 'Run']);
});

test('durations are there at once, and poses after a wait', async () => {
  const { app, world } = start(setting);
  const fox = world.spawn('Fox');
  // example: .duration
  expect(seconds).toBe(1);
  // example: .ready()
  app.update(0.25);
  const elbow = world.descendantsOf(fox).find((entity) => world.read(entity, Name) === 'Elbow')!;
  expect(world.get(elbow, Transform).rotation.z).toBeGreaterThan(0);
});

test('markers are reached in order', () => {
  const play = start(setting);
  const reached: string[] = [];
  play.world.observe(AnimationMarkerReached, ({ marker }) => reached.push(marker));
  play.world.spawn('Noisy Fox');
  play.advance(55);
  expect(reached).toEqual(['Step', 'Sniff', 'Step']);
});

test('one clip follows another', () => {
  const play = start(setting);
  const { world } = play;
  const fox = world.spawn('Fox', AnimationPlayer.patch({ repeat: false }));
  // example: world.observe(AnimationFinished
  play.advance(70);
  expect(world.get(fox, AnimationPlayer).clip).toBe('Survey');
});

test('a system turns a bone on top of its clip', async () => {
  const play = start(setting);
  const { app, world } = play;
  world.spawn('Fox');
  const lookAtPlayer = system(() => {
    world.get(play.named('Elbow'), Transform).rotation = rotationFromDegrees([0, 0, -90]);
  });
  // example: { lookAtPlayer }
  await play.ready();
  play.advance(10);
  expect(world.get(play.named('Hand'), GlobalTransform).translation.x).toBeCloseTo(1);
});
