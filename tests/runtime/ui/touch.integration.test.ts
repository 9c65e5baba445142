// Buttons and picking under real fingers, pens and mice, in a page with no renderer.
import type { CDPSession } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { Site, type Tab, type Thing } from '../babylon/site.ts';

type Place = readonly [x: number, y: number];

const site = new Site();
let tab: Tab;
let screen: CDPSession;

beforeAll(async () => {
  await site.start();
  tab = await site.open({ viewport: { width: 360, height: 640 }, hasTouch: true });
  screen = await tab.page.context().newCDPSession(tab.page);
  await tab.run((kit) => {
    document.body.appendChild(document.createElement('canvas')).style.cssText =
      'position: fixed; inset: 0; width: 100%; height: 100%; touch-action: none';
    kit.app = kit.play();
    kit.world = kit.app.world;
    kit.actions = kit.world.getResource(kit.Actions);
    kit.world.insertResource(kit.InputMap({ move: { sticks: ['TouchLeft'] }, a: {}, b: {} }));
    // Events, since two taps of an action in one frame would look like one.
    kit.pressed = [];
    kit.world.observe(kit.ButtonPressed, ({ entity }) => kit.pressed.push(kit.world.get(entity, kit.UiText).text));
  });
  await tab.reaches('running');
  now = Date.now() / 1000;
});
afterAll(() => site.stop());

const frames = () =>
  tab.run(async () => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
  });
const pressed = () => frames().then(() => tab.run((kit) => kit.pressed.splice(0)));
const isHeld = (action: string) => frames().then(() => tab.run(({ actions }, name) => actions.isDown(name), action));
const despawn = (entity: number) => tab.run(({ world }, id) => world.despawn(id), entity).then(frames);

/** Events carry their own times, which only `wait` advances, so a busy machine changes no result. */
let now: number;
const wait = (seconds: number) => {
  now += seconds;
};

const fingers = new Map<number, Place>();
async function touch(type, points: Iterable<[number, Place]>): Promise<void> {
  const touchPoints = [...points].map(([id, [x, y]]) => ({ id, x, y }));
  await screen.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: now });
}
const down = (id: number, place: Place) => touch('touchStart', fingers.set(id, place));
const move = (id: number, place: Place) => touch('touchMove', fingers.set(id, place)).then(frames);
async function lift(id: number): Promise<void> {
  await touch('touchEnd', [[id, fingers.get(id)!]]);
  fingers.delete(id);
}
const tap = (place: Place) => down(9, place).then(() => lift(9));

async function click([x, y]: Place, { clickCount = 1, pointerType = 'mouse', button = 'left' } = {}): Promise<void> {
  for (const type of ['mousePressed', 'mouseReleased'])
    await screen.send('Input.dispatchMouseEvent', { type, x, y, button, clickCount, pointerType, timestamp: now });
}

afterEach(async () => {
  for (const id of fingers.keys()) await lift(id);
  wait(5);
  await tab.run(({ world, query }) => {
    for (const each of world.query(query()).entities()) if (world.isAlive(each)) world.despawn(each);
  });
  await pressed();
  expect(tab.errors.splice(0)).toEqual([]);
});

/** 100 by 50 CSS pixels, around a place. */
const button = (text: string, [x, y]: Place, UiButton = {}): Thing => ({
  UiNode: { anchor: 'TopLeft', margin: [2 * x - 100, 2 * y - 50], width: 200, height: 100 },
  UiText: { text },
  UiButton,
});
async function show(...things: Thing[]): Promise<number[]> {
  const entities = await tab.spawn(...things);
  await frames();
  return entities;
}

const [A, B, STICK, BESIDE]: Place[] = [
  [280, 100],
  [280, 300],
  [80, 500],
  [280, 200],
];

describe('a button', () => {
  test('is pressed once by a finger, a pen, the mouse, a key and the click of a screen reader', async () => {
    await show(button('A', A, { focus: true }));
    const ways = [
      () => tap(A),
      () => tab.run(() => document.querySelector('button').click()),
      () => click(A, { pointerType: 'pen' }),
      () => tab.page.keyboard.press('Enter'),
      () => click(A),
      () => click(A, { clickCount: 2 }),
      // Some screen readers send a counted click without pointer events.
      () => tab.page.getByRole('button').dispatchEvent('click', { detail: 1 }),
    ];
    for (const way of ways) expect([`${way}`, await way().then(pressed)]).toEqual([`${way}`, ['A']]);
    await click(A, { button: 'right' });
    expect(await pressed()).toEqual([]);
  });

  test('works while another finger steers, and that goes on steering', async () => {
    await show(button('A', A), button('B', B, { action: 'b', hold: true }));
    await down(0, STICK);
    await move(0, [STICK[0], STICK[1] - 80]);
    await tap(A);
    await tap(A);
    await down(1, B);
    expect([await pressed(), await isHeld('b')]).toEqual([['A', 'A', 'B'], true]);
    await lift(1);
    expect([await pressed(), await isHeld('b'), await isHeld('move')]).toEqual([[], false, true]);
  });

  test.each([
    ['the canvas', BESIDE],
    ['a disabled button', B],
  ])('works while another finger rests on %s', async (_, place) => {
    await show(button('A', A), button('B', B, { disabled: true }));
    await down(0, place);
    await tap(A);
    await lift(0);
    expect(await pressed()).toEqual(['A']);
  });

  test('is pressed together with another', async () => {
    await show(button('A', A), button('B', B));
    await down(0, A);
    await down(1, B);
    await lift(0);
    await lift(1);
    expect(await pressed()).toEqual(['A', 'B']);
  });

  test('is not pressed by a finger that slides off it or onto it, or is cancelled', async () => {
    await show(button('A', A), button('B', B));
    await down(0, A);
    await move(0, B);
    await lift(0);
    await down(0, A);
    await touch('touchCancel', []);
    fingers.clear();
    expect(await pressed()).toEqual([]);
    await down(0, A);
    await move(0, BESIDE);
    await move(0, [A[0] + 30, A[1]]);
    await lift(0);
    expect(await pressed()).toEqual(['A']);
  });

  test('holds its action until the last finger has lifted or slid off', async () => {
    await show(button('A', A, { action: 'a', hold: true }), button('B', B, { action: 'a', hold: true }));
    await down(0, A);
    await down(1, [A[0] + 30, A[1]]);
    await down(2, B);
    await lift(2);
    await lift(0);
    expect(await isHeld('a')).toBe(true);
    await move(1, BESIDE);
    expect(await isHeld('a')).toBe(false);
  });

  test('with hold is pressed once by a lone tap', async () => {
    await show(button('A', A, { action: 'a', hold: true }));
    await tap(A);
    expect([await pressed(), await isHeld('a')]).toEqual([['A'], false]);
  });

  test('is 44 pixels each way with readable text, unless it has a size or the page sets other limits', async () => {
    await show(
      { UiButton: {}, UiText: { text: 'x', size: 16 } },
      { UiButton: {}, UiText: { text: 'y', size: 40 }, UiNode: { anchor: 'Center', width: 60, height: 60 } },
    );
    const sizes = () =>
      tab.run(() =>
        [...document.querySelectorAll('button')].map((each) => [
          each.offsetHeight,
          each.offsetWidth === each.offsetHeight,
          getComputedStyle(each.querySelector('span')).fontSize,
        ]),
      );
    expect(await sizes()).toEqual([
      [44, true, '12px'],
      [30, true, '20px'],
    ]);
    const style = await tab.page.addStyleTag({
      content: ':root { --spawnwright-min-button: 0px; --spawnwright-min-text: 0px }',
    });
    expect((await sizes())[0]).toEqual([10, false, '8px']);
    await style.evaluate((element) => element.remove());
  });
});

describe('a double tap', () => {
  test.each([
    ['finger', () => tap(A), () => tap([A[0] + 5, A[1] + 5])],
    ['mouse', () => click(A), () => click(A, { clickCount: 2 })],
  ])("of a %s does not press the next screen's button, and a later tap does", async (_, first, second) => {
    const [opener] = await show(button('New game', A, { action: 'a' }));
    await first();
    expect(await pressed()).toEqual(['New game']);
    await despawn(opener);
    await show(button('Replace it', A, { action: 'b' }));
    wait(0.2);
    await second();
    expect(await pressed()).toEqual([]);
    wait(0.5);
    await first();
    expect(await pressed()).toEqual(['Replace it']);
  });

  test('does not reach the button under a dialog that it closes', async () => {
    const [, close] = await show(button('Under', A), button('Close', A));
    await tap(A);
    expect(await pressed()).toEqual(['Close']);
    await despawn(close);
    await tap(A);
    expect(await pressed()).toEqual([]);
  });

  test('turns two pages whose buttons are alike, and a quick tap elsewhere counts', async () => {
    const [first] = await show(button('Next', A, { action: 'a' }));
    await tap(A);
    await frames();
    await despawn(first);
    await show(button('Next', A, { action: 'a' }), button('B', B));
    await tap(A);
    await tap(B);
    expect(await pressed()).toEqual(['Next', 'Next', 'B']);
  });
});

test('a second finger picks what is drawn under it', async () => {
  await tab.run((kit) => {
    const { world } = kit;
    const chest = world.spawn(kit.Transform);
    const origin = { x: 0, y: 0, z: 0 };
    // Stands for a renderer that drew the chest around A.
    world.getResource(kit.Picking).picker = {
      hitAt: ({ y }) => (y < 150 ? { entity: chest, position: origin, normal: origin } : undefined),
    };
    for (const name of ['PointerDown', 'PointerUp', 'PointerClick'])
      world.observe(kit[name], ({ button }) => kit.pressed.push(`${name} ${button}`), chest);
  });
  await down(0, STICK);
  await tap(A);
  expect(await pressed()).toEqual(['PointerDown Left', 'PointerUp Left', 'PointerClick Left']);
  await down(1, A);
  await move(1, B);
  await lift(1);
  expect(await pressed()).toEqual(['PointerDown Left']);
});
