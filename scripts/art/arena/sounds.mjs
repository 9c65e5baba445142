// The sound effects. Those with a tune are in the music's key.
import { hertz, mix } from '../shared/synth.mjs';

/** @type {(semitones: number[], step: number, length: number) => Float64Array} */
const tune = (semitones, step, length) =>
  mix(
    semitones.map((note, i) => ({ wave: 'square', at: i * step, from: hertz(note), length, gain: 0.25, cutoff: 2500 })),
  );

/** @type {(length: number, cutoff: number) => Float64Array} */
const explosion = (length, cutoff) =>
  mix([
    { wave: 'noise', length, cutoff, gain: 1.6 },
    { wave: 'sine', length: length * 0.7, from: 140, to: 32, gain: 0.8 },
  ]);

export const sounds = {
  shoot: mix([{ wave: 'square', length: 0.11, from: 1100, to: 240, gain: 0.35, cutoff: 3200 }]),
  hit: mix([
    { wave: 'noise', length: 0.04, gain: 0.5 },
    { wave: 'triangle', length: 0.08, from: 420, to: 160 },
  ]),
  hurt: mix([
    { wave: 'saw', length: 0.4, from: 260, to: 50, gain: 0.9 },
    { wave: 'noise', length: 0.25, gain: 0.9, cutoff: 2500 },
  ]),
  dash: mix([{ wave: 'noise', length: 0.28, attack: 0.05, gain: 0.9, cutoff: 2600 }]),
  warning: mix([{ wave: 'sine', length: 0.4, from: 180, to: 660, attack: 0.15 }]),
  pop: explosion(0.35, 1800),
  boom: explosion(1.4, 900),
  pickup: tune([12, 19, 24, 27], 0.055, 0.18),
  wave: tune([0, 7, 12], 0.12, 0.45),
  win: tune([3, 7, 10, 15, 10, 15, 19, 27], 0.13, 0.7),
  lose: tune([7, 3, 2, 0, -5, -12], 0.2, 0.7),
};
