import { query, Saves, SoundVolume, Transform, Visibility } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { type TestGame, testGame } from 'spawnwright/testing';
import { expect, test, vi } from 'vitest';
import { Enemy, Gun, Health, Mode, Profile, Run, Waves } from '../src/components/index.ts';
import game from '../src/game.ts';
import { pilot } from './pilot.ts';

// A whole run is minutes of play, which can take a slow machine a while.
vi.setConfig({ testTimeout: 120_000 });

/** In frames. */
const MINUTE = 3600;

const modeOf = (play: TestGame) => play.world.getResource(Mode).current;

function tap(play: TestGame, action: string): void {
  play.actions.tap(action);
  play.advance(2);
}

/** A game that has left the title, with these files of prototypes over its own. */
async function start(files: Record<string, string> = {}): Promise<TestGame> {
  const play = testGame(game);
  expect(loadPrototypes(play.app, files).diagnostics).toEqual([]);
  await play.ready();
  play.advanceUntil(() => modeOf(play) === 'Title');
  tap(play, 'start');
  return play;
}

/** Lets the scripted player, which decides ten times in a second, play until this holds or the run is over. */
function fly(play: TestGame, isDone = () => false): void {
  for (let frame = 0; frame < 10 * MINUTE && modeOf(play) === 'Playing' && !isDone(); frame += 6) {
    pilot(play);
    play.advance(6);
  }
}

/** An arena with one wave of one enemy. */
const duel = (enemy: string) => `
name: Arena
children: [Player]
resources:
  Waves: [{ title: Duel, groups: [{ spawn: ${enemy} }] }]`;

test('a good player wins with no warning, and the best score is saved', async () => {
  const warn = vi.spyOn(console, 'warn');
  const play = await start();
  fly(play);

  const { score, wave } = play.world.getResource(Run);
  expect(modeOf(play)).toBe('Won');
  expect(wave).toBe(play.world.getResource(Waves).value.length);
  expect(score).toBeGreaterThan(0);
  play.world.getResource(Profile).best = 0;
  await play.world.getResource(Saves).load('profile');
  expect(play.world.getResource(Profile).best).toBe(score);
  expect(warn.mock.calls).toEqual([]);
});

test('an idle player loses, and can start afresh', async () => {
  const play = await start();
  play.advanceUntil(() => modeOf(play) === 'Lost', MINUTE);

  tap(play, 'start');
  expect(modeOf(play)).toBe('Playing');
  expect(play.world.get(play.named('Player'), Health).lost).toBe(0);
  expect(play.world.query(query(Enemy)).count).toBe(0);
});

test('the HUD counts waves from the first', async () => {
  const play = await start();
  const label = play.world.get(play.named('Wave'), Visibility);
  expect(label.value).toBe('Hidden');
  play.advanceUntil(() => play.world.getResource(Run).wave === 1);
  expect(label.value).toBe('Inherited');
});

test('pausing holds the game still, and muting silences it', async () => {
  const play = await start();
  const place = play.world.get(play.named('Player'), Transform).translation;
  tap(play, 'pause');
  play.press('KeyD', 'KeyM');
  play.advance(30);
  expect(place.x).toBe(0);
  expect(play.world.getResource(SoundVolume).master).toBe(0);

  tap(play, 'pause');
  play.advance(30);
  expect(place.x).toBeGreaterThan(0);
});

test('pausing takes the banner of a wave away', async () => {
  const play = await start();
  play.advanceUntil(() => play.world.getResource(Run).wave === 1);
  const banner = play.named('Wave Banner');
  tap(play, 'pause');
  expect(play.world.isAlive(banner)).toBe(false);
});

test('every frame rate plays the same game', async () => {
  const playAt = async (rate: number) => {
    const play = await start();
    play.press('KeyD', 'ArrowLeft');
    for (let frame = 0; frame < 12 * rate; frame++) play.app.update(1 / rate);
    const enemies = play.world.query(query(Enemy)).entities();
    return [play.world.readResource(Run), ...enemies.map((enemy) => play.world.read(enemy, Transform).translation)];
  };
  const slow = await playAt(20);
  expect(slow.length).toBeGreaterThan(1);
  expect(await playAt(144)).toEqual(slow);
});

test('a new enemy and a new wave take YAML alone', async () => {
  const play = await start({
    'sniper.yaml':
      'name: Sniper\ntemplates: [Shooter]\ncomponents: { Health: { points: 777 }, Gun: { count: 3, spread: 9 } }',
    'arena.yaml': duel('Sniper'),
  });
  fly(play);
  expect(modeOf(play)).toBe('Won');
  expect(play.world.getResource(Run).score).toBe(777);
});

test("the boss's turrets can be shot off", async () => {
  const play = await start({ 'arena.yaml': duel('Warden') });
  const turrets = play.world.query(query(Gun, Health));
  play.advanceUntil(() => turrets.count > 0);
  const boss = play.named('Warden');
  const whole = play.world.childrenOf(boss).filter((part) => play.world.has(part, Health));

  fly(play, () => whole.some((turret) => !play.world.isAlive(turret)));
  expect(whole.some((turret) => !play.world.isAlive(turret))).toBe(true);
  expect(play.world.isAlive(boss)).toBe(true);
});
