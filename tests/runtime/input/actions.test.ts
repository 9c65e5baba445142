import { Actions, FixedUpdate, InputMap, Keyboard, Pointer, states, system, Update } from 'spawnwright';
import { expect, test } from 'vitest';
import { game } from '../prototypes/fixtures.ts';

const CONTROLS = `name: Controls
resources:
  InputMap:
    move: { left: [KeyA], right: [KeyD, ArrowRight], up: [KeyW], down: [KeyS] }
    fire: { buttons: [Space, MouseLeft] }
`;

function start() {
  const made = game();
  const { app, world } = made;
  made.load(CONTROLS);
  world.spawn('Controls');
  const actions = world.getResource(Actions);
  /** What an action says in the next frame. */
  const next = (action) => {
    app.update();
    return ['justPressed', 'isDown', 'justReleased'].filter((ask) => actions[ask](action)).join(' ');
  };
  return { ...made, actions, next, keys: world.getResource(Keyboard), pointer: world.getResource(Pointer) };
}

test('an action is down for as long as any of its buttons is, and a tap between frames counts', () => {
  const { next, keys, pointer } = start();
  const seen = [next('fire')];
  keys.press('Space');
  pointer.press('Left');
  seen.push(next('fire'));
  keys.release('Space');
  seen.push(next('fire'));
  pointer.release('Left');
  seen.push(next('fire'));
  keys.press('Space');
  keys.release('Space');
  seen.push(next('fire'), next('fire'));
  expect(seen).toEqual(['', 'justPressed isDown', 'isDown', 'justReleased', 'justPressed isDown', 'justReleased']);
});

test('a direction has Y up and is never longer than 1', () => {
  const { actions, next, keys } = start();
  for (const key of ['KeyD', 'ArrowRight', 'KeyW']) keys.press(key);
  expect([next('move'), actions.direction('move')]).toEqual([
    'justPressed isDown',
    { x: expect.closeTo(Math.SQRT1_2), y: expect.closeTo(Math.SQRT1_2) },
  ]);
  for (const key of ['KeyA', 'KeyS']) keys.press(key);
  expect([next('move'), actions.direction('move')]).toEqual(['justReleased', { x: 0, y: 0 }]);
});

test('code holds and taps as a player does', () => {
  const { actions, next } = start();
  actions.hold('move', { x: 0.3, y: -0.4 });
  expect([next('move'), next('move'), actions.direction('move')]).toEqual([
    'justPressed isDown',
    'isDown',
    { x: 0.3, y: -0.4 },
  ]);
  actions.hold('move', { x: 30, y: 0 });
  expect([next('move'), actions.direction('move').x]).toEqual(['isDown', 1]);
  actions.release('move');
  expect(next('move')).toBe('justReleased');
  const taps = [1, 2].map(() => actions.tap('fire') ?? next('fire'));
  expect([...taps, next('fire')]).toEqual(['justPressed isDown', 'justPressed isDown', 'justReleased']);
});

test('bindings follow live edits and code', () => {
  const { next, keys, load, world } = start();
  keys.press('KeyF');
  load(CONTROLS.replace('Space', 'KeyF'));
  expect(next('fire')).toContain('isDown');
  world.getResource(InputMap).value.get('fire').buttons = [];
  expect(next('fire')).toBe('justReleased');
});

test('a hold can be ended after an edit has taken its action away', () => {
  const { app, actions, next, load } = start();
  actions.hold('fire');
  load(CONTROLS.replace('fire', 'shoot'));
  app.update();
  actions.release('fire');
  load(CONTROLS);
  expect(next('fire')).toBe('');
});

test('a misspelt action or key is named, with the likely one', () => {
  const { actions, check } = start();
  expect(() => actions.isDown('fier')).toThrow('There is no action "fier". Did you mean "fire"?');
  expect(check(CONTROLS.replace('Space', 'Spcae')).report).toMatch(/a\.yaml:5:23[\s\S]*Did you mean "Space"/);
  expect(check(CONTROLS.replace('KeyW', 'W')).report).toContain('"KeyW"');
});

test.each([24, 60, 144, 240])('at %i frames a second, exactly one fixed step sees each press', (rate) => {
  const { app, actions, keys, pointer } = start();
  const seen = { key: 0, keyUp: 0, fire: 0, fireUp: 0, movement: 0, wheel: 0 };
  let stepsMovingLeft = 0;
  const count = system(() => {
    seen.key += Number(keys.justPressed('Space'));
    seen.keyUp += Number(keys.justReleased('Space'));
    seen.fire += Number(actions.justPressed('fire') && actions.isDown('fire'));
    seen.fireUp += Number(actions.justReleased('fire'));
    seen.movement += pointer.movement.x;
    seen.wheel += pointer.wheel.y;
    stepsMovingLeft += Number(actions.justPressed('move') && actions.direction('move').x < 0);
  });
  app.addSystems(FixedUpdate, { count });
  const tap = () => {
    for (const key of ['Space', 'KeyA']) keys.press(key);
    keys.releaseAll();
    pointer.moveBy(1, 0);
    pointer.scrollBy(0, 1);
    for (let frame = 0; frame < 11; frame++) app.update(1 / rate);
  };
  for (let i = 0; i < 40; i++) tap();
  // What is pressed in a pause menu must not reach the game afterwards.
  app.time.paused = true;
  tap();
  app.time.paused = false;
  app.update(0.1);
  expect(seen).toEqual({ key: 40, keyUp: 40, fire: 40, fireUp: 40, movement: 40, wheel: 40 });
  expect(stepsMovingLeft).toBe(40);
});

test('a press that waits for a fixed step outlasts a pause, but not a change of state', () => {
  const { app, world, keys, actions } = start();
  const Mode = states('Mode', ['Menu', 'Playing']);
  let jumps = 0;
  const jump = system(() => (jumps += Number(actions.justPressed('fire'))));
  const begin = system({ mode: Mode }, ({ mode }) => {
    if (actions.justPressed('fire')) mode.next = 'Playing';
  });
  app.addStates(Mode).addSystems(FixedUpdate, { jump }, { runIf: Mode.is('Playing') });
  app.addSystems(Update, { begin }, { runIf: Mode.is('Menu') });
  const tapBetweenSteps = () => {
    keys.press('Space');
    keys.release('Space');
    app.update(1 / 1000);
  };
  tapBetweenSteps();
  app.update(0.1);
  expect([world.getResource(Mode).current, jumps]).toEqual(['Playing', 0]);
  tapBetweenSteps();
  for (const paused of [true, true, false]) {
    app.time.paused = paused;
    app.update(0.1);
  }
  expect(jumps).toBe(1);
});
