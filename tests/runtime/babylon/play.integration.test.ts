import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { QUARTERS, RED, squareModel } from './pictures.ts';
import { Site } from './site.ts';

const site = new Site();
beforeAll(() => site.start());
afterAll(() => site.stop());

async function open(options?) {
  const tab = await site.open(options);
  onTestFinished(() => tab.page.close());
  return tab;
}

const frames = (tab, count) =>
  tab.run(async (_, total) => {
    for (let i = 0; i < total; i++) await new Promise(requestAnimationFrame);
  }, count);

test('the page is loading, and game time stands still, until a frame shows everything', async () => {
  Object.assign(site.files, await squareModel('models', 'Square'), { 'slow.png': QUARTERS });
  let send: (value?: unknown) => void;
  site.delays.set('slow.png', new Promise((resolve) => (send = resolve)));
  const tab = await open();
  await tab.run((kit) => {
    const { play, babylon, Camera3d, Tonemapping, Transform, Mesh3d, StandardMaterial } = kit;
    const game = ({ world }) => {
      world.spawn(Camera3d, Tonemapping('None'), Transform({ translation: [0, 0, 4] }));
      world.spawn(
        Mesh3d({ Gltf: 'models/Square.glb' }),
        StandardMaterial({ unlit: true, baseColorTexture: 'slow.png' }),
      );
    };
    kit.app = play(game, babylon());
    // Reads the canvas in the very frame in which the state changes.
    kit.firstFrame = new Promise((resolve) => {
      new MutationObserver(() => {
        const context = new OffscreenCanvas(4, 4).getContext('2d');
        context.drawImage(document.querySelector('canvas'), 0, 0, 4, 4);
        resolve([...context.getImageData(0, 0, 1, 1).data.slice(0, 3)]);
      }).observe(document.documentElement, { attributes: true });
    });
  });
  await frames(tab, 20);
  expect([await tab.state(), await tab.run(({ app }) => app.time.elapsed)]).toEqual(['loading', 0]);
  send();
  await tab.reaches('running');
  expect(await tab.run(({ firstFrame }) => firstFrame)).toEqual(RED);
  await frames(tab, 2);
  expect(await tab.run(({ app }) => app.time.elapsed)).toBeGreaterThan(0);
  expect(tab.errors).toEqual([]);
});

test.each([
  [
    'a plugin throws',
    '<b>No</b> luck',
    ({ play }) =>
      void play(() => {
        throw new Error('<b>No</b> luck');
      }),
  ],
  [
    'a system throws',
    'System "trip" failed: Ouch',
    ({ play, system, Update }) => {
      const trip = system(({ time }) => {
        if (time.elapsed > 0) throw new Error('Ouch');
      });
      play((app) => app.addSystems(Update, { trip }));
    },
  ],
  [
    'a file of the first frame is missing',
    'Cannot load "models/Gone.glb": ./models/Gone.glb answered 404.',
    ({ play, babylon, Mesh3d }) =>
      void play(babylon(), ({ world }) => world.spawn(Mesh3d({ Gltf: 'models/Gone.glb' }))),
  ],
  [
    'there is no WebGL2',
    'This game needs WebGL2',
    ({ play, babylon }) => {
      // A canvas that has one kind of context refuses every other.
      document.body.appendChild(document.createElement('canvas')).getContext('2d');
      play(babylon());
    },
  ],
])('the page fails with the reason as text when %s', async (_, reason, start) => {
  const tab = await open();
  await tab.run(start);
  await tab.page.locator('html[data-state=failed]').waitFor({ state: 'attached' });
  expect(await tab.page.getByRole('alert').innerText()).toContain(reason);
});

test('the overlay shows, replaces and hides messages by id', async () => {
  const tab = await open();
  await tab.run(({ play, Overlay }) => {
    play(({ world }) => {
      const overlay = world.getResource(Overlay);
      for (const [id, text] of [
        ['a', 'First'],
        ['b', 'Second'],
        ['c', 'Third'],
        ['a', '<i>Again</i>'],
      ])
        overlay.show(id, text);
      overlay.hide('b');
    });
  });
  await tab.reaches('running');
  expect(await tab.page.getByRole('alert').allInnerTexts()).toEqual(['<i>Again</i>', 'Third']);
});

test('the canvas follows the window and the density of the screen', async () => {
  const tab = await open({ deviceScaleFactor: 2 });
  const size = () => tab.page.locator('canvas').evaluate(({ width, height }) => [width, height]);
  await tab.play();
  await tab.reaches('running');
  expect(await size()).toEqual([320, 320]);
  const Camera3d = { projection: { Orthographic: { height: 2 } } };
  await tab.spawn(
    { Camera3d, Transform: { translation: [0, 0, 5] } },
    { Mesh3d: 'Cuboid', StandardMaterial: { unlit: true } },
  );
  await tab.page.setViewportSize({ width: 200, height: 100 });
  await expect.poll(size).toEqual([400, 200]);
  expect((await tab.look()).share(([red]) => red > 200)).toBeCloseTo(1 / 8, 2);
  expect(tab.errors).toEqual([]);
});

test("the page's own canvas keeps its size, even with no style on a dense screen", async () => {
  const tab = await open({ deviceScaleFactor: 2 });
  await tab.run(() => void document.body.append(document.createElement('canvas')));
  await tab.play();
  await tab.reaches('running');
  const sizes = await tab.page.locator('canvas').evaluate((c) => [c.clientWidth, c.clientHeight, c.width, c.height]);
  expect(sizes).toEqual([300, 150, 600, 300]);
});

/** A page with a canvas at (20, 10) and a text field below it, whose game notes what its systems see. */
async function openWithInput() {
  const tab = await open();
  await tab.run((kit) => {
    document.body.innerHTML = '<canvas width="100" height="100"></canvas><input>';
    Object.assign(document.body.style, { margin: '10px 20px', height: '5000px' });
    kit.seen = { events: [], moved: 0, wheel: 0 };
    const watch = kit.system({ keyboard: kit.Keyboard, pointer: kit.Pointer }, ({ keyboard, pointer }) => {
      for (const name of ['KeyW', 'Space', 'ArrowDown', 'Left', 'Right']) {
        const device = ['Left', 'Right'].includes(name) ? pointer : keyboard;
        if (device.justPressed(name)) kit.seen.events.push(`+${name}`);
        if (device.justReleased(name)) kit.seen.events.push(`-${name}`);
      }
      kit.seen.position = { ...pointer.position };
      kit.seen.moved += pointer.movement.x;
      kit.seen.wheel += pointer.wheel.y;
    });
    kit.play((app) => app.addSystems(kit.Update, { watch }));
  });
  const seen = async () => {
    await frames(tab, 2);
    return tab.run(({ seen }) => ({ ...seen, events: seen.events.splice(0), scrolled: scrollY }));
  };
  return { page: tab.page, seen };
}

test('keys reach the game without scrolling the page, but not from a text field', async () => {
  const { page, seen } = await openWithInput();
  await page.keyboard.press('Space');
  await page.keyboard.press('ArrowDown');
  expect(await seen()).toMatchObject({ events: ['+Space', '-Space', '+ArrowDown', '-ArrowDown'], scrolled: 0 });
  await page.keyboard.down('w');
  await page.keyboard.down('w');
  expect((await seen()).events).toEqual(['+KeyW']);
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  expect((await seen()).events).toEqual(['-KeyW']);
  await page.locator('input').pressSequentially('w w');
  expect([(await seen()).events, await page.locator('input').inputValue()]).toEqual([[], 'w w']);
});

test('the pointer is measured from the canvas, and a drag that leaves it still ends', async () => {
  const { page, seen } = await openWithInput();
  await page.mouse.move(30, 30);
  await page.mouse.down();
  await page.mouse.down({ button: 'right' });
  await page.mouse.wheel(0, 120);
  await expect.poll(() => page.evaluate('kit.seen.wheel')).toBe(120);
  expect(await seen()).toMatchObject({
    events: ['+Left', '+Right'],
    position: { x: 10, y: 20 },
    moved: 0,
    scrolled: 0,
  });
  await page.mouse.move(150, 30);
  await page.mouse.up();
  await page.mouse.up({ button: 'right' });
  expect(await seen()).toMatchObject({ events: ['-Left', '-Right'], moved: 120 });
  await page.locator('input').click();
  expect((await seen()).events).toEqual([]);
});
