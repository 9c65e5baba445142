import { describe, expect, test } from 'vitest';
import { testDrawCallbacks } from '../babylon/draw-callbacks.ts';
import { BLUE, GREEN, GREY, png, QUARTERS, RED } from '../babylon/pictures.ts';
import {
  at,
  camera,
  despawn,
  glance,
  look,
  patch,
  play,
  quarters,
  settle,
  site,
  square,
  tab,
  useStage,
} from './stage.ts';

useStage();

const [BLACK, WHITE] = [
  [0, 0, 0],
  [255, 255, 255],
];
const near = (colour) =>
  colour.map((value) => expect.toSatisfy((found) => Math.abs(found - value) <= 3, `${value} ± 3`));
const span = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const picture = (rest = {}) => ({ Sprite: { image: 'quarters.png', size: [40, 40], ...rest } });
const failures = () => tab.run(({ world, Assets }) => world.getResource(Assets).failures.map(({ message }) => message));
const hitAt = (x, y) =>
  tab.run(({ world, Picking }, place) => world.getResource(Picking).hitAt(place)?.entity, { x: 80 + x, y: 80 - y });

describe('sprites', () => {
  test('a picture stands upright, and flips, turns and hangs from its anchor', async () => {
    const [sprite] = await tab.spawn(picture());
    expect(await quarters()).toEqual([RED, GREEN, BLUE, GREY]);
    await patch(sprite, { Sprite: { flipX: true } });
    expect(await quarters()).toEqual([GREEN, RED, GREY, BLUE]);
    await patch(sprite, { Sprite: { flipX: false, flipY: true } });
    expect(await quarters()).toEqual([BLUE, GREY, RED, GREEN]);
    await patch(sprite, { Sprite: { flipY: false }, Transform: { rotation: { degrees: [0, 0, 90] } } });
    expect(await quarters()).toEqual([GREEN, GREY, RED, BLUE]);
    await patch(sprite, { Sprite: { anchor: [0, 0], size: null }, Transform: { rotation: [0, 0, 0, 1] } });
    const see = await look();
    expect([see(0, 0), see(15, 15), see(16, 15), see(-1, 0)]).toEqual([BLUE, GREEN, BLACK, BLACK]);
  });

  test.each([
    ['Normal', [192, 64, 64]],
    ['Add', [255, 128, 128]],
    ['Multiply', [128, 64, 64]],
    ['Screen', [192, 128, 128]],
  ])('half-clear red over grey, blended as %s', async (blend, wanted) => {
    const shape = { Shape2d: { shape: { Circle: { radius: 10 } }, fill: '#ff000080', blend }, ...at(40, 0, 1) };
    await tab.spawn(square('#808080', 160), { ...square('#ff000080', 20, { blend }), ...at(0, 0, 1) }, shape);
    const see = await look();
    expect([see(), see(40, 0)]).toEqual([near(wanted), near(wanted)]);
  });

  test.each([120, 6, 2])('a frame shown %d pixels wide has nothing of its neighbours', async (side) => {
    const isMiddle = (i) => i >= 30 && i < 60;
    site.files['grid.png'] = png(
      span(0, 90).map((y) => span(0, 90).map((x) => (isMiddle(x) && isMiddle(y) ? GREEN : RED))),
    );
    await tab.spawn({
      ...picture({ image: 'grid.png', columns: 3, rows: 3, frame: 4, size: [side, side] }),
      ...at(0.3, 0.3),
    });
    const see = await look();
    expect(see()).toEqual(GREEN);
    expect(Math.max(...span(-70, 70).flatMap((i) => [see(i, 0)[0], see(0, i)[0]]))).toBe(0);
  });

  test('Nearest keeps edges hard, where Smooth mixes', async () => {
    const [sprite] = await tab.spawn(picture({ size: [160, 160], filter: 'Nearest' }));
    expect((await look())(-1, 40)).toEqual(RED);
    await patch(sprite, { Sprite: { filter: 'Smooth' } });
    expect((await look())(-1, 40)[1]).toBeGreaterThan(80);
  });

  test.each(['hash', 'array'])('an atlas as a %s gives trimmed and rotated frames', async (form) => {
    const frame = { x: 0, y: 0, w: 16, h: 16 };
    const byName = {
      turned: { frame, rotated: true },
      trimmed: { frame: { x: 8, y: 0, w: 8, h: 8 }, spriteSourceSize: { x: 0, y: 8 }, sourceSize: { w: 16, h: 16 } },
    };
    const frames = form === 'hash' ? byName : Object.entries(byName).map(([filename, each]) => ({ filename, ...each }));
    site.files[`art/${form}.json`] = JSON.stringify({ frames, meta: { image: '../quarters.png' } });
    const [sprite] = await tab.spawn({ Sprite: { atlas: `art/${form}.json`, size: [40, 40] } });
    expect(await quarters()).toEqual([GREEN, GREY, RED, BLUE]);
    await patch(sprite, { Sprite: { frameName: 'trimmed' } });
    expect(await quarters()).toEqual([BLACK, BLACK, GREEN, BLACK]);
    await patch(sprite, { Sprite: { frameName: 'trimed' } });
    await settle();
    expect(tab.errors.splice(0)).toEqual([expect.stringMatching(/"trimed".*art\/.*"trimmed"/)]);
  });

  test.each([
    ['whole', { x: 0, y: 0, w: 4, h: 4 }],
    ['trimmed', { x: 3, y: 1, w: 4, h: 4 }],
  ])("Aseprite's inner padding does not move a %s frame", async (kind, spriteSourceSize) => {
    const isInside = (n) => n >= 2 && n < 6;
    site.files['padded.png'] = png(
      span(0, 8).map((y) => span(0, 8).map((x) => (isInside(x) && isInside(y) ? GREEN : [0, 0, 0, 0]))),
    );
    const side = kind === 'whole' ? 4 : 8;
    const frames = [{ frame: { x: 0, y: 0, w: 8, h: 8 }, spriteSourceSize, sourceSize: { w: side, h: side } }];
    site.files[`padded-${kind}.json`] = JSON.stringify({ frames, meta: { image: 'padded.png' } });
    await tab.spawn({ Sprite: { atlas: `padded-${kind}.json`, anchor: [0, 1], filter: 'Nearest' } });
    const see = await look();
    const { x, y } = spriteSourceSize;
    expect(span(-4, 12).filter((column) => see(column, -y - 2)[1] > 0)).toEqual(span(x, x + 4));
    expect(span(-4, 12).filter((row) => see(x + 1, -row - 1)[1] > 0)).toEqual(span(y, y + 4));
  });

  test('an SVG has the size of its view box, and stays sharp at four times that', async () => {
    site.files['half.svg'] =
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"><path d="M0 0h10v10H0z" fill="red"/><path d="M10 0h10v10H10z" fill="blue"/></svg>';
    await tab.spawn({ Sprite: { image: 'half.svg' }, ...at(0, 0, 0, { scale: 4 }) });
    const see = await look();
    expect([see(-1, 0), see(0, 0), see(39, 19), see(40, 0), see(0, 20)]).toEqual([RED, BLUE, BLUE, BLACK, BLACK]);
  });

  test('tiles start at the bottom left, and move with the offset', async () => {
    const [tiles] = await tab.spawn({ TiledSprite: { image: 'quarters.png', size: [120, 100], tileSize: [40, 40] } });
    let see = await look();
    expect([see(-50, -40), see(-30, -20), see(30, 0), see(70, 0)]).toEqual([BLUE, GREEN, BLUE, BLACK]);
    await patch(tiles, { TiledSprite: { offset: [10, 10] } });
    see = await look();
    expect([see(-40, -30), see(-55, -45)]).toEqual([BLUE, GREEN]);
  });

  test('more pictures than one draw holds each show their own', async () => {
    for (const i of span(0, 20)) site.files[`shade${i}.png`] = png([[[i * 10, 0, 50]]]);
    await tab.spawn(
      ...span(0, 20).map((i) => ({ Sprite: { image: `shade${i}.png`, size: [8, 8] }, ...at(i * 8 - 76, 0) })),
    );
    const see = await look();
    expect(span(0, 20).map((i) => see(i * 8 - 76, 0))).toEqual(span(0, 20).map((i) => [i * 10, 0, 50]));
  });
});

describe('files', () => {
  test('a picture that was seen shows in the first frame, without a new request or upload', async () => {
    site.files['bullet.png'] = QUARTERS;
    const [first] = await tab.spawn(picture({ image: 'bullet.png' }));
    await settle();
    await despawn(first);
    expect((await look())(-10, 10)).toEqual(BLACK);
    const see = await glance(({ world, Sprite }) => {
      document.querySelector('canvas').getContext('webgl2').createTexture = () => console.error('Uploaded again');
      world.spawn(Sprite({ image: 'bullet.png', size: [40, 40] }));
    });
    await tab.run(() => delete document.querySelector('canvas').getContext('webgl2').createTexture);
    expect(see(-10, 10)).toEqual(RED);
    expect(site.requests.filter((name) => name === 'bullet.png')).toHaveLength(1);
  });

  test('a missing picture has a stand-in and an error, until it is saved; a broken edit keeps the old one', async () => {
    const save = (bytes) => {
      site.files['late.png'] = bytes;
      return tab.run(({ world, Assets }) => world.getResource(Assets).invalidate(['late.png']));
    };
    const [sprite] = await tab.spawn(picture({ image: 'late.png' }));
    expect((await quarters())[0]).toEqual([255, 0, 255]);
    expect(await failures()).toEqual([expect.stringContaining('"late.png"')]);
    await save(QUARTERS);
    expect([(await quarters())[0], await failures()]).toEqual([RED, []]);
    await save(png([[BLUE]]));
    expect((await quarters())[0]).toEqual(BLUE);
    await save('broken');
    expect([(await quarters())[0], await failures()]).toEqual([BLUE, [expect.stringContaining('not an image')]]);
    await despawn(sprite);
    await settle();
    expect(await failures()).toEqual([]);
  });

  test('a picture that is cut short has a stand-in and an error', async () => {
    site.files['cut.png'] = QUARTERS.subarray(0, -30);
    await tab.spawn(picture({ image: 'cut.png' }));
    expect((await quarters())[0]).toEqual([255, 0, 255]);
    expect(await failures()).toEqual([expect.stringMatching(/"cut.png".*PNG image that is cut short/)]);
  });

  test('a broken atlas names the frame and the field', async () => {
    site.files['broken.json'] = '{ "frames": { "hero": { "frame": { "x": 0 } } } }';
    await tab.spawn(picture({ atlas: 'broken.json' }));
    await settle();
    expect(await failures()).toEqual([expect.stringMatching(/broken\.json.*"hero".*frame\.y/)]);
  });
});

describe('layers', () => {
  test('z orders sprites and shapes alike, and hiding shows what is behind', async () => {
    const shape = { Shape2d: { shape: 'Circle', fill: 'lime' }, ...at(0, 0, 2) };
    const [top, middle, bottom] = await tab.spawn({ ...square('red'), ...at(0, 0, 3) }, shape, square('blue'));
    expect((await look())()).toEqual(RED);
    await patch(top, at(0, 0, 1));
    expect((await look())()).toEqual(GREEN);
    await tab.run(({ world, Visibility }, id) => world.insert(id, Visibility('Hidden')), middle);
    expect((await look())()).toEqual(RED);
    await patch(bottom, at(0, 0, 1.5));
    expect((await look())()).toEqual(BLUE);
  });

  test('at equal z a child is over its parent and the newer over the older, whatever their ids', async () => {
    const see = await glance(({ world, Sprite, ChildOf }) => {
      const child = world.spawn(Sprite({ color: 'red', size: [20, 20] }));
      world.insert(child, ChildOf(world.spawn(Sprite({ color: 'blue', size: [40, 40] }))));
    });
    expect([see(), see(15, 15)]).toEqual([RED, BLUE]);
    await tab.spawn(square('lime'));
    expect((await look())()).toEqual(GREEN);
  });

  test('a component of the game is drawn among the rest, and goes with it', async () => {
    const entity = await tab.run((kit) => {
      kit.Flag = kit.component('Flag', { color: kit.t.string() }, { requires: [kit.Transform] });
      kit.app.addPlugins(kit.drawWith(kit.Flag, ({ color }) => new kit.Graphics().rect(0, -20, 20, 20).fill(color)));
      return kit.world.spawn(kit.Flag({ color: 'red' }), kit.Transform({ translation: [0, 0, 1] }));
    });
    await tab.spawn(square('blue'));
    expect(await quarters()).toEqual([BLUE, RED, BLUE, BLUE]);
    await patch(entity, { Flag: { color: 'lime' }, Transform: { rotation: { degrees: [0, 0, 90] } } });
    expect(await quarters()).toEqual([GREEN, BLUE, BLUE, BLUE]);
    await despawn(entity);
    expect(await quarters()).toEqual([BLUE, BLUE, BLUE, BLUE]);
  });
});

testDrawCallbacks({
  tab: () => tab,
  middle: async () => (await look())(),
  node: {
    create: (kit) => new kit.Graphics().rect(-20, -20, 40, 40).fill('white'),
    scale: (node, size) => node.scale.set(size),
    isDestroyed: (node) => node.destroyed,
  },
});

describe('shapes and text', () => {
  test('each shape has its outline, and equal ones their own colours', async () => {
    const ring = { shape: { Circle: { radius: 20 } }, stroke: 'white', strokeWidth: 6 };
    const [first] = await tab.spawn(
      { Shape2d: { ...ring, fill: 'red' }, ...at(-50, 50) },
      { Shape2d: { ...ring, fill: 'transparent' }, ...at(0, 50) },
      { Shape2d: { shape: { Rectangle: { size: [40, 40], cornerRadius: 15 } }, fill: 'blue' }, ...at(50, 50) },
      {
        Shape2d: {
          shape: {
            Polygon: {
              points: [
                [0, 0],
                [40, 0],
                [0, 40],
              ],
            },
          },
          fill: 'lime',
        },
        ...at(-60, -60),
      },
      {
        Shape2d: {
          shape: {
            Line: {
              points: [
                [0, 0],
                [40, 40],
              ],
            },
          },
          strokeWidth: 6,
        },
        ...at(20, -60),
      },
      { Shape2d: { shape: { Polygon: { points: [] } } } },
    );
    let see = await look();
    expect([see(-50, 50), see(-30, 50), see(0, 50), see(20, 50)]).toEqual([RED, WHITE, BLACK, WHITE]);
    expect([see(68, 50), see(68, 68), see(-55, -30), see(-30, -30), see(40, -40)]).toEqual([
      BLUE,
      BLACK,
      GREEN,
      BLACK,
      WHITE,
    ]);
    await despawn(first);
    see = await look();
    expect([see(-30, 50), see(20, 50)]).toEqual([BLACK, WHITE]);
  });

  test('a circle of one unit is round when it fills the view', async () => {
    await patch(camera, { Camera2d: { zoom: 150 } });
    await tab.spawn({ Shape2d: { shape: { Circle: { radius: 0.5 } } } });
    const see = await look();
    const rim = span(0, 60).map((i) => see(Math.floor(73.5 * Math.cos(i)), Math.floor(73.5 * Math.sin(i))));
    expect(rim).toEqual(rim.map(() => WHITE));
  });

  test('text is upright and coloured, and stays sharp under a zoom', async () => {
    await tab.spawn({ Text: { text: 'T', size: 6, color: 'red', bold: true } });
    await settle();
    await patch(camera, { Camera2d: { zoom: 20 } });
    const see = await look();
    const rows = span(-80, 80).map((y) => span(-80, 80).map((x) => see(x, y)[0]));
    const inked = rows.filter((row) => row.includes(255));
    const widthOf = (row) => row.filter((red) => red > 127).length;
    expect(widthOf(inked.at(-2))).toBeGreaterThan(2 * widthOf(inked[4]));
    expect(inked[20].filter((red) => red > 20 && red < 235).length).toBeLessThanOrEqual(4);
    expect(see()).toEqual(RED);
  });

  test('markup in a text is drawn as it is written', async () => {
    await tab.spawn({ Text: { text: '<b></b>', size: 30 } });
    const see = await look();
    expect(span(-80, 80).filter((x) => span(-20, 20).some((y) => see(x, y)[0] > 127)).length).toBeGreaterThan(50);
  });
});

describe('cameras', () => {
  test('a camera moves, turns, and fits an area', async () => {
    await tab.spawn({ ...picture(), ...at(500, 500) });
    await patch(camera, { ...at(500, 500, 0, { rotation: { degrees: [0, 0, 90] } }), Camera2d: { fit: [40, 20] } });
    expect(await quarters(75)).toEqual([BLUE, RED, GREY, GREEN]);
  });

  test('a camera draws only in its viewport, over those of a lower order', async () => {
    const inset = { order: 1, viewport: { x: 0.5, y: 0, width: 0.5, height: 0.5 } };
    await tab.spawn(square('blue', 160), { ...square('red'), ...at(500, 0) }, { Camera2d: inset, ...at(500, 0) });
    const see = await look();
    expect([see(40, 40), see(70, 70), see(-40, 40), see(40, -40)]).toEqual([RED, BLACK, BLUE, BLUE]);
    const ray = await tab.run(({ world, Picking }) => world.getResource(Picking).rayAt({ x: 130, y: 30 }));
    expect(ray.origin).toEqual({ x: 510, y: 10, z: 0 });
  });

  test('picking finds the topmost thing that allows it', async () => {
    const [floor, disc, plank] = await tab.spawn(
      square('red', 100),
      { Shape2d: { shape: { Circle: { radius: 20 } } }, ...at(0, 0, 1) },
      { Sprite: { size: [100, 6] }, ...at(0, 0, 2, { rotation: { degrees: [0, 0, 45] } }) },
      { ...square('blue', 160), ...at(0, 0, 3), NotPickable: {} },
    );
    await settle();
    const hits = [await hitAt(18, 18), await hitAt(10, -10), await hitAt(18, -18), await hitAt(70, 0)];
    expect(hits).toEqual([plank, disc, floor, undefined]);
  });
});

describe('the page', () => {
  test('everything comes back after the graphics card is reset', async () => {
    await tab.spawn(
      picture(),
      { Shape2d: { shape: 'Circle' }, ...at(0, 0, -1) },
      { Text: { text: 'Hello' }, ...at(0, 65) },
    );
    await settle();
    const before = await tab.screenshot();
    await tab.run((kit) => {
      kit.reset = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context');
      kit.reset.loseContext();
    });
    await expect.poll(() => tab.page.innerText('body')).toContain('graphics card');
    await tab.run(({ reset }) => reset.restoreContext());
    await expect.poll(() => tab.page.innerText('body')).not.toContain('graphics card');
    await settle();
    expect((await tab.screenshot()).difference(before)).toBe(0);
    expect(tab.errors.splice(0).filter((text) => !text.includes('CONTEXT_LOST'))).toEqual([]);
  });

  test('it runs only once the picture is there, and follows the size and density of the screen', async () => {
    const dense = await site.open({ deviceScaleFactor: 2 });
    let send: () => void;
    site.files['slow.png'] = QUARTERS;
    site.delays.set(
      'slow.png',
      new Promise((resolve) => {
        send = resolve;
      }),
    );
    await dense.run(
      (kit) =>
        kit.play(kit.pixi(), ({ world }) => {
          world.spawn(kit.Camera2d);
          world.spawn(kit.Sprite({ image: 'slow.png', size: [80, 80] }));
        }) && undefined,
    );
    await expect.poll(() => site.requests).toContain('slow.png');
    expect(await dense.state()).toBe('loading');
    send();
    await dense.reaches('running');
    const shot = await dense.screenshot();
    expect([shot.at(0.27, 0.27), shot.at(0.23, 0.27)]).toEqual([RED, [0x2b, 0x2c, 0x2f]]);
    await dense.page.setViewportSize({ width: 200, height: 100 });
    await expect.poll(() => dense.page.$eval('canvas', ({ width, height }) => [width, height])).toEqual([400, 200]);
    expect((await dense.screenshot()).at(0.32, 0.14)).toEqual(RED);
    expect(dense.errors).toEqual([]);
    await dense.page.close();
  });

  test('without WebGL it says what to do', async () => {
    const bare = await site.open();
    await bare.run(() => {
      HTMLCanvasElement.prototype.getContext = () => null;
    });
    await play(bare);
    await bare.reaches('failed');
    expect(await bare.page.innerText('body')).toContain('needs WebGL2');
    await bare.page.close();
  });
});

test('sprites that move while nothing is drawn are all in place when drawing resumes', async () => {
  const [red, blue] = await tab.spawn({ ...at(-40, 40), ...square('red') }, { ...at(40, 40), ...square('blue') });
  await settle();
  await patch(camera, { Camera2d: { active: false } });
  for (const [sprite, x] of [
    [red, -40],
    [blue, 40],
  ]) {
    await patch(sprite, at(x, -40));
    await settle();
  }
  await patch(camera, { Camera2d: { active: true } });
  expect(await quarters(40)).toEqual([BLACK, BLACK, RED, BLUE]);
});
