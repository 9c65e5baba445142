// Changing levels, saving and continuing.
import {
  Assets,
  GameSaved,
  Levels,
  type PrototypeName,
  Prototypes,
  SaveFailed,
  Saves,
  system,
  type World,
} from 'spawnwright';
import { Mode, Progress, Rules, Session } from '../components/index.ts';
import { readSettings } from './settings.ts';

export function startLevel(world: World, level: PrototypeName): void {
  world.getResource(Levels).load(level);
  world.insertResource(Progress({ hearts: world.getResource(Rules).hearts }));
  world.getResource(Mode).next = 'Loading';
}

const slotOf = (world: World) => String(world.getResource(Session).slot);

/** Saves the game. It fails if another tab has saved since this one read the slot, and `reportSaves` then asks. */
export function saveGame(world: World): void {
  if (world.getResource(Progress).hearts <= 0) return;
  world.getResource(Saves).save(slotOf(world), null, { ifUnchanged: true });
}

/** Saves over another tab's game. Peeking tells `Saves` that this tab knows of it. */
export function overwriteSave(world: World): void {
  world.getResource(Saves).peek(slotOf(world));
  world.getResource(Saves).save(slotOf(world));
}

/** Loads the save, or else the first level, behind the title screen. Slots are numbered, and the highest is in use. */
export function openSave(world: World): void {
  const [saves, session] = [world.getResource(Saves), world.getResource(Session)];
  Object.assign(session, { save: 'None', hasBegun: false });
  world.getResource(Levels).unload();
  world.getResource(Assets).track('the saved game', async () => {
    const settings = await readSettings(saves);
    // A browser that blocks storage can still play.
    const slots = (await saves.list().catch(() => [])).map(({ slot }) => Number(slot)).filter((slot) => slot > 0);
    session.slot = Math.max(1, ...slots);
    try {
      if (slots.length > 0) {
        await saves.load(slotOf(world));
        session.save = 'Loaded';
      }
    } catch {
      // Keep the slot, so that a later version of the game can repair it.
      session.save = 'Damaged';
      session.slot++;
    }
    if (settings) world.insertResource(settings);
    if (session.save !== 'Loaded') startLevel(world, world.getResource(Rules).firstLevel);
  });
}

export const setUp = system({ prototypes: Prototypes }, ({ prototypes, world }) => {
  // Preload the assets of everything that these prototypes can spawn, so that no sound plays late.
  for (const name of ['Player', 'Guardian', 'Relic', 'Portal Notice', 'Won Screen', 'Lost Screen'] as const)
    prototypes.preload(name);
  world.spawn('Game');
  openSave(world);
});

export const reportSaves = system(
  { saved: GameSaved, failed: SaveFailed, mode: Mode },
  ({ saved, failed, mode, world, commands }) => {
    if (saved.some(({ slot }) => slot === slotOf(world))) commands.spawn('Saved Notice');
    const failure = failed.find(({ slot, operation }) => slot === slotOf(world) && operation === 'save');
    const canAsk = ['Playing', 'Paused', 'Title', 'Conflict'].includes(mode.next ?? mode.current);
    if (failure?.code === 'save-conflict' && canAsk) mode.next = 'Conflict';
    else if (failure) commands.spawn('Unsaved Notice');
  },
);
