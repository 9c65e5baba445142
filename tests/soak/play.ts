// Run from a template's folder. Each game is played in rounds that end in the same place, so that what is alive after two of them can be compared.
import assert from 'node:assert/strict';
import path from 'node:path';
import { Levels, query, Saves, system, Transform, Update } from 'spawnwright';
import { type TestGame, testGame } from 'spawnwright/testing';
import { Mode as ArenaMode } from '../../templates/arena/src/components/index.ts';
import arena from '../../templates/arena/src/game.ts';
import { pilot } from '../../templates/arena/tests/pilot.ts';
import blank2d from '../../templates/blank-2d/src/game.ts';
import blank3d from '../../templates/blank-3d/src/game.ts';
import { Guardian } from '../../templates/explorer/src/components/index.ts';
import explorer from '../../templates/explorer/src/game.ts';
import { follow, modeOf, stepTowards } from '../../templates/explorer/tests/pilot.ts';
import { routes } from '../../templates/explorer/tests/routes.ts';
import { type Dice, dice } from '../support/dice.ts';
import { heldFiles, measure } from './memory.ts';

const [WARM_UP, FRAMES] = [25_000, 100_000];

function tap(play: TestGame, action: string): void {
  play.actions.tap(action);
  play.advance(2);
}

/** Holds random keys for about this many frames. */
function mash(play: TestGame, { some, below }: Dice, frames: number, keys = ['KeyW', 'KeyA', 'KeyS', 'KeyD']): void {
  for (let frame = 0; frame < frames; frame += 20) {
    const held = some(keys, 3);
    play.press(...held);
    play.advance(10 + below(20));
    play.release(...held);
  }
}

async function wander(play: TestGame, random: Dice): Promise<void> {
  const places = new Set<number>();
  for (let stretch = 0; stretch < 20; stretch++) {
    mash(play, random, 100);
    places.add(play.world.get(play.named('Player'), Transform).translation.x);
  }
  assert.ok(places.size > 1);
}

/** A good run, a pause, a blind run to its death, and the first frames of another. */
async function fight(play: TestGame, random: Dice): Promise<void> {
  const mode = play.world.getResource(ArenaMode);
  play.advanceUntil(() => mode.current !== 'Loading');
  tap(play, 'start');
  while (mode.current === 'Playing') {
    pilot(play);
    play.advance(6);
  }
  for (const action of ['move', 'aim']) play.actions.release(action);
  for (const action of ['start', 'pause', 'restart']) tap(play, action);
  while (mode.current === 'Playing') mash(play, random, 60, ['KeyW', 'KeyA', 'KeyS', 'KeyD', 'Space']);
  assert.equal(mode.current, 'Lost');
  play.advance(300);
  tap(play, 'start');
  assert.equal((await play.world.getResource(Saves).list()).length, 1);
}

/** Romps, saves, loads, dies, and then wins both levels and starts anew. */
async function explore(play: TestGame, random: Dice): Promise<void> {
  const { world } = play;
  const saves = world.getResource(Saves);
  const loaded = async () => {
    await play.ready();
    play.advanceUntil(() => modeOf(play) !== 'Loading', 10);
    await saves.list();
  };
  const guardian = () => world.query(query(Transform).with(Guardian)).first()![0].translation;
  await loaded();
  tap(play, 'start');
  for (const action of ['pause', 'save', 'pause']) tap(play, action);
  mash(play, random, 120, ['KeyW', 'KeyA', 'KeyS', 'KeyD', 'Space', 'ArrowLeft']);
  await saves.load('1');
  await loaded();

  follow(play, routes.Ruins.slice(0, 16));
  for (let frame = 0; frame < 3600 && modeOf(play) === 'Playing'; frame++) stepTowards(play, guardian());
  assert.equal(modeOf(play), 'Lost');
  tap(play, 'restart');
  for (const level of ['Ruins', 'Sanctum'] as const) {
    await loaded();
    assert.equal(world.getResource(Levels).current, level);
    follow(play, routes[level]);
  }
  assert.equal(modeOf(play), 'Won');
  tap(play, 'newGame');
  await loaded();
}

const GAMES = {
  'blank-2d': [blank2d, wander],
  'blank-3d': [blank3d, wander],
  arena: [arena, fight],
  explorer: [explorer, explore],
};

const [game, playRound] = GAMES[path.basename(process.cwd())];
let frames = 0;
let files = () => 0;
const play = testGame((app) => {
  files = heldFiles(app.world);
  app.addSystems(Update, { count: system(() => void frames++) });
  game(app);
});
assert.ok(play.world.tracksAuthors);
const random = dice(1);
const measures = [];
for (const end of [WARM_UP, FRAMES]) {
  await play.ready();
  while (frames < end) await playRound(play, random);
  await play.ready();
  measures.push({ frames, ...(await measure(play.world, files)) });
}
console.log(JSON.stringify(measures));
