// Pausing, stepping and timing: the methods that wait for frames.
import type { App } from '../../app/app.ts';
import type { SteppingState, SystemTimes } from '../messages.ts';
import { type Methods, MultiFrameTask } from '../method.ts';
import { CODES, RemoteError } from '../rpc/errors.ts';
import type { RequestParams } from '../rpc/params.ts';

const MAX_STEPS = 10_000;

function stateOf({ stepping, time }: App): SteppingState {
  return { paused: stepping.paused, frame: time.frame, nextSystem: stepping.nextSystem };
}

function step(params: RequestParams, app: App): MultiFrameTask {
  const { stepping } = app;
  if (params.has('frames') && params.has('systems'))
    throw new RemoteError(CODES.badParams, 'Step by frames or by systems, not by both.');
  const bySystem = params.has('systems');
  const count = params.count(bySystem ? 'systems' : 'frames', MAX_STEPS, 1);
  function* frames(): Generator<void, SteppingState> {
    stepping.pause();
    for (let i = 0; i < count; i++) {
      // Another client has already requested a step in this frame.
      while (stepping.isRequested) yield;
      if (bySystem) stepping.stepSystem();
      else stepping.stepFrame();
      yield;
    }
    return stateOf(app);
  }
  return new MultiFrameTask(frames());
}

function* timeSystems(app: App, seconds: number): Generator<void, SystemTimes> {
  const { ticks } = app.world.access;
  const before = new Map(app.frameSteps().map(({ bound }) => [bound, { ...bound.cost }]));
  const started = performance.now();
  let frames = 0;
  ticks.profilers++;
  try {
    do {
      yield;
      frames++;
    } while (performance.now() - started < seconds * 1000);
  } finally {
    ticks.profilers--;
  }
  const systems = app.frameSteps().map(({ schedule, name, bound }) => ({
    schedule,
    name,
    milliseconds: (bound.cost.milliseconds - (before.get(bound)?.milliseconds ?? 0)) / frames,
    runs: (bound.cost.runs - (before.get(bound)?.runs ?? 0)) / frames,
  }));
  return { frames, frameMilliseconds: (performance.now() - started) / frames, systems };
}

export const STEPPING_METHODS: Methods = {
  'spawnwright.get_stepping': (_params, app) => stateOf(app),
  'spawnwright.pause'(_params, app) {
    app.stepping.pause();
    return stateOf(app);
  },
  'spawnwright.resume'(_params, app) {
    app.stepping.resume();
    return stateOf(app);
  },
  'spawnwright.step': step,
  'spawnwright.time_systems': (params, app) =>
    new MultiFrameTask(timeSystems(app, params.number('seconds', [0, 60], 0.5))),
};
