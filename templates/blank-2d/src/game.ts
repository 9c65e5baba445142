// The game itself. It uses no renderer and no DOM, so the tests and the tools can run it too.
import { type App, Startup, system, Update } from 'spawnwright';
import * as components from './components/index.ts';
import { spin } from './systems/spin.ts';
import { swim } from './systems/swim.ts';

const spawnLevel = system(({ commands }) => {
  commands.spawn('Controls');
  commands.spawn('Pond');
});

export default function game(app: App): void {
  app.register(components);
  app.addSystems(Startup, { spawnLevel });
  app.addSystems(Update, { swim, spin });
}
