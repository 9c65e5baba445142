// The game itself. It uses no renderer and no DOM, so the tests and the tools can run it too.
import { type App, FixedUpdate, type SaveStore, Startup, savedGames, Time, Update } from 'spawnwright';
import * as components from './components/index.ts';
import { Hud, Mode, Profile, ProfileSync } from './components/index.ts';
import { Random } from './random.ts';
import { collect, collide, fire } from './systems/combat.ts';
import { control, dash } from './systems/control.ts';
import { age, fade, shake, showSafety } from './systems/effects.ts';
import { aim, confine, hunt, jostle, move, spin } from './systems/movement.ts';
import { loadProfile, mute, recordBest, refreshProfile } from './systems/profile.ts';
import { navigate, setUp, show, updateHud } from './systems/screens.ts';
import { runWaves } from './systems/waves.ts';

/** The profile goes to the browser's storage, unless you give another `store`. */
export default function game(app: App, store?: SaveStore): void {
  app.register(components).addStates(Mode);
  app.insertResource(Hud).insertResource(Profile).insertResource(ProfileSync).insertResource(new Random());
  // This name keeps the best score apart from those of other games on the same site. Changing it hides the score.
  app.addPlugins(savedGames({ game: 'arena', resources: [Profile], store }));
  app.addSystems(Startup, { setUp, loadProfile });

  // The rules run in fixed steps, so every frame rate plays the same game. Short steps look smooth on fast screens.
  app.world.getResource(Time).fixedDelta = 1 / 240;
  app.addSystems(FixedUpdate, { control, hunt, aim, spin, jostle, move, confine, age });
  app.addSystems(FixedUpdate, { dash, fire, collide, collect, runWaves }, { runIf: Mode.is('Playing') });
  app.addSystems(Update, { recordBest, navigate, mute, updateHud, fade, showSafety, shake });

  for (const mode of ['Loading', 'Title', 'Playing', 'Paused', 'Won', 'Lost'] as const)
    app.addSystems(Mode.enter(mode), { [`show${mode}`]: show(`${mode} Screen`) });
  app.addSystems(Mode.exit('Playing'), { refreshProfile });
}
