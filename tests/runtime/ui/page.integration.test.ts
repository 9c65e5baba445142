// Widgets, devices and sound in a real page, with no renderer.
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { QUARTERS } from '../babylon/pictures.ts';
import { Site, type Tab } from '../babylon/site.ts';

const site = new Site();
let tab: Tab;

/** A steady tone, as a WAV file. */
function tone(seconds: number, height = 8000): Buffer {
  const samples = Int16Array.from({ length: seconds * 8000 }, (_, i) => height * Math.sin((i * Math.PI) / 8));
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  const format = words(16, 0x10001, 8000, 16000, 0x100002);
  const data = [Buffer.from('data'), words(samples.byteLength), Buffer.from(samples.buffer)];
  return Buffer.concat([Buffer.from('RIFF'), words(36 + samples.byteLength), Buffer.from('WAVEfmt '), format, ...data]);
}

beforeAll(async () => {
  await site.start();
  Object.assign(site.files, {
    'quarters.png': QUARTERS,
    'hum.wav': tone(1),
    'long.wav': tone(3),
    'noise.wav': 'not sound',
  });
  tab = await site.open({ viewport: { width: 480, height: 360 }, hasTouch: true });
  await tab.run((kit) => {
    // Listens to what reaches the speakers, on each side.
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (to, ...rest) {
      if (to instanceof AudioDestinationNode) {
        const sides = connect.call(this, new ChannelSplitterNode(this.context));
        kit.ears = [0, 1].map((side) => connect.call(sides, new AnalyserNode(this.context), side));
      }
      return connect.call(this, to, ...rest);
    };
    kit.pads = [];
    navigator.getGamepads = () => kit.pads;
    document.body.appendChild(document.createElement('canvas')).style.cssText =
      'position: fixed; inset: 0; width: 100%; height: 100%; touch-action: none';
    kit.app = kit.play();
    kit.world = kit.app.world;
    kit.actions = kit.world.getResource(kit.Actions);
    const InputMap = {
      move: { sticks: ['PadLeftStick', 'TouchLeft'] },
      aim: { sticks: ['TouchRight'] },
      fire: { buttons: ['MouseLeft', 'Space', 'NumpadEnter', 'PadSouth', 'PadRightTrigger'] },
      a: {},
      b: {},
      c: {},
    };
    kit.world.insertResource(kit.InputMap(InputMap));
    kit.pressed = [];
    const note = kit.system(
      () => void kit.pressed.push(...['fire', 'a', 'b', 'c'].filter((name) => kit.actions.justPressed(name))),
    );
    kit.app.addSystems(kit.Update, { note });
  });
  await tab.reaches('running');
});
afterAll(() => site.stop());
afterEach(async () => {
  await tab.run(({ world, query }) =>
    world
      .query(query())
      .entities()
      .map((each) => world.isAlive(each) && world.despawn(each)),
  );
  await pressed();
  expect(tab.errors.splice(0)).toEqual([]);
});

const frames = () =>
  tab.run(async () => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
  });
const pressed = () => frames().then(() => tab.run((kit) => kit.pressed.splice(0)));
const insert = (entity, thing) =>
  tab
    .run(
      (kit, [id, all]) => kit.world.insert(id, ...Object.entries(all).map(([name, value]) => kit[name](value))),
      [entity, thing],
    )
    .then(frames);
const pad = (buttons: number[], axes = [0, 0, 0, 0]) =>
  tab
    .run(
      (kit, [down, tilts]) => {
        kit.pads = [
          null,
          {
            mapping: 'standard',
            axes: tilts,
            buttons: Array.from({ length: 16 }, (_, i) => ({ pressed: down.includes(i) })),
          },
        ];
      },
      [buttons, axes],
    )
    .then(frames);

test('a touch screen is the device before anything is pressed', async () => {
  expect(await tab.run(({ actions }) => actions.device)).toBe('Touch');
});

// Early, while the page has had no gesture.
describe('sound', () => {
  const loudness = () =>
    tab.run(({ ears = [] }) =>
      ears.map((ear) => {
        const samples = new Float32Array(ear.fftSize);
        ear.getFloatTimeDomainData(samples);
        return Math.round(100 * Math.max(...samples));
      }),
    );
  const loud = expect.toSatisfy((level) => level > 10);

  test('a loop waits for the first key, comes from its side, fades with distance, and ends with its entity', async () => {
    const [hum] = await tab.spawn(
      { Sound: { asset: 'hum.wav', repeat: true }, Transform: {} },
      { Camera2d: {}, Transform: { translation: [0, 0, 500] } },
    );
    await tab.page.keyboard.press('KeyQ');
    await expect.poll(loudness).toEqual([loud, loud]);
    await insert(hum, {
      Sound: { asset: 'hum.wav', repeat: true, range: 100, volume: 2 },
      Transform: { translation: [30, 0, 0] },
    });
    await expect.poll(loudness).toEqual([expect.toSatisfy((level) => level < 6), loud]);
    await insert(hum, { Transform: { translation: [101, 0, 0] } });
    await expect.poll(loudness).toEqual([0, 0]);
    await insert(hum, { Transform: {} });
    await expect.poll(loudness).toEqual([loud, loud]);
    await tab.run(({ world }, id) => world.despawn(id), hum);
    await expect.poll(loudness).toEqual([0, 0]);
  });

  test('a one-shot outlives its entity, obeys the volume of its channel, and is fetched once', async () => {
    await tab.run(({ world, Assets }) => world.getResource(Assets).load('long.wav').value);
    const [shot] = await tab.spawn({ Sound: { asset: 'long.wav', channel: 'Music' } });
    await expect.poll(loudness).toEqual([loud, loud]);
    await tab.run(({ world }, id) => world.despawn(id), shot).then(frames);
    expect(await loudness()).toEqual([loud, loud]);
    await tab.run(({ world, SoundVolume }) => world.insertResource(SoundVolume({ music: 0 })));
    await expect.poll(loudness).toEqual([0, 0]);
    await tab.run(({ world, PlaySound }) => world.send(PlaySound({ asset: 'long.wav', pitch: 3 })));
    await expect.poll(loudness).toEqual([loud, loud]);
    expect(site.requests.filter((name) => name === 'long.wav')).toHaveLength(1);
  });

  test('a loop goes on with the new version of its file', async () => {
    site.files['tune.wav'] = tone(1, 0);
    await tab.spawn({ Sound: { asset: 'tune.wav', repeat: true } });
    await expect.poll(() => site.requests).toContain('tune.wav');
    await expect.poll(loudness).toEqual([0, 0]);
    site.files['tune.wav'] = tone(1);
    await tab.run(({ world, Assets }) => world.getResource(Assets).invalidate(['tune.wav']));
    await expect.poll(loudness).toEqual([loud, loud]);
  });

  test('a file that is no sound is named, and the game goes on', async () => {
    await tab.spawn({ Name: 'Horn', Sound: { asset: 'noise.wav' } });
    await tab.page.getByText(/"noise.wav": It is not a sound.*"Horn"/).waitFor();
    expect(await tab.state()).toBe('running');
    await tab.page.getByRole('alert').evaluate((alert) => alert.remove());
  });
});

describe('widgets', () => {
  const boxOf = (text) => tab.page.getByText(text).locator('..').boundingBox();

  test('they are anchored, nested and scaled, follow changes, and keep markup as text', async () => {
    const MARKUP = '<img src=x onerror=alert(1)> é "';
    const [row] = await tab.spawn({
      UiNode: { anchor: 'BottomRight', margin: [40, 20] },
      UiPanel: { direction: 'Row', gap: 20 },
    });
    const [group] = await tab.spawn({ ChildOf: row });
    const sized = { width: 200, height: 60 };
    const [first] = await tab.spawn(
      { UiText: { text: 'First' }, UiNode: sized, ChildOf: group },
      { UiText: { text: 'Second' }, UiNode: sized, ChildOf: row },
      { UiText: { text: 'Middle' }, UiNode: { ...sized, anchor: 'Center' } },
    );
    // A point is half a pixel here.
    expect([await boxOf('First'), await boxOf('Second'), await boxOf('Middle')]).toEqual([
      { x: 250, y: 320, width: 100, height: 30 },
      { x: 360, y: 320, width: 100, height: 30 },
      { x: 190, y: 165, width: 100, height: 30 },
    ]);
    await insert(first, { UiText: { text: MARKUP, font: 'x; } body { display: none' } });
    expect(await tab.page.getByText(MARKUP).isVisible()).toBe(true);
    await insert(group, { Visibility: 'Hidden' });
    expect(await tab.page.getByText(MARKUP).isVisible()).toBe(false);
    await tab.run(({ world, ChildOf }, id) => world.remove(id, ChildOf), first).then(frames);
    expect(await boxOf(MARKUP)).toMatchObject({ x: 0, y: 0 });
  });

  test('a bar, a panel and a picture show in their colours', async () => {
    await tab.spawn(
      {
        UiBar: { value: 0.25, color: 'red', background: 'blue', label: 'Health' },
        UiNode: { width: 960, height: 200 },
      },
      { UiPanel: { background: '#336699' }, UiNode: { anchor: 'Fill', layer: -1 } },
      { UiImage: { image: 'quarters.png' }, UiNode: { anchor: 'Bottom', width: 360, height: 360 } },
    );
    const colours = async () => {
      const picture = await tab.screenshot();
      return [picture.at(0.22, 0.1), picture.at(0.28, 0.1), picture.at(0.1, 0.5), picture.at(0.36, 0.56)];
    };
    await expect.poll(colours).toEqual([
      [255, 0, 0],
      [0, 0, 255],
      [0x33, 0x66, 0x99],
      [255, 0, 0],
    ]);
    expect(await tab.page.getByRole('progressbar', { name: 'Health' }).getAttribute('aria-valuenow')).toBe('25');
  });

  const menu = async (first = {}) => {
    const [root] = await tab.spawn({ UiNode: { anchor: 'Center' }, UiPanel: {} });
    const button = (action, rest) => ({
      UiButton: { action, ...rest },
      UiText: { text: `Do ${action}`, size: 40 },
      ChildOf: root,
    });
    await tab.spawn(button('a', first), button('b', { disabled: true }), button('c', { hold: true }));
    await frames();
  };

  test('a menu works from the keyboard and from a gamepad, and keeps its keys from the game', async () => {
    await menu({ focus: true });
    for (const key of ['Space', 'ArrowDown', 'Enter', 'ArrowDown', 'NumpadEnter'])
      await tab.page.keyboard.press(key).then(frames);
    expect(await pressed()).toEqual(['a', 'c', 'a']);
    for (const buttons of [[12], [], [0], []]) await pad(buttons);
    expect(await pressed()).toEqual(['c']);
  });

  const focused = () => frames().then(() => tab.run(() => document.activeElement.textContent));

  test('a menu gets the focus back after a click beside it, and after one over it has gone', async () => {
    await menu({ focus: true });
    await tab.page.mouse.click(20, 340);
    expect(await focused()).toBe('Do a');
    const [question] = await tab.spawn({ UiButton: { focus: true }, UiText: { text: 'Sure?' } });
    expect(await focused()).toBe('Sure?');
    await tab.run(({ world }, id) => world.despawn(id), question);
    expect(await focused()).toBe('Do a');
  });

  test('an arrow that was held before a menu appeared does not run through it', async () => {
    await tab.page.keyboard.down('ArrowDown');
    await menu({ focus: true });
    await tab.page.keyboard.down('ArrowDown');
    await tab.page.keyboard.up('ArrowDown');
    expect(await focused()).toBe('Do a');
  });

  test('the bottom button of a gamepad reaches the game again after the press that closed a menu', async () => {
    const [button] = await tab.spawn({ UiButton: { action: 'a', focus: true }, UiText: { text: 'Resume' } });
    await frames();
    await pad([0]);
    await tab.run(({ world }, id) => world.despawn(id), button);
    expect(await pressed()).toEqual(['a']);
    for (const buttons of [[], [0], []]) await pad(buttons);
    expect(await pressed()).toEqual(['fire']);
  });

  test('a held button lets go when it is disabled', async () => {
    const [button] = await tab.spawn({ UiButton: { action: 'c', hold: true }, UiText: { text: 'Run' } });
    await tab.page.getByRole('button').hover();
    await tab.page.mouse.down();
    const isHeld = () => frames().then(() => tab.run(({ actions }) => actions.isDown('c')));
    expect(await isHeld()).toBe(true);
    await insert(button, { UiButton: { action: 'c', hold: true, disabled: true } });
    expect(await isHeld()).toBe(false);
    await tab.page.mouse.up();
  });

  test('a word too long for the screen is broken', async () => {
    await tab.spawn({ UiText: { text: 'W'.repeat(40), size: 72 }, UiNode: { anchor: 'Center' } });
    expect((await tab.page.getByText('WWW').boundingBox()).width).toBeLessThanOrEqual(480);
  });

  test('a click taps or holds, reaches neither the game nor the focus, and a disabled button does nothing', async () => {
    await menu();
    const { page } = tab;
    await page.getByRole('button', { name: 'Do a' }).click();
    await page.getByRole('button', { name: 'Do b' }).click({ force: true });
    await page.getByRole('button', { name: 'Do c' }).hover();
    await page.mouse.down();
    const isHeld = () => frames().then(() => tab.run(({ actions }) => actions.isDown('c')));
    expect(await isHeld()).toBe(true);
    await page.mouse.up();
    expect(await isHeld()).toBe(false);
    await page.keyboard.press('Space');
    expect(await pressed()).toEqual(['a', 'c', 'fire']);
  });
});

describe('devices', () => {
  const state = () => tab.run(({ actions }) => [actions.device, actions.direction('move'), actions.direction('aim')]);
  const at = (x, y) => ({ x: expect.closeTo(x), y: expect.closeTo(y) });

  test('a gamepad presses and tilts, with slack in the middle, and lets go when it is unplugged', async () => {
    await pad([7], [0.1, -0.1, 0, 0]);
    expect([await pressed(), await state()]).toEqual([['fire'], ['Gamepad', at(0, 0), at(0, 0)]]);
    await pad([7], [0, -0.6, 0, 0]);
    expect(await state()).toEqual(['Gamepad', at(0, 0.5), at(0, 0)]);
    await tab.run((kit) => kit.pads.splice(0)).then(frames);
    expect([await tab.run(({ actions }) => actions.isDown('fire')), (await state())[1]]).toEqual([false, at(0, 0)]);
  });

  test('two fingers are two sticks, and no mouse button', async () => {
    const screen = await tab.page.context().newCDPSession(tab.page);
    const touch = (type, ...points) =>
      screen
        .send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) })
        .then(frames);
    await touch('touchStart', [100, 200], [380, 200]);
    await touch('touchMove', [100, 100], [280, 200]);
    expect([await state(), await pressed()]).toEqual([['Touch', at(0, 1), at(-1, 0)], []]);
    await touch('touchEnd');
    expect(await state()).toEqual(['Touch', at(0, 0), at(0, 0)]);
    await tab.page.mouse.click(50, 300);
    expect([await pressed(), (await state())[0]]).toEqual([['fire'], 'Keyboard']);
  });
});
