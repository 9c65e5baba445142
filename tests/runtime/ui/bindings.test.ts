import { Invisible, resource, t, UiBar, UiText } from 'spawnwright';
import { expect, test } from 'vitest';
import { game } from '../prototypes/fixtures.ts';

const Run = resource('Run', { score: t.number(), who: t.string(), boss: t.struct({ health: t.number() }) });

test('widgets follow resources, and what those hold stays text', () => {
  const { app, world, load, at } = game(Run);
  load(`name: Hud
children:
  - { name: Words, components: { UiText: { format: "{{{Run.who}}} {Run.score} {Run.score:2}" } } }
  - { name: Boss, components: { UiBar: { from: Run.boss.health }, UiNode: { showIf: Run.boss.health } } }`);
  const hud = world.spawn('Hud');
  const shown = () => {
    app.update();
    return [
      world.get(at(hud, 'Words'), UiText).text,
      world.get(at(hud, 'Boss'), UiBar).value,
      world.has(at(hud, 'Boss'), Invisible),
    ];
  };
  expect(shown()).toEqual(['{}  ', 0, true]);
  world.insertResource(Run({ score: -0.25, who: '{Run.score}', boss: { health: 0.5 } }));
  expect(shown()).toEqual(['{{Run.score}} 0 -0.25', 0.5, false]);
});

test.each([
  ['UiText: { format: "{Run.scor}" }', 'Did you mean "score"?'],
  ['UiText: { format: "{Runs.score}" }', 'Did you mean "Run"?'],
  ['UiBar: { from: Stats.hp }', 'Stats is a component, not a resource'],
  ['UiNode: { showIf: Run.boss }', 'Add one of its fields: health'],
  ['UiText: { format: {Run.score} }', 'text in quotes'],
])('%s is reported at its line', (line, hint) => {
  const { report } = game(Run).check(`components:\n  ${line}`);
  expect(report).toContain('a.yaml:2:');
  expect(report).toContain(hint);
});
