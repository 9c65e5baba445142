// The game that stored the files beside this one.
import { type App, component, memoryStore, resource, savedGames, states, Transform, t } from 'spawnwright';
import { physics } from 'spawnwright/physics';

export const Enemy = component('Enemy');
export const Coward = component('Coward');
export const Label = component('Label', t.string());
export const Health = component('Health', { max: t.int({ default: 10, min: 1 }), regenRate: t.number() });
export const Loot = component('Loot', { items: t.list(t.string()), odds: t.map(t.number()) });
export const Lever = component('Lever', { opens: t.entity() }, { requires: [Transform] });
export const Nest = component('Nest', { lays: t.prototype(), every: t.timer(), since: t.stopwatch() });
export const Quirks = component('Quirks', {
  tint: t.color(),
  key: t.option(t.string()),
  gait: t.enum({ Still: null, Hop: t.number(), Patrol: { to: t.vec3(), loops: t.boolean() } }),
  pair: t.tuple([t.int(), t.string()]),
  reach: t.number(),
  notes: t.data(),
});
export const Score = resource('Score', { points: t.int(), leader: t.entity() });
export const Mode = states('Mode', ['Title', 'Playing']);

export default function game(app: App): void {
  app.register(Enemy, Coward, Label, Health, Loot, Lever, Nest, Quirks, Score).addStates(Mode);
  app.addPlugins(physics, savedGames({ game: 'frozen', resources: [Score, Mode], store: memoryStore() }));
}
