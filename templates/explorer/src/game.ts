// The game itself. It uses no renderer and no DOM, so the tests and the tools can run it too.
import { type App, FixedUpdate, Levels, PreUpdate, type SaveStore, Startup, savedGames, Update } from 'spawnwright';
import { physics, Simulating } from 'spawnwright/physics';
import * as components from './components/index.ts';
import { Chapter, Hud, MODES, Mode, Progress, Session, Settings } from './components/index.ts';
import { follow, look } from './systems/camera.ts';
import { burst, expire, fly, hover, step } from './systems/effects.ts';
import { patrol, watch } from './systems/guardians.ts';
import { reportSaves, setUp } from './systems/journey.ts';
import { animatePlayer, jump, steer } from './systems/player.ts';
import { adaptQuality, applyQuality, chooseQuality, spawnQuality } from './systems/quality.ts';
import { fall, openPortals, shield, strike, touch } from './systems/rules.ts';
import { finishLoading, holdTime, navigate, showScreen, updateHud } from './systems/screens.ts';
import { mute, saveSettings } from './systems/settings.ts';
import { accelerate, turn } from './systems/walking.ts';

/** Saves go to the browser's storage, unless you give another `store`. */
export default function game(app: App, store?: SaveStore): void {
  app.register(components).addStates(Mode);
  for (const resource of [Chapter, Hud, Progress, Session, Settings]) app.insertResource(resource);
  // This name keeps the saves apart from those of other games on the same site. Changing it hides them.
  app.addPlugins(physics, savedGames({ game: 'explorer', resources: [Progress, Settings], store }));
  app.addSystems(Startup, { setUp });

  // Movement runs in fixed steps, so a jump is the same at every frame rate. Physics interpolates what is drawn.
  app.addSystems(PreUpdate, { steer });
  app.addSystems(FixedUpdate, { accelerate, jump }, { before: Simulating });
  app.addSystems(FixedUpdate, { watch, patrol, fall });
  app.addSystems(FixedUpdate, { strike }, { runIf: Mode.is('Playing') });
  app.addSystems(Mode.exit('Title'), { shield });
  app.addSystems(Update, { touch, look }, { runIf: Mode.is('Playing') });
  app.addSystems(Update, { turn, animatePlayer, follow, openPortals, step, hover, burst, fly, expire });

  app.addSystems(Update, { finishLoading }, { runIf: Mode.is('Loading') });
  app.addSystems(Update, { navigate, reportSaves, holdTime, updateHud });
  // Until there is a level the stored settings are still being read, and saving would replace them.
  app.addSystems(
    Update,
    { mute, chooseQuality, saveSettings },
    { runIf: ({ world }) => !!world.getResource(Levels).root },
  );
  app.addSystems(Update, { adaptQuality, spawnQuality, applyQuality });
  for (const mode of MODES) app.addSystems(Mode.enter(mode), { showScreen });
}
