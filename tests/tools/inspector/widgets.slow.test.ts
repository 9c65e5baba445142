import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CAVE_GAME, dragAlong, enter, inspected, textOf } from './inspected.ts';

const FILES = {
  'src/game.ts': CAVE_GAME,
  'src/health.ts': `import { component, t } from 'spawnwright';
export const Health = component('Health', { max: t.number({ default: 10, min: 1, doc: 'The damage that ends it.' }) });
export const Angry = component('Angry', {});
export const Kit = component('Kit', {
  awake: t.boolean(),
  motto: t.string(),
  tint: t.color({ default: '#ff0000' }),
  mood: t.enum(['Calm', 'Wild']),
  weapon: t.enum({ Fists: null, Bow: { range: t.number({ default: 9 }) }, Club: t.number() }),
  drops: t.option(t.prototype()),
  guards: t.list(t.prototype()),
  limit: t.option(t.number({ default: 4 })),
  foe: t.entity(),
  edge: t.struct({ width: t.number() }),
  path: t.list(t.vec2()),
  bag: t.map(t.int()),
  extra: t.data(),
});`,
  'assets/levels/cave.yaml': 'name: Cave\ncomponents: { Kit: {}, Health: {}, Transform: {} }\nchildren: [Goblin]',
};

async function onCave() {
  const game = await inspected(FILES);
  await game.page.keyboard.press('F2');
  await game.row('Cave').click();
  return game;
}

test('each kind of field has a widget that edits the running game', async () => {
  const { page, errors, field, eventually, selected, button } = await onCave();
  const kit = (path: string) => field('Kit', path);
  const holds = (path: string) => eventually(`read('Cave', 'Kit').${path}`);

  await kit('awake').getByRole('checkbox').check();
  await enter(kit('motto').getByRole('textbox'), 'Onward');
  await kit('mood').getByRole('combobox').selectOption('Wild');
  await enter(kit('edge.width').getByRole('textbox'), '2.5');
  await enter(kit('extra').getByRole('textbox'), '{ "a": [1] }');
  await kit('limit').getByRole('checkbox').check();
  const simple = { awake: true, motto: 'Onward', mood: 'Wild', edge: { width: 2.5 }, extra: { a: [1] }, limit: 4 };
  await eventually("read('Cave', 'Kit')").toMatchObject(simple);

  await enter(kit('tint').getByLabel('tint', { exact: true }), 'blue');
  await enter(kit('tint').getByLabel('tint alpha'), '0.5');
  await holds('tint').toEqual({ red: 0, green: 0, blue: 1, alpha: 0.5 });
  await expect.poll(() => kit('tint').getByLabel('tint swatch').inputValue()).toBe('#0000ff');
  await kit('tint').getByLabel('tint swatch').fill('#00ff00');
  await holds('tint').toEqual({ red: 0, green: 1, blue: 0, alpha: 0.5 });

  await kit('weapon').getByRole('combobox').selectOption('Bow');
  await holds('weapon').toEqual({ Bow: { range: 9 } });
  await enter(kit('weapon.Bow.range').getByRole('textbox'), '12');
  await holds('weapon').toEqual({ Bow: { range: 12 } });
  await kit('weapon').getByRole('combobox').selectOption('Club');
  await enter(kit('weapon.Club').getByRole('textbox'), '3');
  await holds('weapon').toEqual({ Club: 3 });

  await kit('drops').getByRole('checkbox').check();
  await enter(kit('drops').getByRole('combobox'), 'Goblin');
  await holds('drops').toBe('Goblin');
  await page.locator('datalist option[value=Goblin]').waitFor({ state: 'attached' });

  await button('Add to path').click();
  await enter(kit('path[0]').getByLabel('path[0].y'), '7');
  await button('Add to path').click();
  await enter(kit('path[1]').getByLabel('path[1].x'), '1');
  await button('Remove 0').click();
  await holds('path').toEqual([{ x: 1, y: 7 }]);
  await enter(kit('bag').getByRole('textbox'), 'gold.coins');
  await enter(kit('bag["gold.coins"]').getByRole('textbox'), '30');
  await holds("bag.get('gold.coins')").toBe(30);

  for (const [axis, degrees] of Object.entries({ x: 20, y: 130, z: -45 }))
    await enter(field('Transform', 'rotation').getByLabel(`rotation.${axis} in degrees`), String(degrees));
  const expected = Object.values((await page.evaluate('rotationFromDegrees([20, 130, -45])')) as object);
  await eventually("Object.values(read('Cave', 'Transform').rotation)").toEqual(expected.map((n) => expect.closeTo(n)));
  await page.evaluate("world.insert(named('Cave'), Transform({ rotation: { degrees: [-30, 100, 15] } }))");
  const angles = field('Transform', 'rotation').getByRole('textbox');
  await expect.poll(() => angles.evaluateAll((all) => all.map((box) => box.value))).toEqual(['-30', '100', '15']);

  await dragAlong(field('Transform', 'translation').getByLabel('translation.y'), 0.5, 1.5);
  await eventually("read('Cave', 'Transform').translation.y").toBeGreaterThan(0.3);
  expect(await page.locator('input:focus').count()).toBe(0);

  await enter(kit('foe').getByRole('textbox'), String(await page.evaluate("named('Goblin')")));
  await textOf(kit('foe')).toContain('Goblin');
  await kit('foe').getByRole('button', { name: 'Select this entity' }).click();
  await selected().toEqual(['Goblin']);
  expect(errors).toEqual([]);
});

test('typing is left alone and kept from the game, and a refusal is shown beside its field', async () => {
  const { page, field, card, eventually } = await onCave();
  const max = field('Health', 'max');
  const box = max.getByRole('textbox');
  expect(await max.locator('.label').getAttribute('title')).toContain('The damage that ends it.');
  await box.click();
  await page.keyboard.type('42');
  await page.evaluate(`world.insert(named('Cave'), app.registry.get('Health')({ max: 77 }), Name('Den'))`);
  await textOf(page.getByRole('heading', { level: 2 })).toBe('Den');
  expect(await box.inputValue()).toBe('42');
  await page.keyboard.press('Escape');
  await expect.poll(() => box.inputValue()).toBe('77');
  expect(await page.evaluate('heard')).toEqual([]);
  await page.keyboard.press('w');
  expect(await page.evaluate('heard')).toEqual(['keydown']);

  await enter(box, '-5');
  await textOf(max.getByRole('alert')).toBe('It must be at least 1, not -5.');
  await enter(box, 'plenty');
  await textOf(max.getByRole('alert')).toMatch(/must be a number.*plenty/);
  await expect.poll(() => box.inputValue()).toBe('77');
  await enter(box, '5');
  await eventually("read('Den', 'Health').max").toBe(5);
  await max.getByRole('alert').waitFor({ state: 'hidden' });

  await card('GlobalTransform').getByRole('button').first().click();
  expect(await card('GlobalTransform').getByRole('textbox').first().isDisabled()).toBe(true);
});

test('a mistyped prototype is refused below its field, and the error overlay keeps clear of the panel', async () => {
  const { root, page, panel, field, eventually, button } = await onCave();
  const guards = field('Kit', 'guards');
  await enter(guards.getByLabel('First item of guards'), 'Gobiln');
  await textOf(guards).toContain('Did you mean "Goblin"?');
  await enter(guards.getByLabel('First item of guards'), 'Goblin');
  await eventually("read('Cave', 'Kit').guards").toEqual(['Goblin']);
  await enter(field('Kit', 'guards[0]').getByRole('combobox'), 'goblin');
  await textOf(field('Kit', 'guards[0]')).toContain('Did you mean "Goblin"?');

  writeFileSync(`${root}/assets/levels/broken.yaml`, 'name: Broken\ncomponents: { Helth: }');
  const message = page.getByText(/Helth/).first();
  const width = "document.documentElement.style.getPropertyValue('--spawnwright-inspector-width')";
  await message.waitFor();
  const [box, side] = [await message.boundingBox(), await panel.boundingBox()];
  await eventually(width).toBe(`${side.width}px`);
  expect(box.x + box.width).toBeLessThanOrEqual(side.x);
  await button('Close the inspector (F2)').click();
  await eventually(width).toBe('0px');
});

test('components come and go, prototypes spawn, and the game pauses, steps and is timed', async () => {
  const { page, panel, errors, card, row, button, tab, selected, eventually } = await onCave();
  const isAngry = "world.has(named('Cave'), app.registry.get('Angry'))";
  await panel.getByLabel('Add component').selectOption({ label: 'Angry' });
  await card('Angry').waitFor();
  await eventually(isAngry).toBe(true);
  await button('Remove Angry').click();
  await eventually(isAngry).toBe(false);

  await button('Despawn, with its descendants').click();
  await row('Cave').waitFor({ state: 'detached' });
  await tab('Prototypes');
  await panel.getByLabel('Filter prototypes').fill('gob');
  await expect.poll(() => panel.getByRole('button', { name: /^Spawn / }).count()).toBe(1);
  await button('Spawn Goblin').click();
  await selected().toEqual(['Goblin']);
  await card('Health').waitFor();
  await page.evaluate("world.despawn(named('Goblin'))");
  await textOf(panel).toContain('it has been despawned');

  await button('Pause').click();
  await button('Resume').waitFor();
  const frame = (await page.evaluate('app.time.frame')) as number;
  await button('Step one frame').click();
  await textOf(panel.locator('.frame')).toBe(`Paused at frame ${frame + 1}`);
  await button('Resume').click();
  await eventually('app.time.frame').toBeGreaterThan(frame + 1);
  await page.keyboard.press('w');
  expect(await page.evaluate('heard')).toEqual(['keydown']);

  await tab('Systems');
  await panel.getByLabel('Filter systems').fill('propagateTransforms');
  await textOf(panel.locator('tbody')).toMatch(/^propagateTransforms\sPostUpdate\s1\s\d+\.\d{3}$/);
  expect(errors).toEqual([]);
});
