import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFiles, readText } from '../../support/index.ts';
import { CAVE_GAME, dragAlong, enter, inspected, textOf } from './inspected.ts';

const GOBLIN = 'assets/prototypes/goblin.yaml';
const CAVE = 'assets/levels/cave.yaml';
const FILES = {
  'src/game.ts': CAVE_GAME,
  'src/health.ts': `import { component, resource, t } from 'spawnwright';
export const Health = component('Health', { max: t.int({ min: 0, max: 100 }), armour: t.number() });
export const Weather = resource('Weather', { wind: t.number() });`,
  [GOBLIN]: `# The first foe.
name: Goblin
components:
  Health:
    max: 20 # two hits
    armour: 1
  Transform:
`,
  [CAVE]: `name: Cave
resources:
  Weather: { wind: 3 }
children:
  - name: Guard
    templates: [Goblin]
  - name: Chief
    templates: [Goblin]
    components:
      Health: { armour: 5 }
`,
};

async function inCave(name: string, files = {}) {
  const game = await inspected({ ...FILES, ...files });
  await game.page.keyboard.press('F2');
  await game.row('Cave').dblclick();
  await game.row(name).click();
  const target = game.panel.getByRole('combobox', { name: 'Save to' });
  const saveTo = async (text: RegExp) => {
    await target.selectOption({ label: await target.getByRole('option', { name: text }).innerText() });
    await game.button('Save').click();
  };
  return { ...game, target, saveTo, outcome: game.panel.locator('.save:visible [role=status]') };
}

test('selecting an entity, dragging a slider and saving changes one line of one file', async () => {
  const { root, page, errors, field, selected, eventually, saveTo, outcome, button } = await inCave('Guard');
  const before = readFiles(`${root}/assets`);
  const max = field('Health', 'max');
  await textOf(max.locator('.provenance')).toMatch(/goblin\.yaml\s*:5/);
  expect(await button('Save').isDisabled()).toBe(true);

  await dragAlong(max.getByRole('slider'), 0.2, 0.75);
  const value = Number(await max.getByRole('textbox').inputValue());
  expect(value).toBeGreaterThan(60);
  await eventually("[read('Guard', 'Health').max, read('Chief', 'Health').max]").toEqual([value, 20]);
  await button('Revert max').waitFor();

  await saveTo(/^Prototype Goblin/);
  await textOf(outcome).toBe('Saved Health.max to prototypes/goblin.yaml.');
  expect(readFiles(`${root}/assets`)).toEqual({
    ...before,
    'prototypes/goblin.yaml': FILES[GOBLIN].replace('max: 20 #', `max: ${value} #`),
  });

  // The live reload reaches the other goblin, and leaves the selection and its sheet in place.
  await eventually("read('Chief', 'Health').max").toBe(value);
  await button('Revert max').waitFor({ state: 'hidden' });
  await selected().toEqual(['Guard']);
  await enter(field('Health', 'armour').getByRole('textbox'), '2');
  await saveTo(/^Prototype Goblin/);
  await expect.poll(() => readText(root, GOBLIN)).toContain('armour: 2');
  expect(await page.evaluate('heard')).toEqual([]);
  expect(errors).toEqual([]);
});

test('only the ticked fields go to a level entry, a field can be reverted, and a resource is saved too', async () => {
  const { root, panel, errors, field, eventually, target, saveTo, outcome, button, tab } = await inCave('Chief');
  await textOf(field('Health', 'armour').locator('.provenance')).toMatch(/cave\.yaml\s*:10/);
  const preselected = () => expect.poll(() => target.locator('option:checked').textContent());
  await enter(field('Health', 'max').getByRole('textbox'), '90');
  await panel.getByRole('checkbox', { name: 'Health.max' }).waitFor();
  await preselected().toMatch(/^Prototype Goblin/);
  await enter(field('Health', 'armour').getByRole('textbox'), '8');
  await preselected().toMatch(/^Entry Cave › Chief/);
  await panel.getByRole('checkbox', { name: 'Health.max' }).uncheck();
  await button('Save').click();
  await textOf(outcome).toBe('Saved Health.armour to levels/cave.yaml.');
  const saved = FILES[CAVE].replace('armour: 5', 'armour: 8');
  expect([readText(root, CAVE), readText(root, GOBLIN)]).toEqual([saved, FILES[GOBLIN]]);

  await button('Revert max').click();
  await eventually("read('Chief', 'Health')").toEqual({ max: 20, armour: 8 });

  await tab('Resources');
  await button('Weather').click();
  await enter(field('Weather', 'wind').getByRole('textbox'), '4.5');
  await saveTo(/Cave/);
  await expect.poll(() => readText(root, CAVE)).toBe(saved.replace('wind: 3', 'wind: 4.5'));
  expect(errors).toEqual([]);
});

test('what code changed waits to be ticked, and an entity made by code says why it cannot be saved', async () => {
  const drifting = CAVE_GAME.replace('Startup, system', 'query, Startup, system, Transform, Update').replace(
    '{ begin })',
    `{ begin }).addSystems(Update, {
      drift: system({ all: query(Transform) }, ({ all }) => all.each((each) => void each.translation.x++)),
    })`,
  );
  const { page, panel, row, field, button } = await inCave('Guard', { 'src/game.ts': drifting });
  await enter(field('Health', 'armour').getByRole('textbox'), '2');
  await panel.getByRole('checkbox', { name: 'Health.armour', checked: true }).waitFor();
  expect(await panel.getByRole('checkbox', { name: 'Transform.translation' }).isChecked()).toBe(false);

  await page.evaluate("world.spawn('Goblin', Name('Placed'), Transform.patch({ scale: 3 })), app.stepping.pause()");
  await row('Placed').click();
  await panel.getByRole('checkbox', { name: 'Transform.scale', checked: false }).waitFor();
  await enter(field('Transform', 'scale').getByLabel('scale.y'), '4');
  await panel.getByRole('checkbox', { name: 'Transform.scale', checked: true }).waitFor();

  await page.evaluate("world.spawn(Name('Stray'), Transform())");
  await row('Stray').click();
  await textOf(panel.locator('.save .note')).toContain('no file describes it');
  expect(await button('Save').count()).toBe(0);
});

test('a refused save says why, and the edit and the chosen target outlast a mistake in the file', async () => {
  const { root, page, panel, field, target, saveTo, outcome, button } = await inCave('Chief');
  await enter(field('Health', 'armour').getByRole('textbox'), '8');
  const edited = `# Edited meanwhile.\n${FILES[CAVE]}`;
  await page.route('**/@spawnwright/files', (route) => {
    if (route.request().postDataJSON().about === 'save') writeFileSync(`${root}/${CAVE}`, edited);
    return route.continue();
  });
  await saveTo(/^Entry/);
  await textOf(outcome).toContain('levels/cave.yaml has changed on disk');
  await page.unrouteAll({ behavior: 'wait' });
  expect(readText(root, CAVE)).toBe(edited);

  writeFileSync(`${root}/${GOBLIN}`, FILES[GOBLIN].replace('armour', 'armor'));
  await textOf(panel.locator('.save .note')).toContain('prototypes/goblin.yaml:6 has an error');
  writeFileSync(`${root}/${GOBLIN}`, FILES[GOBLIN]);
  await target.waitFor();
  await button('Save').click();
  await textOf(outcome).toBe('Saved Health.armour to levels/cave.yaml.');
  expect(readText(root, CAVE)).toBe(edited.replace('armour: 5', 'armour: 8'));
});

test('a formula is shown, and is replaced or overridden only when the user chooses', async () => {
  const goblin = `constants: { base: 10 }
---
name: Goblin
params: { level: { default: 2, doc: How strong it is. }, kind: { default: Fire, oneOf: [Fire, Ice] } }
at: [= level * 2, 1, 0]
components:
  Health: { max: = base * level, armour: 1 }
`;
  const { root, panel, field, button, tab, eventually, outcome, errors } = await inCave('Guard', {
    [GOBLIN]: goblin,
  });
  const formula = field('Health', 'max').locator('.formula');
  await textOf(formula).toBe('= base * level');
  expect(await formula.getAttribute('title')).toContain('base = 10 (constant, prototypes/goblin.yaml:1)');

  await enter(field('Health', 'max').getByRole('textbox'), '33');
  await button('Save').click();
  await textOf(outcome).toMatch('would replace the formula "= base * level"');
  await button('Override in Cave › Guard').click();
  await expect.poll(() => readText(root, CAVE)).toContain('Health: { max: 33 }');
  expect(readText(root, GOBLIN)).toBe(goblin);

  await tab('Prototypes');
  await panel.getByLabel('level of Goblin').fill('5');
  await button('Spawn Goblin').click();
  await eventually("read('Goblin', 'Health').max").toBe(50);
  await enter(field('Health', 'max').getByRole('textbox'), '7');
  await button('Save').click();
  await button('Replace the formula').click();
  await expect.poll(() => readText(root, GOBLIN)).toBe(goblin.replace('= base * level', '7'));
  expect(errors).toEqual([]);
});
