import {
  Actions,
  AmbientOcclusion,
  AntiAliasing,
  Assets,
  Bloom,
  ChildOf,
  local,
  query,
  system,
  VolumetricFog,
} from 'spawnwright';
import { Hud, Mode, Orbit, Qualities, Quality, Settings } from '../components/index.ts';

/** The button goes through the levels, and then back to automatic. */
export const chooseQuality = system(
  { actions: Actions, settings: Settings, qualities: Qualities },
  ({ actions, settings, qualities }) => {
    if (!actions.justPressed('quality')) return;
    const next = settings.automatic ? 0 : settings.quality + 1;
    settings.automatic = next >= qualities.levels.length;
    settings.quality = settings.automatic ? 0 : next;
  },
);

/** Adapts the quality to the median frame time, which ignores hitches and time spent in a hidden tab. */
export const adaptQuality = system(
  {
    settings: Settings,
    qualities: Qualities,
    mode: Mode,
    assets: Assets,
    trial: local(() => ({ frames: [] as number[], seconds: 0, hasSteppedDown: false })),
  },
  ({ settings, qualities, mode, assets, trial, time }) => {
    const isFair = settings.automatic && mode.current !== 'Loading' && assets.pending === 0;
    trial.frames.push(time.realDelta);
    trial.seconds += Math.min(time.realDelta, time.maxDelta);
    if (isFair && trial.seconds < qualities.trial) return;

    const frames = trial.frames.splice(0).sort((a, b) => a - b);
    const rate = 1 / (frames[frames.length >> 1] ?? 0);
    trial.seconds = 0;
    if (!isFair) return;
    if (rate < qualities.slow && settings.quality > 0) {
      settings.quality--;
      trial.hasSteppedDown = true;
    } else if (rate > qualities.fast && !trial.hasSteppedDown) {
      settings.quality = Math.min(settings.quality + 1, qualities.levels.length - 1);
    }
  },
);

/** Keeps the chosen quality prototype spawned. It spawns after each level, so its resources override the level's. */
export const spawnQuality = system(
  { settings: Settings, qualities: Qualities, cameras: query().with(Orbit), spawned: query().with(Quality) },
  ({ settings, qualities, cameras, spawned, world }) => {
    const [[camera], [old]] = [cameras.entities(), spawned.entities()];
    const wanted = qualities.levels[settings.quality] ?? qualities.levels[0];
    if (!camera || !wanted || (old && world.prototypeOf(old) === wanted)) return;
    if (old) world.despawn(old);
    world.spawn(wanted, ChildOf(camera));
  },
);

/** The patch leaves the colour of the fog as the level has it. */
export const applyQuality = system(
  { qualities: query(Quality, ChildOf).changed(Quality), hud: Hud },
  ({ qualities, hud, commands }) => {
    qualities.each(({ label, fogSteps, fogResolution, antiAliasing, bloom, occlusion }, { value: camera }) => {
      if (camera === null) return;
      hud.quality = label;
      commands.insert(camera, VolumetricFog.patch({ stepCount: fogSteps, resolution: fogResolution }));
      commands.insert(camera, AntiAliasing(antiAliasing));
      if (bloom) commands.insert(camera, Bloom(bloom));
      else commands.remove(camera, Bloom);
      if (occlusion) commands.insert(camera, AmbientOcclusion(occlusion));
      else commands.remove(camera, AmbientOcclusion);
    });
  },
);
