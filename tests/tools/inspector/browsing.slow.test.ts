import { expect, test } from 'vitest';
import { folder, openPage, serveCli } from '../../support/index.ts';
import { CAVE_GAME, inspected, panelOf, textOf, VIEWPORT } from './inspected.ts';

test('it is closed until its key or its button opens it, and asks the game nothing while closed', async () => {
  const { page, panel, errors, row, button, eventually } = await inspected();
  expect(await panel.count()).toBe(0);
  await page.keyboard.press('F2');
  await row('Goblin').waitFor();
  await page.keyboard.press('F2');
  await panel.waitFor({ state: 'hidden' });

  const shownFrame = () => page.locator('.frame').textContent();
  const passFrames = async () =>
    eventually('app.time.frame').toBeGreaterThan(Number(await page.evaluate('app.time.frame')) + 90);
  await passFrames();
  const shown = await shownFrame();
  await passFrames();
  expect(await shownFrame()).toBe(shown);

  await page.mouse.move(300, 300);
  await page.getByRole('button', { name: 'Open the inspector' }).click();
  await expect.poll(shownFrame).not.toBe(shown);
  const { x, width } = (await panel.boundingBox())!;
  await page.mouse.move(x + 2, 400);
  await page.mouse.down();
  await page.mouse.move(x - 98, 400);
  await page.mouse.up();
  expect((await panel.boundingBox())!.width).toBe(width + 100);
  await button('Close the inspector (F2)').click();
  await panel.waitFor({ state: 'hidden' });
  expect(errors).toEqual([]);
});

test('a hundred thousand entities are scrolled, searched and walked through with a few dozen rows', async () => {
  const { page, panel, errors, row, selected } = await inspected();
  await page.evaluate(`{
    const swarm = world.spawn(Name('Swarm'));
    for (let i = 0; i < 100000; i++) world.spawn(Name('Bee ' + i), ChildOf(swarm));
  }`);
  await page.keyboard.press('F2');
  const tree = panel.getByRole('tree');
  const shows = async (name: string) => {
    await row(name).waitFor();
    expect(await panel.getByRole('treeitem').count()).toBeLessThan(50);
  };
  await row('Swarm').click();
  await page.keyboard.press('ArrowRight');
  await shows('Bee 0');
  await tree.evaluate((list) => list.scrollTo(0, list.scrollHeight / 2));
  await shows('Bee 50000');
  await tree.hover();
  await page.mouse.wheel(0, 22_000);
  await shows('Bee 51000');

  await page.keyboard.press('End');
  await selected().toEqual(['Bee 99999']);
  await page.keyboard.press('ArrowUp');
  await selected().toEqual(['Bee 99998']);
  await page.keyboard.press('ArrowLeft');
  await selected().toEqual(['Swarm']);

  const search = panel.getByRole('searchbox');
  await search.fill('bee 7');
  await textOf(panel.locator('.count:visible')).toBe('11,111 of 100,002');
  await shows('Bee 70');
  await search.fill('bee 76543');
  await row('Bee 76543').click();
  await search.fill('');
  await shows('Bee 76544');
  await selected().toEqual(['Bee 76543']);
  expect(errors).toEqual([]);
});

test('markup in names and values stays text', async () => {
  const markup = '<img src=x><b>bold</b>';
  const { page, panel, errors, row, field, tab } = await inspected({
    'src/game.ts': CAVE_GAME,
    'src/health.ts': `import { component, t } from 'spawnwright';
export const Health = component('Health', { max: t.number(), notes: t.map(t.string(), { doc: '${markup}' }) });`,
    'assets/levels/cave.yaml': `name: Cave
children: [{ name: '${markup}', components: { Health: { notes: { '${markup}': '${markup}' } } } }]`,
    'assets/prototypes/odd.yaml': "name: '<b>odd'",
  });
  await page.keyboard.press('F2');
  await row('Cave').dblclick();
  await row(markup).click();
  await textOf(panel.getByRole('heading')).toBe(markup);
  const note = field('Health', `notes["${markup}"]`);
  expect([await note.locator('.label').innerText(), await note.getByRole('textbox').inputValue()]).toEqual([
    markup,
    markup,
  ]);
  await field('Health', 'max').getByRole('textbox').fill(markup);
  await page.keyboard.press('Enter');
  await textOf(field('Health', 'max').getByRole('alert')).toContain(markup);
  await tab('Prototypes');
  await textOf(panel).toContain('<b>odd');
  expect(await page.locator('img, b').count()).toBe(0);
  expect(errors).toEqual([]);
});

test('a click in the scene selects the instance and then its part, and the game does not get it', async () => {
  const { page, panel, errors, button, selected } = await inspected(
    {
      'src/game.ts': CAVE_GAME,
      'assets/prototypes/rock.yaml': `name: Rock
children: [{ name: Face, components: { Shape2d: { shape: { Circle: { radius: 50 } } } } }]`,
      'assets/levels/cave.yaml': `name: Cave
children:
  - components: { Camera2d: {} }
  - { name: West, templates: [Rock], components: { Transform: { translation: [-300, 0] } } }
  - { name: North, templates: [Rock], components: { Transform: { translation: [-100, 200] } } }`,
    },
    { renderer: true },
  );
  const [x, y] = [VIEWPORT.width / 2, VIEWPORT.height / 2];
  await page.keyboard.press('F2');
  await panel.getByRole('treeitem').waitFor();
  await page.keyboard.down('Alt');
  await page.mouse.click(x - 300, y);
  await page.keyboard.up('Alt');
  await selected().toEqual(['West']);

  await button('Pick in the scene (or Alt+click)').click();
  await page.mouse.click(x - 100, y - 200);
  await selected().toEqual(['North']);
  await page.mouse.click(x - 100, y - 200);
  await selected().toEqual(['Face']);
  await page.keyboard.press('Escape');
  // The one key is Alt.
  expect(await page.evaluate('heard')).toEqual(['keydown']);

  await page.mouse.click(x - 300, y);
  expect(await page.evaluate('heard')).toEqual(['keydown', 'pointerdown', 'click']);
  expect(errors).toEqual([]);
});

test('it opens under `spawnwright view`, with the lines of the file', async () => {
  const root = folder({ 'Ball.yaml': 'name: Ball\ncomponents:\n  Transform: { translation: [1, 2, 3] }\n' });
  const server = await serveCli(['view', 'Ball', '--root', root], { env: { XDG_CACHE_HOME: folder() } });
  const { page, errors } = await openPage(server.url, { viewport: { width: 640, height: 600 } });
  const { row, field } = panelOf(page);
  await page.keyboard.press('F2');
  await row('Ball').click();
  await textOf(field('Transform', 'translation').locator('.provenance')).toMatch(/Ball\.yaml\s*:3/);
  expect(await field('Transform', 'translation').getByLabel('translation.y').inputValue()).toBe('2');
  expect(errors).toEqual([]);
});
