// Serializes timers and stopwatches. Their plain form is a struct, so that it is read, merged and defaulted as one.

import { type PlainMap, plainNumber } from '../../core/plain.ts';
import { Stopwatch } from '../../core/stopwatch.ts';
import { Timer } from '../../core/timer.ts';
import type { Field, FieldOf } from '../fields/field.ts';
import { structField } from '../fields/struct-field.ts';

const amount = (doc: string, integer = false): Field => ({ kind: 'number', integer, min: 0, initial: 0, doc });
const flag = (doc: string): Field => ({ kind: 'boolean', initial: false, doc });
const variants = new Map([
  ['Once', null],
  ['Repeating', null],
]);
const running = { elapsed: amount('Seconds counted so far.'), paused: flag('While true, no time is counted.') };

export const STOPWATCH_FORM: FieldOf<'struct'> = structField(running);

export const TIMER_FORM: FieldOf<'struct'> = structField({
  duration: amount('Seconds from start to finish.'),
  mode: { kind: 'enum', variants, initial: 'Once', doc: 'Whether it stops at its end or starts again.' },
  ...running,
  finished: flag('Whether it has reached its end.'),
  timesFinished: amount('How often the latest tick reached the end.', true),
});

export function stopwatchToPlain(stopwatch: Stopwatch): PlainMap {
  const counted = { elapsed: plainNumber(stopwatch.elapsed), paused: stopwatch.paused };
  if (!(stopwatch instanceof Timer)) return counted;
  const { mode, finished, timesFinished } = stopwatch;
  return { duration: plainNumber(stopwatch.duration), mode, ...counted, finished, timesFinished };
}

/** A new stopwatch, or a new timer when `defaults` is one. */
export function stopwatchFromPlain(plain: PlainMap, defaults: Stopwatch): Stopwatch {
  const { duration, mode, elapsed, paused, finished, timesFinished } = { ...stopwatchToPlain(defaults), ...plain };
  const stopwatch =
    defaults instanceof Timer ? new Timer(Number(duration), mode === 'Repeating' ? mode : 'Once') : new Stopwatch();
  stopwatch.elapsed = Number(elapsed);
  stopwatch.paused = paused === true;
  if (stopwatch instanceof Timer) {
    stopwatch.done = Number(finished);
    stopwatch.laps = Number(timesFinished);
  }
  return stopwatch;
}
