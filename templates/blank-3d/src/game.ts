// The game itself. It uses no renderer and no DOM, so the tests and the tools can run it too.
import { type App, Startup, system, Update } from 'spawnwright';
import * as components from './components/index.ts';
import { spin } from './systems/spin.ts';
import { walk } from './systems/walk.ts';

const spawnLevel = system(({ commands }) => {
  commands.spawn('Controls');
  commands.spawn('Garden');
});

export default function game(app: App): void {
  app.register(components);
  app.addSystems(Startup, { spawnLevel });
  app.addSystems(Update, { walk, spin });
}
