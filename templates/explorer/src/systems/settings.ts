// The settings are stored as soon as they change, apart from the saved game.
import { Actions, Saves, SoundVolume, system } from 'spawnwright';
import { Settings } from '../components/index.ts';

const SLOT = 'settings';

/** Undefined when none are stored, or they cannot be read. */
export async function readSettings(saves: Saves) {
  try {
    const stored = (await saves.peek(SLOT))?.resources[Settings.path];
    return stored ? Settings(stored as object) : undefined;
  } catch {
    return undefined;
  }
}

export const saveSettings = system({ actions: Actions, saves: Saves }, ({ actions, saves }) => {
  if (!actions.justPressed('mute') && !actions.justPressed('quality')) return;
  // The latest choice wins, whichever tab it is made in.
  saves.peek(SLOT);
  saves.save(SLOT);
});

export const mute = system(
  { actions: Actions, settings: Settings, volume: SoundVolume },
  ({ actions, settings, volume }) => {
    if (actions.justPressed('mute')) settings.muted = !settings.muted;
    volume.master = settings.muted ? 0 : 1;
  },
);
