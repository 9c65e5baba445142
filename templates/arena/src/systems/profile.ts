// The best score and the sound switch are a saved game, which a browser keeps between visits and shares between tabs.
import { Actions, Assets, Saves, SoundVolume, type SpawnwrightError, system, type World } from 'spawnwright';
import { Hud, Profile, ProfileSync, Run } from '../components/index.ts';

const SLOT = 'profile';

/** Merges the stored profile into this tab's, and saves the result if it differs. The higher score wins. */
async function mergeProfile(world: World): Promise<void> {
  const [saves, profile, sync] = [world.getResource(Saves), world.getResource(Profile), world.getResource(ProfileSync)];
  if (sync.isReading) return;
  sync.isReading = true;
  let stored: { best?: number; muted?: boolean } = {};
  try {
    stored = { ...((await saves.peek(SLOT))?.resources[Profile.path] as object) };
  } catch (error) {
    // A damaged profile has nothing to keep. One from a newer version of the game is left as it is.
    sync.hasFailed = (error as SpawnwrightError).code !== 'damaged-save';
    if (sync.hasFailed) return;
    saves.remove(SLOT);
  } finally {
    sync.isReading = false;
  }
  sync.storedBest = Number(stored.best) || 0;
  profile.best = Math.max(profile.best, sync.storedBest);
  if (!sync.hasChosenSound) profile.muted = stored.muted === true;
  if (profile.best > sync.storedBest || profile.muted !== (stored.muted === true)) saveProfile(world);
}

/** Saves the profile. If another tab has saved since this one last read it, merges instead of overwriting. */
async function saveProfile(world: World): Promise<void> {
  const [{ best }, sync] = [world.getResource(Profile), world.getResource(ProfileSync)];
  if (sync.isReading) return;
  try {
    await world.getResource(Saves).save(SLOT, null, { ifUnchanged: true });
    Object.assign(sync, { storedBest: best, hasFailed: false });
  } catch (error) {
    if ((error as SpawnwrightError).code === 'save-conflict') await mergeProfile(world);
    else sync.hasFailed = true;
  }
}

/** A browser that blocks storage can still play. */
export const loadProfile = system({ assets: Assets }, ({ assets, world }) => {
  assets.track(SLOT, () => mergeProfile(world));
});

/** Shows what other tabs have scored meanwhile, and tries a failed save again. */
export const refreshProfile = system(({ world }) => void mergeProfile(world));

/** A record is saved as it is set, since the page can close at any moment. */
export const recordBest = system({ run: Run, profile: Profile, sync: ProfileSync }, ({ run, profile, sync, world }) => {
  if (run.score > profile.best) {
    profile.best = run.record = run.score;
    saveProfile(world);
  }
  run.isBest = run.record > 0 && run.record === sync.storedBest;
  run.isUnsaved = run.record > sync.storedBest && sync.hasFailed;
});

export const mute = system(
  { actions: Actions, profile: Profile, sync: ProfileSync, volume: SoundVolume, hud: Hud },
  ({ actions, profile, sync, volume, hud, world }) => {
    if (actions.justPressed('mute')) {
      profile.muted = !profile.muted;
      sync.hasChosenSound = true;
      saveProfile(world);
    }
    hud.soundOn = !profile.muted;
    volume.master = profile.muted ? 0 : 1;
  },
);
