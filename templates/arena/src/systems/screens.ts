// From loading to the title, into a run, and out of it again.
import { Actions, Assets, type PrototypeName, Prototypes, query, system, type World } from 'spawnwright';
import { Boss, Health, Hud, Mode, Player, Run, Temporary, Waves } from '../components/index.ts';

function startLevel(world: World, level: PrototypeName): void {
  for (const entity of world.query(query(Temporary)).entities()) if (world.isAlive(entity)) world.despawn(entity);
  world.insertResource(Run);
  world.spawn(level, Temporary);
}

export const setUp = system({ prototypes: Prototypes }, ({ prototypes, world }) => {
  // Preload the assets of everything that these prototypes can spawn, and keep them loaded.
  for (const name of ['Game', 'Arena', 'Won Screen', 'Lost Screen'] as const) prototypes.preload(name);
  world.spawn('Game');
  startLevel(world, 'Demo');
});

export const navigate = system(
  { mode: Mode, actions: Actions, assets: Assets },
  ({ mode, actions, assets, world, time }) => {
    const isInRun = mode.current === 'Playing' || mode.current === 'Paused';
    if (mode.current === 'Loading') {
      if (assets.pending === 0) mode.next = 'Title';
    } else if (isInRun && actions.justPressed('pause')) {
      mode.next ??= mode.current === 'Paused' ? 'Playing' : 'Paused';
    } else if (mode.current !== 'Playing' && actions.justPressed(isInRun ? 'restart' : 'start')) {
      startLevel(world, 'Arena');
      mode.next = 'Playing';
    }
    time.paused = (mode.next ?? mode.current) === 'Paused';
  },
);

/** A system that shows a screen for as long as the current mode lasts. */
export const show = (screen: PrototypeName) =>
  system({ mode: Mode }, ({ mode, commands }) => {
    commands.spawn(screen, Mode.Scope(mode.current));
  });

export const updateHud = system(
  {
    hud: Hud,
    run: Run,
    actions: Actions,
    assets: Assets,
    players: query(Player, Health),
    bosses: query(Health).with(Boss),
  },
  ({ hud, run, actions, assets, players, bosses, world }) => {
    const [player, health] = players.first() ?? [];
    const [boss] = bosses.first() ?? [];
    const waves = world.findResource(Waves)?.value ?? [];
    hud.loaded = assets.progress;
    hud.health = health ? 1 - health.lost / health.max : 0;
    hud.dash = player?.recharge.fraction ?? 0;
    hud.boss = boss ? 1 - boss.lost / boss.max : 0;
    hud.title = waves[run.wave - 1]?.title ?? '';
    hud.waves = waves.length;
    hud.keyboard = actions.device === 'Keyboard';
    hud.gamepad = actions.device === 'Gamepad';
    hud.touch = actions.device === 'Touch';
  },
);
