// The game behind the examples that are a `src/main.ts`.
import { type App, component, Startup, system, Transform, t } from 'spawnwright';

export const Beam = component('Beam', { length: t.number({ default: 3 }) }, { requires: [Transform] });

const spawnScene = system(({ commands }) => {
  commands.spawn('Scene');
});

export default function game(app: App): void {
  app.register(Beam).addSystems(Startup, { spawnScene });
}
