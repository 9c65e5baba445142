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

export function startLevel(world: World, level: PrototypeName): void {
  world.getResource(Levels).load(level);
  world.insertResource(Progress({ hearts: world.getResource(Rules).hearts }));
  world.getResource(Mode).next = 'Loading';
}

export function saveGame(world: World): void {
  if (world.getResource(Progress).hearts > 0) world.getResource(Saves).save(String(world.getResource(Session).slot));
}

export const setUp = system({ prototypes: Prototypes }, ({ prototypes, world }) => {
  // This fetches the files of all that they can spawn, and keeps them, so no sound comes late.
  for (const name of ['Player', 'Guardian', 'Relic', 'Portal Notice', 'Won Screen', 'Lost Screen'] as const)
    prototypes.preload(name);
  world.spawn('Game');
});

/** Loads the save for the title to lie over, or else the first level. Slots are numbered, and the highest is in use. */
export const findSave = system(
  { saves: Saves, assets: Assets, session: Session },
  ({ saves, assets, session, world }) => {
    assets.track('the saved game', async () => {
      // A browser that blocks storage can still play.
      const slots = await saves.list().catch(() => []);
      session.slot = Math.max(1, ...slots.map(({ slot }) => Number(slot) || 1));
      try {
        if (slots.length > 0) {
          await saves.load(String(session.slot));
          session.save = 'Loaded';
        }
      } catch {
        // Its slot is left as it is, for a later version of the game to mend.
        session.save = 'Damaged';
        session.slot++;
      }
      if (session.save !== 'Loaded') startLevel(world, world.getResource(Rules).firstLevel);
    });
  },
);

export const reportSaves = system({ saved: GameSaved, failed: SaveFailed }, ({ saved, failed, commands }) => {
  if (saved.length > 0) commands.spawn('Saved Notice');
  if (failed.some(({ operation }) => operation === 'save')) commands.spawn('Unsaved Notice');
});
