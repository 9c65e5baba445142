import { AnimationClips, AnimationMarkerReached, AnimationPlayer } from 'spawnwright';
import { expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';
import { stage } from './stage.ts';

test("Blenvy's frames become times, and YAML adds markers beside them", async () => {
  // Blender's frames 10 to 40 at 30 a second.
  const clips = [['Walk', [{ node: 'Crate', path: 'translation', times: [1 / 3, 4 / 3], values: [0, 0, 0, 1, 0, 0] }]]];
  const edit = (_, node) =>
    node('Crate').setExtras({
      AnimationInfos: '(animations: [(name: "Walk", frame_start: 10.0, frame_end: 40.0, frames_length: 30.0)])',
      AnimationMarkers: '({"Walk": {15: ["Step"], 40: ["Step", "Done"]}})',
    });
  const yaml = `
template: Rig.glb
components:
  AnimationPlayer: { clip: Walk, repeat: false }
  AnimationClips: { Walk: { markers: { Shout: { seconds: [0.1], frames: [30] } } } }`;
  const { world, log, spawn, run } = await stage({ clips, edit }, { 'A.yaml': yaml });
  const root = await spawn('A');
  const seen = [];
  world.observe(AnimationMarkerReached, (event) => seen.push(event), root);
  run(2);
  expect(log.sent).toEqual(['Shout', 'Step', 'Shout', 'Step', 'Done', 'Walk finished']);
  expect(log.triggered).toEqual(log.sent);
  expect(seen[1]).toEqual({ entity: root, clip: 'Walk', marker: 'Step', frame: 15, time: 0.5 });
});

test('markers are never skipped nor doubled', async () => {
  const { app, world, log } = await stage();
  let total = 0;
  for (let seed = 0; seed < 300; seed++) {
    const { below, pick, some } = dice(seed);
    const [length, rate, repeat] = [1 + below(9), pick([24, 30, 60]), below(4) > 0];
    const marked = some(Array.from({ length: length + 1 }, (_, frame) => frame));
    const markers = Object.fromEntries(marked.map((frame) => [frame, { frames: [frame] }]));
    const clip = { asset: 'Rig.glb#Animation0', duration: length / rate, frameRate: rate, markers };
    const entity = world.spawn(AnimationClips({ A: clip }), AnimationPlayer({ clip: 'A', repeat }));
    const player = world.get(entity, AnimationPlayer);

    // The model walks in halves of a frame, and notes each place that it sets foot on.
    const expected = [];
    const visit = (place) => {
      at = place;
      if (marked.includes(place / 2)) expected.push(String(place / 2));
    };
    let at = 0;
    let start = 0;
    for (let step = 0; step < 25; step++) {
      const halves = pick([1, 1, 2, 3, length * 2, 1 + below(60)]);
      const way = below(4) === 0 ? -1 : 1;
      const sought = below(8) === 0 ? below(length * 2 + 1) : at;
      if (sought !== at && step > 0) {
        start = sought;
        player.time = sought / 2 / rate;
      }
      if (start !== undefined) visit(start === 0 && way < 0 ? length * 2 : start);
      start = undefined;
      for (let i = 0; i < halves; i++) {
        const isAtEnd = at === (way > 0 ? length * 2 : 0);
        if (isAtEnd && !repeat) break;
        if (isAtEnd) visit(length * 2 - at);
        visit(at + way);
      }
      player.speed = (way * halves * 10) / 2 / rate;
      app.update(0.1);
      expect(player.time, `seed ${seed}`).toBeCloseTo(at / 2 / rate, 5);
    }
    expect(
      log.triggered.splice(0).filter((name) => name !== 'A finished'),
      `seed ${seed}`,
    ).toEqual(expected);
    total += expected.length;
    world.despawn(entity);
  }
  expect(total).toBeGreaterThan(5000);
});

test('neither an absurd speed nor a clip of no length hangs', async () => {
  const { app, world, log } = await stage();
  const clip = (duration) => ({ asset: 'Rig.glb#Animation0', duration, markers: { Tick: { seconds: [0] } } });
  const clips = AnimationClips({ Pose: clip(0), Loop: clip(1) });
  const entity = world.spawn(clips, AnimationPlayer({ clip: 'Pose' }));
  app.update(0.1);
  app.update(0.1);
  expect(log.triggered.splice(0)).toEqual(['Tick']);
  world.insert(entity, AnimationPlayer({ clip: 'Loop', speed: 1e300 }));
  app.update(0.1);
  expect(log.triggered.length).toBeLessThan(1010);
  expect(world.read(entity, AnimationPlayer).time).toBeLessThanOrEqual(1);
});
