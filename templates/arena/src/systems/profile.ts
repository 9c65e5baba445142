// The best score and the sound switch are a saved game, which a browser keeps between visits.
import { Actions, Assets, Saves, SoundVolume, system } from 'spawnwright';
import { Hud, Profile, Run } from '../components/index.ts';

const SLOT = 'profile';

export const loadProfile = system({ saves: Saves, assets: Assets }, ({ saves, assets }) => {
  // A browser that blocks storage can still play.
  assets.track(SLOT, async () => {
    const slots = await saves.list().catch(() => []);
    if (slots.some(({ slot }) => slot === SLOT)) await saves.load(SLOT).catch(() => {});
  });
});

export const recordBest = system({ run: Run, profile: Profile, saves: Saves }, ({ run, profile, saves }) => {
  if (run.score <= profile.best) return;
  run.isBest = true;
  profile.best = run.score;
  saves.save(SLOT);
});

export const mute = system(
  { actions: Actions, profile: Profile, volume: SoundVolume, hud: Hud, saves: Saves },
  ({ actions, profile, volume, hud, saves }) => {
    if (actions.justPressed('mute')) {
      profile.muted = !profile.muted;
      saves.save(SLOT);
    }
    hud.soundOn = !profile.muted;
    volume.master = profile.muted ? 0 : 1;
  },
);
